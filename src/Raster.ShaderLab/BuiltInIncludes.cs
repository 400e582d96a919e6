using Raster.ShaderLab.Text;

namespace Raster.ShaderLab;

/// <summary>The files of the Includes folder, which are embedded in the assembly and read when first needed.</summary>
internal static class BuiltInIncludes
{
    // Most general first, so that a suggestion names the include that a learner would expect.
    public static readonly string[] Files =
    [
        "UnityShaderVariables.cginc", "UnityCG.cginc", "Lighting.cginc", "AutoLight.cginc", "UnityPBSLighting.cginc",
        "UnityLightingCommon.cginc", "HLSLSupport.cginc", "UnityInstancing.cginc", "UnityUI.cginc",
    ];

    /// <summary>These declare names such as _Color and v2f, which are never to be suggested in place of a shader's own.</summary>
    public static readonly string[] WholeShaders = ["UnityStandardShadow.cginc", "UnitySprites.cginc"];

    private static readonly (string[] Marks, string What, string? Advice)[] Refused =
    [
        (["render-pipelines", "shadergraph", "LWRP/", "HDRP/", "CoreRP/"], "URP and HDRP includes",
            "Raster runs the built-in pipeline."),
        (["Tessellation.cginc"], "Tessellation stages", null),
        (["com.unity.postprocessing"], "The Post Processing package's includes", "Use UnityCG.cginc and vert_img."),
        (["UnityStandardCore", "UnityStandardInput"], "The Standard shader's own includes", "Use '#pragma surface surf Standard'."),
        (["TerrainEngine", "TerrainSplatmap", "TreeLibrary", "SpeedTree"], "Unity's terrain and tree includes", null),
        (["UnityDeferredLibrary"], "Replacements for the deferred lighting passes", null),
    ];

    private static readonly Dictionary<string, SourceFile> Loaded = [];

    /// <summary>Every name that an include declares.</summary>
    public static IEnumerable<string> Names => Files.SelectMany(Declared);

    public static SourceFile? Find(string name) => name.ToUpperInvariant() switch
    {
        "UNITYSHADERUTILITIES.CGINC" or "UNITYDEPRECATED.CGINC" => Get("UnityShaderVariables.cginc"),
        "UNITYSHADOWLIBRARY.CGINC" => Get("AutoLight.cginc"),
        "UNITYSTANDARDBRDF.CGINC" or "UNITYSTANDARDUTILS.CGINC" or "UNITYSTANDARDCONFIG.CGINC" or "UNITYGLOBALILLUMINATION.CGINC"
            or "UNITYIMAGEBASEDLIGHTING.CGINC" => Get("UnityPBSLighting.cginc"),
        _ => Array.Find([.. Files, .. WholeShaders], file => file.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } file
            ? Get(file)
            : null,
    };

    /// <summary>The error for one of Unity's includes that Raster has no version of; null for any other name.</summary>
    public static ShaderLabException? Refusal(string name, Location at) =>
        Array.Find(
            Refused,
            entry => entry.Marks.Any(mark => name.Contains(mark, StringComparison.OrdinalIgnoreCase))) is ({ },
            var what,
            var advice)
            ? at.Unsupported($"{what} are not supported.", advice)
            : null;

    public static SourceFile Get(string file)
    {
        lock (Loaded)
        {
            if (!Loaded.TryGetValue(file, out var source))
            {
                using var reader = new StreamReader(typeof(BuiltInIncludes).Assembly.GetManifestResourceStream(file)!);
                source = Loaded[file] = new SourceFile(file, reader.ReadToEnd(), isBuiltIn: true);
            }

            return source;
        }
    }

    /// <summary>Which include a name needs, if one declares it.</summary>
    public static string? Suggest(string name) => Array.Find(Files, file => Declared(file).Contains(name)) is { } found
        ? $"It needs #include \"{(found == "UnityLightingCommon.cginc" ? "Lighting.cginc" : found)}\"."
        : null;

    // A macro's name, or a name outside all brackets that follows a type or a comma.
    private static IEnumerable<string> Declared(string file)
    {
        var tokens = Get(file).Tokens;
        bool inDirective = false;
        for (int i = 1, depth = 0; i < tokens.Length; i++)
        {
            var previous = tokens[i - 1];
            var token = tokens[i];
            inDirective = token.StartsLine ? token.StartsDirective : inDirective || previous.StartsDirective;
            depth += inDirective ? 0 : token.Text is "(" or "{" ? 1 : token.Text is ")" or "}" ? -1 : 0;
            if (token.IsName && (inDirective ? previous.Text == "define" : depth == 0 && !token.StartsLine
                && (previous.IsName || previous.Text == ",")))
            {
                yield return token.Text;
            }
        }
    }
}

using Raster.ShaderLab.Lab;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>Decides which keywords are on: the engine's from the light and the fog, the others from the material.</summary>
internal sealed class Keywords
{
    public const string Gamma = "UNITY_COLORSPACE_GAMMA";

    private readonly Dictionary<string, Func<ShaderVariant, bool>> drawers = [];

    /// <summary>In Unity's editor, [Toggle] and [KeywordEnum] set keywords when their property changes.</summary>
    public Keywords(IEnumerable<PropertySyntax> properties)
    {
        foreach (var property in properties)
        {
            string name = property.Name.Text;
            foreach (var (attribute, arguments) in property.Attributes)
            {
                if (attribute.Text is "Toggle" or "MaterialToggle" or "ToggleOff")
                {
                    bool on = attribute.Text != "ToggleOff";
                    drawers[arguments.FirstOrDefault() ?? Keyword(name, on ? "ON" : "OFF")] = variant =>
                        variant.Constant(name) != 0 == on;
                }
                else if (attribute.Text is "KeywordEnum" or "MaterialKeywordEnum")
                {
                    foreach (var (index, word) in arguments.Index())
                    {
                        drawers[Keyword(name, word)] = variant => (int)variant.Constant(name) == index;
                    }
                }
            }
        }

        static string Keyword(string property, string word) => $"{property}_{word}".Replace(' ', '_').ToUpperInvariant();
    }

    /// <summary>The sets that a pragma such as <c>multi_compile_fwdbase</c> stands for.</summary>
    public static string[][] SetsOf(string pragma)
    {
        string[] lights = ["DIRECTIONAL", "POINT", "SPOT", "POINT_COOKIE", "DIRECTIONAL_COOKIE"];
        return pragma switch
        {
            "multi_compile_fwdbase" or "multi_compile_fwdbase_fullshadows" =>
                [["DIRECTIONAL"], ["LIGHTPROBE_SH"], ["LIGHTMAP_OFF"], ["", "SHADOWS_SCREEN"], ["", "VERTEXLIGHT_ON"]],
            "multi_compile_fwdbasealpha" => [["DIRECTIONAL"], ["LIGHTPROBE_SH"], ["LIGHTMAP_OFF"], ["", "VERTEXLIGHT_ON"]],
            "multi_compile_fwdadd" => [lights],
            "multi_compile_fwdadd_fullshadows" or "multi_compile_lightpass" =>
                [lights, ["", "SHADOWS_SCREEN", "SHADOWS_DEPTH", "SHADOWS_CUBE"]],
            "multi_compile_shadowcaster" => [["SHADOWS_DEPTH"]],
            "multi_compile_fog" => [["", "FOG_LINEAR", "FOG_EXP", "FOG_EXP2"]],
            _ => [],
        };
    }

    /// <summary>A situation in which the engine would choose these keywords.</summary>
    public static VariantKey KeyFor(IEnumerable<string> keywords) =>
        keywords.Aggregate(VariantKey.None, (key, keyword) => key | keyword switch
        {
            "POINT" => VariantKey.Point,
            "SPOT" => VariantKey.Spot,
            "POINT_COOKIE" => VariantKey.Point | VariantKey.Cookie,
            "DIRECTIONAL_COOKIE" => VariantKey.Cookie,
            "SHADOWS_SCREEN" or "SHADOWS_DEPTH" or "SHADOWS_CUBE" => VariantKey.HardShadows,
            "VERTEXLIGHT_ON" => VariantKey.VertexLights,
            "FOG_LINEAR" or "FOG_EXP" or "FOG_EXP2" => VariantKey.LinearFog,
            _ => VariantKey.None,
        });

    /// <summary>Every choice of keywords; or, if there are too many, the default and each single change to it.</summary>
    public static List<string[]> Combinations(List<string[]> sets, out bool isComplete)
    {
        List<string[]> all = [[.. sets.Select(set => set[0])]];
        isComplete = sets.Aggregate(1.0, (count, set) => count * set.Length) <= Limits.CheckedVariants;
        for (int i = 0; i < sets.Count; i++)
        {
            foreach (string[] choice in isComplete ? all.ToArray() : [all[0]])
            {
                all.AddRange(sets[i].Skip(1).Select(keyword => (string[])[.. choice[..i], keyword, .. choice[(i + 1)..]]));
            }
        }

        return all;
    }

    /// <summary>
    /// From each set, the first keyword that the material turns on by name, or else that is on, or else the set's first.
    /// </summary>
    public string[] Choose(List<string[]> sets, ShaderVariant variant) =>
    [
        .. sets.Select(set => set.Length == 1 ? set[0]
            : Array.Find(set, keyword => keyword.Length > 0 && variant.HasKeyword(keyword))
                ?? Array.Find(set, keyword => IsOn(keyword, variant)) ?? set[0]),
    ];

    private bool IsOn(string keyword, ShaderVariant variant) => keyword switch
    {
        "DIRECTIONAL" => variant is { Light: LightType.Directional, HasCookie: false },
        "DIRECTIONAL_COOKIE" => variant is { Light: LightType.Directional, HasCookie: true },
        "POINT" => variant is { Light: LightType.Point, HasCookie: false },
        "POINT_COOKIE" => variant is { Light: LightType.Point, HasCookie: true },
        "SPOT" => variant.Light == LightType.Spot,
        "SHADOWS_SCREEN" => variant is { Shadows: not ShadowMode.None, Light: LightType.Directional },
        "SHADOWS_DEPTH" => variant is { LightMode: LightMode.ShadowCaster } or { Shadows: not ShadowMode.None, Light: LightType.Spot },
        "SHADOWS_CUBE" => variant is { Shadows: not ShadowMode.None, Light: LightType.Point },
        "SHADOWS_SOFT" => variant.Shadows == ShadowMode.Soft,
        "VERTEXLIGHT_ON" => variant.HasVertexLights,
        "FOG_LINEAR" => variant.Fog == FogMode.Linear,
        "FOG_EXP" => variant.Fog == FogMode.Exponential,
        "FOG_EXP2" => variant.Fog == FogMode.ExponentialSquared,
        Gamma => variant.ColorSpace == ColorSpace.Gamma,
        _ => drawers.TryGetValue(keyword, out var drawer) && drawer(variant),
    };
}

namespace Raster.Shaders;

/// <summary>The shaders and effects that come with Raster. Each is made when it is first asked for.</summary>
public static partial class BuiltIns
{
    private static readonly Dictionary<string, MaterialShader> MadeShaders = [];
    private static readonly Dictionary<string, EffectShader> MadeEffects = [];

    /// <summary>The name of every shader.</summary>
    public static IReadOnlyList<string> ShaderNames => [.. CoreShaders().Concat(CatalogueShaders()).Select(entry => entry.Name)];

    /// <summary>The name of every effect.</summary>
    public static IReadOnlyList<string> EffectNames => [.. CatalogueEffects().Select(entry => entry.Name)];

    /// <summary>The shader of this name, or null.</summary>
    public static MaterialShader? FindShader(string name) =>
        Find(MadeShaders, CoreShaders, name) ?? Find(MadeShaders, CatalogueShaders, name);

    /// <summary>The effect of this name, or null.</summary>
    public static EffectShader? FindEffect(string name) => Find(MadeEffects, CatalogueEffects, name);

    internal static MaterialShader Shader(string name) => FindShader(name)
        ?? throw new ArgumentException($"There is no built-in shader '{name}'. There are: {string.Join(", ", ShaderNames)}.");

    internal static EffectShader Effect(string name) => FindEffect(name)
        ?? throw new ArgumentException($"There is no built-in effect '{name}'. There are: {string.Join(", ", EffectNames)}.");

    private static T? Find<T>(Dictionary<string, T> made, Func<(string Name, Func<T> Create)[]> entries, string name)
        where T : class
    {
        lock (made)
        {
            return made.GetValueOrDefault(name)
                ?? (Array.Find(entries(), entry => entry.Name == name).Create is { } create ? made[name] = create() : null);
        }
    }

    private static (string Name, Func<MaterialShader> Create)[] CoreShaders() =>
    [
        ("color", ColorShader.Create),
        ("unlit", UnlitShader.Create),
        ("diffuse-vertex", DiffuseVertexShader.Create),
        ("diffuse-pixel", DiffusePixelShader.Create),
        ("half-lambert", HalfLambertShader.Create),
        ("phong-vertex", PhongVertexShader.Create),
        ("phong-pixel", PhongPixelShader.Create),
        ("blinn-phong", BlinnPhongShader.Create),
        ("single-texture", SingleTextureShader.Create),
        ("ramp-texture", RampTextureShader.Create),
        ("alpha-test", AlphaTestShader.Create),
        ("alpha-blend", AlphaBlendShader.Create),
        ("forward", ForwardShader.Create),
        ("skybox", SkyboxShader.Create),
        ("toon", ToonShader.Create),
        ("cook-torrance", CookTorranceShader.Create),
        ("pbr", PbrShader.Create),
    ];
}

using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>What a program reads that takes work to supply.</summary>
[Flags]
internal enum Needs
{
    None = 0,
    ObjectToWorld = 1,
    WorldToObject = 2,
    ObjectParams = 4,
    Normals = 8,
    Tangents = 16,
    SmoothNormals = 32,
    ShadowMap = 64,
    Depth = 128,
    DepthNormals = 256,
    PreviousFrame = 512,
    Environment = 1024,
    Attributes = Normals | Tangents | SmoothNormals,
}

/// <summary>The textures that come with the light or the environment of a draw.</summary>
internal enum LightingTexture { None, ShadowMap, Cookie, Falloff, Environment }

/// <summary>
/// Recognises the variables of <see cref="Engine"/> among a shader's uniforms. Numbers are known by identity. Textures are known by
/// the names that <see cref="Engine"/> gives them, because a shader may declare a sampler of its own under such a name.
/// </summary>
internal static class EngineInputs
{
    private static readonly Dictionary<Uniform, Needs> NumberNeeds = new(
        Engine.Harmonics.Select(harmonic => KeyValuePair.Create(Uniform.Of(harmonic), Needs.Environment)))
    {
        [Uniform.Of(Engine.ObjectToWorld)] = Needs.ObjectToWorld,
        [Uniform.Of(Engine.WorldToObject)] = Needs.WorldToObject,
        [Uniform.Of(Engine.WorldTransformParams)] = Needs.ObjectParams,
        [Uniform.Of(Engine.ObjectParams)] = Needs.ObjectParams,
        [Uniform.Of(Engine.PreviousWorldToClip)] = Needs.PreviousFrame,
    };

    private static readonly Dictionary<string, EngineTexture> Textures = new()
    {
        [Engine.ShadowMap.Uniform.Name] = new(Needs.ShadowMap, LightingTexture.ShadowMap),
        [Engine.LightTexture.Uniform.Name] = new(Needs.None, LightingTexture.Cookie),
        [Engine.LightFalloffTexture.Uniform.Name] = new(Needs.None, LightingTexture.Falloff),
        [Engine.EnvironmentMap.Uniform.Name] = new(Needs.Environment, LightingTexture.Environment),
        [Engine.DepthTexture.Name] = new(Needs.Depth, LightingTexture.None),
        [Engine.DepthNormalsTexture.Name] = new(Needs.DepthNormals, LightingTexture.None),
    };

    public static bool IsSampler(Uniform uniform) => uniform.Type == typeof(Sampler2D) || uniform.Type == typeof(SamplerCube);

    public static Needs NeedsOf(Shader shader)
    {
        var needs = Needs.None;
        foreach (string attribute in shader.Attributes)
        {
            needs |= NeedOfAttribute(attribute);
        }

        foreach (var uniform in shader.Uniforms)
        {
            needs |= IsSampler(uniform)
                ? Textures.GetValueOrDefault(uniform.Name)?.Need ?? Needs.None
                : NumberNeeds.GetValueOrDefault(uniform);
        }

        return needs;
    }

    public static LightingTexture LightingOf(Uniform sampler) =>
        Textures.GetValueOrDefault(sampler.Name)?.Lighting ?? LightingTexture.None;

    /// <summary>The names are those that <see cref="Shader.Attributes"/> documents.</summary>
    private static Needs NeedOfAttribute(string attribute) => attribute switch
    {
        "normal" => Needs.Normals,
        "tangent" => Needs.Tangents,
        MeshTools.SmoothNormal => Needs.SmoothNormals,
        _ => Needs.None,
    };

    private sealed record EngineTexture(Needs Need, LightingTexture Lighting);
}

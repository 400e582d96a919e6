namespace Raster.Shaders;

/// <summary>
/// The situation that a pass is being compiled for. Its properties are plain C# values, so an <c>if</c> on one specialises
/// the shader and a feature that is off costs nothing. It notes what is asked, and only those answers tell variants apart.
/// </summary>
public sealed partial class ShaderVariant
{
    private readonly VariantKey key;
    private readonly Dictionary<(Question, string), float> answers = [];
    private PropertyValues? values;
    private VariantKey asked;

    internal ShaderVariant(LightMode lightMode, VariantKey key, PropertyValues values)
    {
        LightMode = lightMode;
        this.key = key;
        this.values = values;
    }

    private enum Question { Keyword, Number, Texture, UvSet, Rotation, Sampler }

    /// <summary>What the pass is for.</summary>
    public LightMode LightMode { get; }

    /// <summary>The kind of the pass's light.</summary>
    public LightType Light => (LightType)Ask(VariantKey.Light);

    /// <summary>The shadows that the object receives from the pass's light.</summary>
    public ShadowMode Shadows => (ShadowMode)(Ask(VariantKey.Shadows) >> VariantKeys.ShadowShift);

    /// <summary>Whether the pass's light shines through a texture.</summary>
    public bool HasCookie => Ask(VariantKey.Cookie) != 0;

    /// <summary>Whether per-vertex lights reach the object.</summary>
    public bool HasVertexLights => Ask(VariantKey.VertexLights) != 0;

    /// <summary>The scene's fog.</summary>
    public FogMode Fog => (FogMode)(Ask(VariantKey.Fog) >> VariantKeys.FogShift);

    /// <summary>The space that colours are in.</summary>
    public ColorSpace ColorSpace => Ask(VariantKey.LinearColor) != 0 ? ColorSpace.Linear : ColorSpace.Gamma;

    /// <summary>Whether the mesh has its own normals. If a shader reads ones that it lacks, the renderer works them out.</summary>
    public bool HasNormals => Ask(VariantKey.NoNormals) == 0;

    /// <summary>Whether the mesh has its own tangents. If a shader reads ones that it lacks, the renderer works them out.</summary>
    public bool HasTangents => Ask(VariantKey.NoTangents) == 0;

    internal bool HasColors => Ask(VariantKey.NoColors) == 0;

    /// <summary>Whether the material has turned a keyword on.</summary>
    public bool HasKeyword(string keyword) => Ask(Question.Keyword, keyword) != 0;

    /// <summary>Whether the material has set a texture.</summary>
    public bool HasTexture(string name) => Ask(Question.Texture, name) != 0;

    /// <summary>The material's number as a constant. Each value of it compiles the pass again.</summary>
    public float Constant(string name) => Ask(Question.Number, name);

    /// <summary>The word that the material has chosen.</summary>
    public string Choice(ShaderProperty choice)
    {
        ArgumentNullException.ThrowIfNull(choice);
        return choice.Choices[(int)Constant(choice.Name)];
    }

    internal bool HasSecondUv => Ask(VariantKey.NoSecondUv) == 0;

    internal bool UsesSecondUv(string texture) => Ask(Question.UvSet, texture) != 0;

    internal bool IsRotated(string texture) => Ask(Question.Rotation, texture) != 0;

    internal SamplerState SamplerOf(string texture) =>
        new((TextureFilter)((int)Ask(Question.Sampler, texture) / 8), (TextureWrap)((int)Ask(Question.Sampler, texture) % 8));

    /// <summary>Lets go of the material. Tracing the shader again, as the step-through does, gets the same answers.</summary>
    internal void Seal() => values = null;

    internal bool Fits(VariantKey otherKey, PropertyValues other)
    {
        foreach (var ((question, name), answer) in answers)
        {
            if (!Answer(question, name, other).Equals(answer))
            {
                return false;
            }
        }

        return ((key ^ otherKey) & asked) == 0;
    }

    private static float Answer(Question question, string name, PropertyValues values) => question switch
    {
        Question.Number => values.GetFloat(name),
        Question.Keyword => values.HasKeyword(name) ? 1 : 0,
        Question.Texture => values.GetTexture(name) is null ? 0 : 1,
        Question.UvSet => values.GetTexture(name)?.UvSet ?? 0,
        Question.Sampler => values.GetTexture(name)?.Sampler is { } state ? (int)state.Filter * 8 + (int)state.WrapU : 0,
        _ => values.GetTexture(name) is { Rotation: not 0 } ? 1 : 0,
    };

    private int Ask(VariantKey bits)
    {
        asked |= bits;
        return (int)(key & bits);
    }

    private float Ask(Question question, string name) => values is null
        ? answers.GetValueOrDefault((question, name))
        : answers[(question, name)] = Answer(question, name, values);
}

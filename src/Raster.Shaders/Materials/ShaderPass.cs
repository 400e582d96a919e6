namespace Raster.Shaders;

/// <summary>What the renderer uses a pass for.</summary>
public enum LightMode
{
    /// <summary>Drawn once, whatever the lights.</summary>
    Always,

    /// <summary>
    /// Drawn once, with the main directional light, the ambient light, and the per-vertex and spherical-harmonic lights.
    /// </summary>
    ForwardBase,

    /// <summary>Drawn once for each further per-pixel light.</summary>
    ForwardAdd,

    /// <summary>Draws depth alone, for shadow maps and the depth texture.</summary>
    ShadowCaster,

    /// <summary>Fills the G-buffer of the deferred path; <see cref="SurfaceShader"/> makes such passes.</summary>
    Deferred,
}

/// <summary>One drawing of an object: a <see cref="Shader"/>, made when first needed for each variant, and its state.</summary>
public sealed class ShaderPass
{
    private readonly Func<ShaderVariant, Shader>? create;
    private readonly List<(ShaderVariant Variant, Shader Shader)> variants = [];

    /// <summary>Makes a pass. <paramref name="create"/> runs again only if something that it asked of the variant differs.</summary>
    public ShaderPass(LightMode lightMode, Func<ShaderVariant, Shader> create)
    {
        LightMode = lightMode;
        this.create = create ?? throw new ArgumentNullException(nameof(create));
        State = lightMode == LightMode.ForwardAdd
            ? new RenderState { Blend = BlendState.Additive, DepthWrite = false }
            : RenderState.Default;
    }

    private ShaderPass(string? grabName)
    {
        GrabName = grabName;
        State = RenderState.Default;
    }

    /// <summary>What the pass is for.</summary>
    public LightMode LightMode { get; }

    /// <summary>A name for messages and the step-through.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// The fixed-function state. It is opaque by default, and additive in a <see cref="LightMode.ForwardAdd"/> pass.
    /// </summary>
    public RenderState State { get; init; }

    /// <summary>Gives the state in place of <see cref="State"/>, if it depends on the material.</summary>
    public Func<PropertyValues, RenderState>? StateOf { get; init; }

    /// <summary>Says which materials have this pass; by default all do.</summary>
    public Func<PropertyValues, bool>? IsEnabled { get; init; }

    internal bool IsGrab => create is null;

    internal string? GrabName { get; }

    /// <summary>
    /// Copies the picture so far into a <see cref="ScreenTexture"/>. With no name it does so for every object, into
    /// <see cref="Engine.GrabTexture"/>; with one, only for the first object that uses that name.
    /// </summary>
    public static ShaderPass Grab(string? textureName = null) => new(textureName);

    /// <summary>A pass for an effect, which gives the colour at each UV of the picture.</summary>
    public static ShaderPass FullScreen(string name, Func<Float2, Float4> color, BlendState? blend = null) =>
        FullScreen(name, (_, uv) => color(uv), blend);

    /// <summary>A pass for an effect, which gives the colour at each UV of the picture and depends on the variant.</summary>
    public static ShaderPass FullScreen(string name, Func<ShaderVariant, Float2, Float4> color, BlendState? blend = null) =>
        new(LightMode.Always, variant => Shader.Create(v => Engine.ObjectToClip(v.Position), () => color(variant, Engine.ScreenUv),
            name))
        {
            Name = name,
            State = new RenderState { Cull = Cull.Off, DepthTest = Compare.Always, DepthWrite = false, Blend = blend },
        };

    /// <summary>The shader for a situation, traced now if no earlier one fits.</summary>
    internal Shader Compile(VariantKey key, PropertyValues values)
    {
        lock (variants)
        {
            foreach (var (known, shader) in variants)
            {
                if (known.Fits(key, values))
                {
                    return shader;
                }
            }

            var variant = new ShaderVariant(LightMode, key, values);
            var made = create!(variant) ?? throw new ShaderException("A pass's function returned no shader.");
            variant.Seal();
            variants.Add((variant, made));
            return made;
        }
    }
}

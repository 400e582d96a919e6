namespace Raster.Shaders;

/// <summary>An image effect's definition: its properties, and the script that runs its passes over the picture.</summary>
/// <param name="name">The name.</param>
/// <param name="properties">What an <see cref="Effect"/> can set.</param>
/// <param name="render">Runs in every frame, and returns the new picture. Make its passes beforehand, so that they compile
/// once.</param>
public sealed class EffectShader(string name, ShaderProperties properties, Func<EffectContext, EffectImage> render)
{
    /// <summary>An effect of one pass; see <see cref="ShaderPass.FullScreen(string, Func{Float2, Float4}, BlendState?)"/>.</summary>
    public EffectShader(string name, ShaderProperties properties, ShaderPass pass)
        : this(name, properties, context => context.Blit(context.Source, pass))
    {
    }

    /// <summary>The name.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>What an <see cref="Effect"/> can set.</summary>
    public ShaderProperties Properties { get; } = properties ?? throw new ArgumentNullException(nameof(properties));

    /// <summary>One line on what it does.</summary>
    public string? Description { get; init; }

    /// <summary>Whether it runs, by default, before the transparent queue.</summary>
    public bool BeforeTransparents { get; init; }

    /// <summary>
    /// How far from a pixel its result can depend on the picture or the depth, in full-size pixels, over all its passes; 0 if it
    /// reads that pixel alone. Null means anywhere, and then a region needs the whole picture in memory.
    /// </summary>
    public Func<PropertyValues, int>? Reach { get; init; }

    /// <summary>
    /// How many earlier frames can still be seen through <see cref="EffectContext.History"/>. Each one is rendered first.
    /// </summary>
    public Func<PropertyValues, int>? HistoryFrames { get; init; }

    internal Func<EffectContext, EffectImage> Render { get; } = render ?? throw new ArgumentNullException(nameof(render));

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}

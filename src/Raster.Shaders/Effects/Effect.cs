namespace Raster.Shaders;

/// <summary>An image effect with values for its properties.</summary>
public sealed class Effect : PropertyValues
{
    /// <summary>An effect with its defaults.</summary>
    public Effect(EffectShader shader)
        : base((shader ?? throw new ArgumentNullException(nameof(shader))).Name, shader.Properties) =>
        (Shader, BeforeTransparents) = (shader, shader.BeforeTransparents);

    /// <summary>One of <see cref="BuiltIns.EffectNames"/>.</summary>
    public Effect(string name)
        : this(BuiltIns.Effect(name))
    {
    }

    /// <summary>The definition.</summary>
    public EffectShader Shader { get; }

    /// <summary>Whether it runs before the transparent queue, and not on the finished picture.</summary>
    public bool BeforeTransparents { get; set; }

    /// <summary>The definition's name.</summary>
    public override string ToString() => Shader.Name;
}

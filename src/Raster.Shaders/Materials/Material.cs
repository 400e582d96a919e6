namespace Raster.Shaders;

/// <summary>A shader with values for its properties. Many objects may share one.</summary>
public sealed class Material : PropertyValues
{
    /// <summary>A material with the shader's defaults.</summary>
    public Material(MaterialShader shader)
        : base((shader ?? throw new ArgumentNullException(nameof(shader))).Name, shader.Properties) => Shader = shader;

    /// <summary>A material with one of <see cref="BuiltIns.ShaderNames"/>.</summary>
    public Material(string shaderName)
        : this(BuiltIns.Shader(shaderName))
    {
    }

    /// <summary>The shader.</summary>
    public MaterialShader Shader { get; }

    /// <summary>A name for messages and the step-through.</summary>
    public string? Name { get; set; }

    /// <summary>Overrides the shader's queue; see <see cref="RenderQueue"/>.</summary>
    public int? Queue
    {
        get;
        set => (field, Version) = (value, Version + 1);
    }

    /// <summary>
    /// Changes the state of every pass: <c>state => state with { Cull = Cull.Off }</c>. Additive passes keep their own blending
    /// and depth writing, and shadow casters take only the culling.
    /// </summary>
    public Func<RenderState, RenderState>? State
    {
        get;
        set => (field, Version) = (value, Version + 1);
    }

    /// <summary>A copy that can be changed without changing this one.</summary>
    public Material Clone()
    {
        var copy = new Material(Shader) { Name = Name, Queue = Queue, State = State };
        CopyTo(copy);
        return copy;
    }

    /// <summary>The name, or else the shader's.</summary>
    public override string ToString() => Name ?? Shader.Name;
}

namespace Raster;

/// <summary>
/// A vertex stage and a fragment stage. Their delegates run once, in <c>Create</c>, and what their operators do is compiled
/// to SIMD code. <b>A C# value that they capture is therefore a constant</b>; use a <see cref="Uniform"/> for one that changes.
/// </summary>
public sealed class Shader
{
    private object? prepared;

    private Shader(string? name, Func<Vertex, (Float4, Func<FragmentOutput>)> stages)
    {
        Name = name ?? "shader";
        Stages = stages;
        Program = ShaderProgram.Record(stages);
    }

    /// <summary>The name used in messages and in the step-through.</summary>
    public string Name { get; }

    /// <summary>The uniforms and textures that the results depend on.</summary>
    public IReadOnlyList<Uniform> Uniforms => Program.Uniforms;

    /// <summary>
    /// The mesh attributes that the results depend on: "position", "normal", "tangent", "color", "uv", "uv2" or an extra.
    /// </summary>
    public IReadOnlyList<string> Attributes => Program.Attributes;

    internal ShaderProgram Program { get; }

    /// <summary>Where the fast path keeps its kernels for this shader, so that they last just as long.</summary>
    internal ref object? Prepared => ref prepared;

    /// <summary>The user's delegates, kept so that they can be run again for one pixel with real numbers.</summary>
    internal Func<Vertex, (Float4 Position, Func<FragmentOutput> Fragment)> Stages { get; }

    /// <summary>Makes a shader. Whatever the fragment stage reads of the vertex stage's result is interpolated for it.</summary>
    /// <typeparam name="T">Any type that holds shader values: an anonymous type, a tuple, a record or a single value.</typeparam>
    /// <param name="vertex">Gives the clip-space position, and the values for the fragment stage.</param>
    /// <param name="fragment">Gives the colour.</param>
    /// <param name="name">A name for messages.</param>
    public static Shader Create<T>(Func<Vertex, (Float4 Position, T Varyings)> vertex, Func<T, Float4> fragment, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(fragment);
        return Create(vertex, varyings => new FragmentOutput(fragment(varyings)), name);
    }

    /// <summary>Makes a shader that writes several colours, or none, or its own depth.</summary>
    /// <inheritdoc cref="Create{T}(Func{Vertex, ValueTuple{Float4, T}}, Func{T, Float4}, string)"/>
    public static Shader Create<T>(Func<Vertex, (Float4 Position, T Varyings)> vertex, Func<T, FragmentOutput> fragment,
        string? name = null)
    {
        ArgumentNullException.ThrowIfNull(vertex);
        ArgumentNullException.ThrowIfNull(fragment);
        return new Shader(name, input =>
        {
            var (position, varyings) = vertex(input);
            return (position, () => fragment(varyings));
        });
    }

    /// <summary>Makes a shader with no varyings.</summary>
    public static Shader Create(Func<Vertex, Float4> vertex, Func<Float4> fragment, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(vertex);
        ArgumentNullException.ThrowIfNull(fragment);
        return new Shader(name, input => (vertex(input), () => new FragmentOutput(fragment())));
    }

    /// <summary>A shader that places and discards as this one does, but changes what it writes. What goes unused is dropped.</summary>
    /// <typeparam name="T">Any type that holds shader values.</typeparam>
    /// <param name="vertex">Gives further values for the fragment stage.</param>
    /// <param name="output">Gives the new output from those values and this shader's output.</param>
    public Shader WithOutput<T>(Func<Vertex, T> vertex, Func<T, FragmentOutput, FragmentOutput> output)
    {
        ArgumentNullException.ThrowIfNull(vertex);
        ArgumentNullException.ThrowIfNull(output);
        return new Shader(Name, input =>
        {
            var (position, fragment) = Stages(input);
            var added = vertex(input);
            return (position, () => output(added, fragment()));
        });
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal void CheckAttributes(Mesh mesh)
    {
        foreach (string attribute in Program.Attributes)
        {
            if (!mesh.CanSupply(attribute))
            {
                throw new ShaderException($"Shader '{Name}' reads the attribute '{attribute}', which the mesh does not have.");
            }
        }
    }
}

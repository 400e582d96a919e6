using Raster.Graph;

namespace Raster;

/// <summary>A shader after tracing and optimising: two routines, and what passes into and between them.</summary>
internal sealed class ShaderProgram
{
    public const int MaxVaryings = 252;

    private ShaderProgram(Trace vertex, Node[] position, Trace fragment, Node[] results, int colors, bool writesDepth)
    {
        ColorCount = colors;
        WritesDepth = writesDepth;
        Fragment = Optimizer.Run(fragment.Nodes, results);
        Discards = Fragment.Results[^1] is not { IsConstant: true, Immediate: 0 };

        // Only the varyings that survive optimisation are computed and stored.
        var reads = Fragment.Steps.Where(step => step.Op == Op.Varying);
        Varyings = [.. reads.Select(read => Describe(read, fragment)).OrderBy(varying => varying.Slot)];
        if (Varyings.Length > MaxVaryings)
        {
            throw new ShaderException(
                $"The shader passes {Varyings.Length} numbers to its fragment stage; the limit is {MaxVaryings}.");
        }

        Vertex = Optimizer.Run(vertex.Nodes, [.. position, .. Varyings.Select(varying => fragment.Varyings[varying.Slot])]);

        // What is left of the two stages says what a draw must supply.
        VertexUniforms = new UniformLayout(Vertex);
        FragmentUniforms = new UniformLayout(Fragment);
        var ofVertexStage = VertexUniforms.Values.Union(VertexUniforms.Textures);
        Uniforms = [.. ofVertexStage.Union(FragmentUniforms.Values).Union(FragmentUniforms.Textures)];
        Attributes = [.. Vertex.Steps.Where(step => step.Op == Op.Attribute).Select(step => (string)step.Payload!).Distinct()];
    }

    /// <summary>Results: the clip-space position, then each of <see cref="Varyings"/>.</summary>
    public Routine Vertex { get; }

    /// <summary>Results: four per colour, the depth if it is written, and last whether the fragment is discarded.</summary>
    public Routine Fragment { get; }

    public Varying[] Varyings { get; }

    public int ColorCount { get; }

    public bool WritesDepth { get; }

    public bool Discards { get; }

    public UniformLayout VertexUniforms { get; }

    public UniformLayout FragmentUniforms { get; }

    public Uniform[] Uniforms { get; }

    public string[] Attributes { get; }

    public static ShaderProgram Record(Func<Vertex, (Float4 Position, Func<FragmentOutput> Fragment)> stages)
    {
        using var vertex = new Trace(Stage.Vertex);
        vertex.Flow.Start();
        var (clip, fragmentStage) = stages(new Vertex(vertex));
        var position = Array.ConvertAll(Components.Join(clip), vertex.Admit);

        using var fragment = new Trace(Stage.Fragment, vertex);
        fragment.Flow.Start();
        var output = fragmentStage() ?? throw new ShaderException("The fragment stage returned null.");
        Float[] depth = output.Depth is { } written ? [written] : [];
        var results = Components.Join([.. output.Colors, .. depth, new Bool(fragment.Flow.Discarded)]);
        results = Array.ConvertAll(results, fragment.Admit);
        return new ShaderProgram(vertex, position, fragment, results, output.Colors.Count, writesDepth: depth.Length > 0);
    }

    /// <summary>Where a varying's value is among the vertex routine's results, after the position.</summary>
    public int IndexOfVarying(int slot)
    {
        int index = 0;
        while (Varyings[index].Slot != slot)
        {
            index++;
        }

        return index;
    }

    /// <summary>Whether a vertex-stage value reaches the fragment stage without being interpolated.</summary>
    public static bool IsFlat(Node source) =>
        source.Kind != Kind.Float || (source.Op == Op.Copy && source.Operands[0].Kind == source.Kind);

    private static Varying Describe(Node read, Trace fragment) => new(read.Immediate, IsFlat(fragment.Varyings[read.Immediate]));
}

/// <summary>One scalar passed from the vertex stage to the fragment stage.</summary>
internal sealed record Varying(int Slot, bool IsFlat);

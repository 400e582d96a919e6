using System.Numerics;
using Raster.Graph;

namespace Raster.Capture;

/// <summary>
/// Traces a compiled shader's steps into a new shader, so that a question can add to them. The user's delegates do not run,
/// so what they captured may have changed since.
/// </summary>
internal sealed class ShaderCopy
{
    private const string SourceVertex = "source vertex";

    private readonly ShaderProgram program;
    private readonly Dictionary<Node, Node> copies = [];
    private readonly Node[] vertexResults;
    private readonly bool unshared;

    private ShaderCopy(ShaderProgram program, Vertex vertex, bool unshared)
    {
        this.program = program;
        this.unshared = unshared;
        VertexId = vertex.Id;
        InstanceId = vertex.InstanceId;
        vertexResults = Copy(program.Vertex, vertex);
        for (int i = 0; i < program.Varyings.Length; i++)
        {
            // Either way the result is a new node of the vertex stage, which is what makes a varying.
            var value = vertexResults[4 + i];
            vertexResults[4 + i] = program.Varyings[i].IsFlat
                ? Trace.Current.Add(Op.Copy, value.Kind, [value])
                : Trace.Current.Add(Op.Select, value.Kind, [Node.True, value, value]);
        }

        var corner = vertex.Id % 3;
        Barycentrics = new Float3(
            Hlsl.Select<Float>(corner == 0, 1, 0), Hlsl.Select<Float>(corner == 1, 1, 0), Hlsl.Select<Float>(corner == 2, 1, 0));
    }

    /// <summary>The index of the primitive's first vertex.</summary>
    public Int VertexId { get; }

    public Int InstanceId { get; }

    /// <summary>Only for a mesh from <see cref="Unshare"/>.</summary>
    public Float3 Barycentrics { get; }

    /// <summary>
    /// A shader with the same vertex stage. With <paramref name="unshared"/> it is for meshes from <see cref="Unshare"/>.
    /// </summary>
    public static Shader Make(Shader source, Func<ShaderCopy, FragmentOutput> fragment, bool unshared = false) => Shader.Create(
        vertex =>
        {
            var copy = new ShaderCopy(source.Program, vertex, unshared);
            return (Components.Make<Float4>(copy.vertexResults[..4]), copy);
        },
        fragment,
        source.Name);

    /// <summary>
    /// The mesh with vertices of its own for each primitive, so that a vertex's index tells its primitive and corner.
    /// </summary>
    public static Mesh Unshare(Mesh mesh, Shader shader)
    {
        var extras = mesh.Extras.Where(extra => shader.Attributes.Contains(extra.Key))
            .ToDictionary(extra => extra.Key, extra => Spread(extra.Value));
        if (shader.Program.Vertex.Steps.Any(IsVertexId))
        {
            extras[SourceVertex] = Array.ConvertAll(mesh.Indices, index => new Vector4(index >> 16, index & 0xFFFF, 0, 0));
        }

        return new Mesh(Spread(mesh.Positions), null, mesh.Topology)
        {
            Normals = IfRead(Mesh.NormalName, mesh.Normals),
            Tangents = IfRead(Mesh.TangentName, mesh.Tangents),
            Colors = IfRead(Mesh.ColorName, mesh.Colors),
            Uvs = IfRead(Mesh.UvName, mesh.Uvs),
            Uvs2 = IfRead(Mesh.Uv2Name, mesh.Uvs2),
            Extras = extras,
        };

        T[] Spread<T>(T[] values) => Array.ConvertAll(mesh.Indices, index => values[index]);

        T[]? IfRead<T>(string name, T[]? values) => values is not null && shader.Attributes.Contains(name) ? Spread(values) : null;
    }

    /// <summary>Runs the original fragment stage, discards included, and puts new colours in place of its own.</summary>
    public FragmentOutput Recolor(Func<Float4[], Float4[]> change)
    {
        var results = Copy(program.Fragment, null);
        Trace.Current.Flow.Discard(results[^1]);
        var colors = change([.. results[..(4 * program.ColorCount)].Chunk(4).Select(Components.Make<Float4>)]);
        return new FragmentOutput(colors) { Depth = program.WritesDepth ? new Float(results[^2]) : default(Float?) };
    }

    /// <summary>Repeats one of the fragment stage's texture reads on another texture.</summary>
    public Float4 ReadAgain(Node read, Uniform texture) => Results.Of(Trace.Current.Add(
        Op.Sample, Kind.Float, Array.ConvertAll(read.Operands, operand => copies[operand]),
        payload: (SampleRequest)read.Payload! with { Texture = texture }));

    private static bool IsVertexId(Node step) => step is { Op: Op.Input, Immediate: (int)SystemValue.VertexId };

    private Node[] Copy(Routine routine, Vertex? vertex)
    {
        var trace = Trace.Current;
        foreach (var step in routine.Steps)
        {
            copies[step] = step switch
            {
                { Scope: null } => step,
                { Op: Op.Varying } => vertexResults[4 + program.IndexOfVarying(step.Immediate)],
                _ when unshared && IsVertexId(step) && vertex!.Attribute(SourceVertex) is var index =>
                    ((Int)index.X * 0x10000 + (Int)index.Y).Node,
                { Op: Op.Input or Op.Attribute } =>
                    new Node(step.Op, step.Kind, [], step.Immediate, step.Payload) { Scope = trace.Root },
                _ => trace.Add(
                    step.Op, step.Kind, Array.ConvertAll(step.Operands, operand => copies[operand]), step.Immediate, step.Payload),
            };
        }

        return [.. routine.Results.Select(result => copies[result])];
    }
}

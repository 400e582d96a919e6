using Raster.Graph;

namespace Raster;

/// <summary>What the vertex stage is given: one vertex of the <see cref="Mesh"/>, in object space.</summary>
public sealed class Vertex
{
    private readonly Trace trace;

    internal Vertex(Trace trace) => this.trace = trace;

    /// <summary>The position, with w = 1.</summary>
    public Float4 Position => new(Attribute(Mesh.PositionName).XYZ, 1);

    /// <summary>The normal. Drawing a mesh that has none is an error.</summary>
    public Float3 Normal => Attribute(Mesh.NormalName).XYZ;

    /// <summary>The tangent, with the bitangent's sign in w. Drawing a mesh that has none is an error.</summary>
    public Float4 Tangent => Attribute(Mesh.TangentName);

    /// <summary>The colour; white if the mesh has none.</summary>
    public Float4 Color => Attribute(Mesh.ColorName);

    /// <summary>The first texture coordinates; zero if the mesh has none.</summary>
    public Float2 Uv => Attribute(Mesh.UvName).XY;

    /// <summary>The second texture coordinates; zero if the mesh has none.</summary>
    public Float2 Uv2 => Attribute(Mesh.Uv2Name).XY;

    /// <summary>The vertex's index in the mesh.</summary>
    public Int Id => new(Input(Op.Input, Kind.Int, (int)SystemValue.VertexId));

    /// <summary>Which instance of the draw this is, from 0.</summary>
    public Int InstanceId => new(Input(Op.Input, Kind.Int, (int)SystemValue.InstanceId));

    /// <summary>One of the mesh's <see cref="Mesh.Extras"/>. Drawing a mesh that lacks it is an error.</summary>
    public Float4 Attribute(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(Part(0), Part(1), Part(2), Part(3));

        Float Part(int component) => new(Input(Op.Attribute, Kind.Float, component, name));
    }

    // Inputs belong to the whole stage, so reading one first inside a branch does not tie it to that branch.
    private Node Input(Op op, Kind kind, int immediate, string? name = null) =>
        new(op, kind, [], immediate, name) { Scope = trace.Root };
}

using System.Numerics;

namespace Raster;

/// <summary>
/// Triangles that share no vertices, with a normal at each corner. They are stored as the pipelines read them, a pinned stream to
/// each component, so that a huge model need not be held twice. Fill it, <see cref="Seal"/> it, and make a mesh of it.
/// </summary>
internal sealed class Facets(int triangles)
{
    /// <summary>Streams are padded to a multiple of the widest vector, so that a kernel reads whole ones.</summary>
    public const int Padding = 16;

    public int VertexCount { get; } = 3 * triangles;

    public VectorStreams Positions { get; } = new(3 * triangles);

    public VectorStreams Normals { get; } = new(3 * triangles);

    public (Vector3 Min, Vector3 Max) Bounds { get; private set; }

    /// <summary>Pads the streams with the last vertex, and measures the bounds.</summary>
    public void Seal()
    {
        for (int i = VertexCount; i % Padding != 0; i++)
        {
            Positions[i] = Positions[VertexCount - 1];
            Normals[i] = Normals[VertexCount - 1];
        }

        var box = new FiniteBox();
        for (int i = 0; i < VertexCount; i++)
        {
            box.Add(Positions[i]);
        }

        Bounds = box.Corners;
    }
}

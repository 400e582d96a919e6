using System.Numerics;

namespace Raster.Scenes;

/// <summary>
/// Tangents by Mikkelsen's rules (Simulation of Wrinkled Surfaces Revisited, 2008). Corners with one position, normal, UV and
/// handedness share the angle-weighted mean of their triangles' unit tangents, each flattened into the plane of the normal.
/// MikkTSpace also keeps apart corners that meet at a point but share no edge; here they are merged.
/// </summary>
internal static class TangentSpace
{
    public static Mesh Add(Mesh mesh)
    {
        var positions = mesh.Positions;
        var normals = mesh.Normals!;
        if (mesh.Uvs is not { } uvs || mesh.Topology != Topology.Triangles)
        {
            return new(mesh) { Tangents = Array.ConvertAll(normals, normal => new Vector4(AnyTangent(normal), -1)) };
        }

        // Two sums for each distinct vertex: the first for w = -1, the second for w = 1.
        int[] shared = MeshTools.FirstOfEqual(positions.Length, i => (positions[i], normals[i], uvs[i]));
        int[] indices = [.. mesh.Indices];
        var sums = new Vector3[2 * positions.Length];
        var signs = new List<int>(new int[positions.Length]);
        var sources = new List<int>(Enumerable.Range(0, positions.Length));
        var twins = new Dictionary<int, int>();
        for (int corner = 0; corner < indices.Length; corner++)
        {
            Workers.Poll(corner);
            var (direction, sign) = OfTriangle(mesh, corner - corner % 3);
            if (sign == 0)
            {
                continue;
            }

            int vertex = indices[corner];
            var (next, previous) = MeshTools.EdgesAt(positions, mesh.Indices, corner);
            var normal = Vectors.Normalize(normals[vertex]);
            float weight = MeshTools.Angle(Flatten(next, normal), Flatten(previous, normal));
            sums[Slot(vertex, sign)] += Vectors.Normalize(Flatten(direction, normal)) * weight;

            if (signs[vertex] != -sign)
            {
                signs[vertex] = sign;
                continue;
            }

            if (twins.TryAdd(vertex, sources.Count))
            {
                sources.Add(vertex);
                signs.Add(sign);
            }

            indices[corner] = twins[vertex];
        }

        var tangents = new Vector4[sources.Count];
        for (int i = 0; i < tangents.Length; i++)
        {
            int sign = signs[i] != 0 ? signs[i] : sums[Slot(i, 1)] == Vector3.Zero ? -1 : 1;
            var tangent = Vectors.Normalize(sums[Slot(sources[i], sign)]);
            tangents[i] = new(tangent == Vector3.Zero ? AnyTangent(normals[sources[i]]) : tangent, sign);
        }

        return new(twins.Count == 0 ? mesh : Gather(mesh, sources, indices)) { Tangents = tangents };

        int Slot(int vertex, int sign) => 2 * shared[vertex] + (sign + 1) / 2;
    }

    /// <summary>The direction in which u grows, and the bitangent's sign; 0 if the triangle has no area in space or in UV.</summary>
    private static (Vector3 Direction, int Sign) OfTriangle(Mesh mesh, int first)
    {
        var (edge1, edge2) = MeshTools.EdgesAt(mesh.Positions, mesh.Indices, first);
        var origin = mesh.Uvs![mesh.Indices[first]];
        Vector2 step1 = mesh.Uvs[mesh.Indices[first + 1]] - origin, step2 = mesh.Uvs[mesh.Indices[first + 2]] - origin;
        float area = step1.X * step2.Y - step1.Y * step2.X;
        int sign = Vectors.Length(Vectors.Cross(edge1, edge2)) is > 0 and < float.PositiveInfinity && float.IsFinite(area)
            ? Math.Sign(area) : 0;
        return ((edge1 * step2.Y - edge2 * step1.Y) * sign, sign);
    }

    private static Vector3 Flatten(Vector3 v, Vector3 normal) => v - normal * Vectors.Dot(normal, v);

    private static Vector3 AnyTangent(Vector3 normal)
    {
        normal = Vectors.Normalize(normal);
        return Vectors.Normalize(Flatten(Math.Abs(normal.X) < 0.9f ? Vector3.UnitX : Vector3.UnitZ, normal));
    }

    private static Mesh Gather(Mesh mesh, List<int> sources, int[] indices)
    {
        return new(Pick(mesh.Positions)!, indices)
        {
            Normals = Pick(mesh.Normals),
            Colors = Pick(mesh.Colors),
            Uvs = Pick(mesh.Uvs),
            Uvs2 = Pick(mesh.Uvs2),
            Extras = mesh.Extras.ToDictionary(extra => extra.Key, extra => Pick(extra.Value)!),
        };

        T[]? Pick<T>(T[]? values) => values is null ? null : [.. sources.Select(source => values[source])];
    }
}

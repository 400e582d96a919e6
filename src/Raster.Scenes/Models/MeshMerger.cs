using System.Numerics;

namespace Raster.Scenes;

/// <summary>Joins the parts of a model into one mesh, with their transforms applied.</summary>
internal static class MeshMerger
{
    public static Mesh Merge(IReadOnlyList<ModelPart> all)
    {
        if (all is [{ Transform.IsIdentity: true } only])
        {
            return only.Mesh;
        }

        var facets = all.Where(part => part.Transform.IsIdentity).Select(part => part.Mesh.Facets).OfType<Facets>().ToList();
        if (facets.Count == all.Count)
        {
            return new Mesh(JoinFacets(facets));
        }

        var topology = all.Min(part => part.Mesh.Topology);
        var parts = all.Where(part => part.Mesh.Topology == topology).ToList();
        var indices = new List<int>();
        int first = 0;
        foreach (var part in parts)
        {
            int[] own = part.Mesh.Indices;
            bool turn = topology == Topology.Triangles && part.Transform.IsMirrored();
            for (int i = 0; i < own.Length; i++)
            {
                indices.Add(first + own[turn ? i - i % 3 + (3 - i % 3) % 3 : i]);
            }

            first += part.Mesh.Positions.Length;
        }

        return new Mesh(
            Join(part => part.Mesh.Positions.Select(p => part.Transform.ApplyToPoint(p)), default)!, [.. indices], topology)
        {
            Normals = Join(TurnedNormals, Vector3.UnitY),
            Colors = Join(part => part.Mesh.Colors, Vector4.One),
            Uvs = Join(part => part.Mesh.Uvs, default),
            Uvs2 = Join(part => part.Mesh.Uvs2, default),
        };

        T[]? Join<T>(Func<ModelPart, IEnumerable<T>?> values, T missing) => parts.Any(part => values(part) is not null)
            ? [.. parts.SelectMany(part => values(part) ?? Enumerable.Repeat(missing, part.Mesh.Positions.Length))]
            : null;
    }

    private static Facets JoinFacets(List<Facets> parts)
    {
        var whole = new Facets(parts.Sum(part => part.VertexCount / 3));
        int next = 0;
        foreach (var part in parts)
        {
            for (int i = 0; i < part.VertexCount; i++, next++)
            {
                // Even the identity changes -0 and infinities, and every kind of part must give the same bits.
                whole.Positions[next] = Matrix4x4.Identity.ApplyToPoint(part.Positions[i]);
                whole.Normals[next] = part.Normals[i];
            }
        }

        whole.Seal();
        return whole;
    }

    private static IEnumerable<Vector3>? TurnedNormals(ModelPart part)
    {
        var matrix = Matrix4x4.Transpose(part.Transform.Inverse());
        return part.Transform.IsIdentity
            ? part.Mesh.Normals
            : part.Mesh.Normals?.Select(n => Vectors.Normalize(matrix.ApplyToDirection(n)));
    }
}

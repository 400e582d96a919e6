using System.Numerics;

namespace Raster.Scenes;

/// <summary>Normals for flat shading.</summary>
internal static class FaceNormals
{
    public static Vector3 Of(Vector3 a, Vector3 b, Vector3 c) => MeshAssembler.UnitNormal(Vectors.Cross(b - a, c - a));

    /// <summary>For triangles that share no vertices, the normal of each vertex's triangle.</summary>
    public static Vector3[] OfEach(Vector3[] corners)
    {
        var normals = GC.AllocateUninitializedArray<Vector3>(corners.Length);
        for (int i = 0; i < corners.Length; i += 3)
        {
            normals[i] = normals[i + 1] = normals[i + 2] = Of(corners[i], corners[i + 1], corners[i + 2]);
        }

        return normals;
    }

    /// <summary>Gives each triangle its own vertices and its own normal.</summary>
    public static Mesh Flatten(Mesh mesh)
    {
        var corners = Spread(mesh.Positions)!;
        return new Mesh(corners)
        {
            Normals = OfEach(corners),
            Colors = Spread(mesh.Colors),
            Uvs = Spread(mesh.Uvs),
            Uvs2 = Spread(mesh.Uvs2),
        };

        T[]? Spread<T>(T[]? values) => values is null ? null : Array.ConvertAll(mesh.Indices, index => values[index]);
    }
}

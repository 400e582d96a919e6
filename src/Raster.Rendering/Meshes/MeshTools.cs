using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>Computes the attributes that a mesh came without. Each <c>With</c> method returns a new mesh.</summary>
public static class MeshTools
{
    /// <summary>The name of the extra attribute that <see cref="WithSmoothNormals"/> adds.</summary>
    public const string SmoothNormal = "smoothNormal";

    /// <summary>Gives each vertex the area-weighted normal of the triangles that use it; +y if there is none.</summary>
    public static Mesh WithNormals(this Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        return new(mesh) { Normals = AreaWeightedNormals(mesh.Positions, TrianglesOf(mesh)) };
    }

    /// <summary>
    /// For a mesh whose positions have been written to: fills its normals as <see cref="WithNormals"/> would, in place, and calls
    /// <see cref="Mesh.Update"/>. It makes no garbage.
    /// </summary>
    public static void UpdateWithNormals(this Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var normals = mesh.Normals
            ?? throw new ArgumentException("The mesh has no normals; make it with WithNormals.", nameof(mesh));
        mesh.CheckIndices();
        Array.Clear(normals);
        AddAreaWeightedNormals(mesh.Positions, TrianglesOf(mesh), normals);
        mesh.Update();
    }

    /// <summary>
    /// Adds tangents by MikkTSpace's rules, and normals first if there are none. A vertex on the line where the UVs are mirrored
    /// becomes two. Where the UVs give no direction, the tangent is some unit vector at right angles to the normal.
    /// </summary>
    public static Mesh WithTangents(this Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        return TangentSpace.Add(mesh.Normals is null ? mesh.WithNormals() : mesh);
    }

    /// <summary>
    /// Adds the extra attribute <see cref="SmoothNormal"/>: one normal for all the vertices at a position, weighted by angle.
    /// An outline pushed along it stays closed at hard edges.
    /// </summary>
    public static Mesh WithSmoothNormals(this Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var positions = mesh.Positions;
        var indices = TrianglesOf(mesh);
        int[] shared = FirstOfEqual(positions.Length, i => positions[i]);
        var sums = new Vector3[positions.Length];
        for (int corner = 0; corner < indices.Length; corner++)
        {
            Workers.Poll(corner);
            var (next, previous) = EdgesAt(positions, indices, corner);
            var normal = Vectors.Normalize(Vectors.Cross(next, previous));
            sums[shared[indices[corner]]] += normal == Vector3.Zero ? default : normal * Angle(next, previous);
        }

        // The faces of a two-sided sheet cancel, so there the vertex keeps its own normal.
        var smooth = new Vector4[positions.Length];
        for (int i = 0; i < smooth.Length; i++)
        {
            var sum = sums[shared[i]];
            smooth[i] = new(Vectors.Length(sum) > 1e-4f ? Vectors.Normalize(sum) : mesh.Normals?[i] ?? Vector3.UnitY, 0);
        }

        return new(mesh) { Extras = new Dictionary<string, Vector4[]>(mesh.Extras) { [SmoothNormal] = smooth } };
    }

    /// <summary>A unit normal for each position, from clockwise triangles.</summary>
    internal static Vector3[] AreaWeightedNormals(ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> triangles)
    {
        var normals = new Vector3[positions.Length];
        AddAreaWeightedNormals(positions, triangles, normals);
        return normals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAreaWeightedNormals(ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> triangles, Vector3[] normals)
    {
        for (int i = 0; i + 2 < triangles.Length; i += 3)
        {
            Workers.Poll(i);
            int a = triangles[i], b = triangles[i + 1], c = triangles[i + 2];
            var twiceArea = Vectors.Cross(positions[b] - positions[a], positions[c] - positions[a]);
            if (float.IsFinite(twiceArea.X + twiceArea.Y + twiceArea.Z))
            {
                normals[a] += twiceArea;
                normals[b] += twiceArea;
                normals[c] += twiceArea;
            }
        }

        foreach (ref var normal in normals.AsSpan())
        {
            normal = normal == Vector3.Zero ? Vector3.UnitY : Vectors.Normalize(normal);
        }
    }

    internal static int[] TrianglesOf(Mesh mesh) => mesh.Topology == Topology.Triangles ? mesh.Indices : [];

    /// <summary>The two edges that leave a triangle's corner.</summary>
    internal static (Vector3 Next, Vector3 Previous) EdgesAt(Vector3[] positions, int[] indices, int corner)
    {
        int first = corner - corner % 3;
        var here = positions[indices[corner]];
        return (positions[indices[first + (corner + 1) % 3]] - here, positions[indices[first + (corner + 2) % 3]] - here);
    }

    internal static float Angle(Vector3 a, Vector3 b) =>
        (float)ExactMath.Acos(Math.Clamp(Vectors.Dot(Vectors.Normalize(a), Vectors.Normalize(b)), -1, 1));

    /// <summary>For each item, the first whose key is the same.</summary>
    internal static int[] FirstOfEqual<TKey>(int count, Func<int, TKey> keyOf)
        where TKey : notnull
    {
        var seen = new Dictionary<TKey, int>(count);
        var first = new int[count];
        for (int i = 0; i < count; i++)
        {
            Workers.Poll(i);
            var key = keyOf(i);
            first[i] = seen.TryAdd(key, i) ? i : seen[key];
        }

        return first;
    }
}

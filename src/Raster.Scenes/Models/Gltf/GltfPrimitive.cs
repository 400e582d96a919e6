using System.Numerics;

namespace Raster.Scenes;

/// <summary>One primitive of a glTF mesh, with what deforms it.</summary>
internal sealed class GltfPrimitive
{
    private readonly Mesh stored;
    private readonly List<(Vector3[]? Positions, Vector3[]? Normals, Vector3[]? Tangents)> targets = [];
    private readonly List<(Vector4[] Joints, Vector4[] Weights)> influences = [];
    private Mesh? undeformed;

    public GltfPrimitive(PrimitiveEntry source, ModelMaterial material, GltfAccessors accessors)
    {
        Material = material;
        var positions = accessors.Vectors(source.Attributes["POSITION"]);
        int[]? order = source.Indices is { } indices ? accessors.Indices(indices) : null;
        int length = order?.Length ?? positions.Length;
        if (length > 3 * Limits.Primitives)
        {
            throw new InvalidDataException($"a primitive has {length} corners; the limit is {3 * Limits.Primitives}");
        }

        // A strip or a fan unrolls to three corners for each that is stored.
        accessors.Reserve((source.Mode is PrimitiveMode.TriangleStrip or PrimitiveMode.TriangleFan ? 12L : 4L) * length);
        var (topology, corners) = Unroll(source.Mode, order ?? [.. Enumerable.Range(0, positions.Length)]);
        if (Array.FindIndex(corners, index => (uint)index >= positions.Length) is >= 0 and var bad)
        {
            throw new InvalidDataException(
                $"there is no vertex {(uint)corners[bad]}: the primitive has {positions.Length}, numbered from 0");
        }

        var attributes = source.Attributes;
        stored = new Mesh(positions, corners, topology)
        {
            Normals = Attribute(attributes, "NORMAL", accessors.Vectors),
            Tangents = Attribute(attributes, "TANGENT", accessors.Tangents),
            Colors = Attribute(attributes, "COLOR_0", accessors.Colors),
            Uvs = Attribute(attributes, "TEXCOORD_0", accessors.Uvs),
            Uvs2 = Attribute(attributes, "TEXCOORD_1", accessors.Uvs),
        };

        foreach (var target in source.Targets)
        {
            targets.Add((Attribute(target, "POSITION", accessors.Vectors), Attribute(target, "NORMAL", accessors.Vectors),
                Attribute(target, "TANGENT", accessors.Vectors)));
        }

        while (Attribute(attributes, $"JOINTS_{influences.Count}", accessors.Read<Vector4>) is { } joints
            && Attribute(attributes, $"WEIGHTS_{influences.Count}", accessors.Read<Vector4>) is { } weights)
        {
            influences.Add((joints, weights));
        }

        T[]? Attribute<T>(Dictionary<string, GltfIndex> from, string name, Func<GltfIndex, T[]> read) =>
            !from.TryGetValue(name, out var accessor) ? null
            : accessors.CountOf(accessor) == positions.Length ? read(accessor)
            : throw new InvalidDataException(
                $"{name} has {accessors.CountOf(accessor)} values, but POSITION has {positions.Length}");
    }

    public ModelMaterial Material { get; }

    public bool IsEmpty => stored.PrimitiveCount == 0;

    public bool HasJoints => influences.Count > 0;

    /// <summary>The mesh after morphing and then skinning.</summary>
    /// <param name="weights">The weight of each morph target.</param>
    /// <param name="joints">Each joint's matrix from the mesh to the model, if the mesh is skinned.</param>
    public Mesh Deform(ReadOnlySpan<float> weights, Matrix4x4[]? joints)
    {
        if (joints is null && (targets.Count == 0 || !weights.ContainsAnyExcept(0)))
        {
            return undeformed ??= WithNormals(stored);
        }

        Vector3[] positions = [.. stored.Positions];
        Vector3[]? normals = stored.Normals?.ToArray();
        Vector4[]? tangents = stored.Tangents?.ToArray();
        for (int t = 0; t < Math.Min(targets.Count, weights.Length); t++)
        {
            for (int i = 0; i < positions.Length && weights[t] != 0; i++)
            {
                positions[i] += weights[t] * (targets[t].Positions?[i] ?? default);
                normals?[i] += weights[t] * (targets[t].Normals?[i] ?? default);
                tangents?[i] += new Vector4(weights[t] * (targets[t].Tangents?[i] ?? default), 0);
            }
        }

        for (int i = 0; i < positions.Length && joints is not null; i++)
        {
            var skin = SkinMatrix(i, joints);
            positions[i] = skin.ApplyToPoint(positions[i]);
            normals?[i] = Vectors.Normalize(skin.ApplyToDirection(normals[i]));
            tangents?[i] = new Vector4(Vectors.Normalize(skin.ApplyToDirection(tangents[i].AsVector3())), tangents[i].W);
        }

        return WithNormals(new Mesh(positions, stored.Indices, stored.Topology)
        {
            Normals = normals,
            Tangents = tangents,
            Colors = stored.Colors,
            Uvs = stored.Uvs,
            Uvs2 = stored.Uvs2,
        });
    }

    private static Mesh WithNormals(Mesh mesh) =>
        mesh is { Normals: null, Topology: Topology.Triangles } ? FaceNormals.Flatten(mesh) : mesh;

    /// <summary>Strips, fans and loops as separate primitives, with each triangle reversed.</summary>
    private static (Topology, int[]) Unroll(PrimitiveMode mode, int[] v)
    {
        int n = v.Length;
        return mode switch
        {
            PrimitiveMode.Points => (Topology.Points, v),
            PrimitiveMode.Lines => (Topology.Lines, v[..(n & ~1)]),
            PrimitiveMode.LineStrip or PrimitiveMode.LineLoop => (Topology.Lines,
                [.. Enumerable.Range(0, n < 2 ? 0 : mode == PrimitiveMode.LineLoop ? 2 * n : 2 * n - 2)
                    .Select(i => v[(i + 1) / 2 % n])]),
            PrimitiveMode.Triangles => Triangles(n / 3, t => (v[3 * t], v[3 * t + 1], v[3 * t + 2])),
            PrimitiveMode.TriangleStrip => Triangles(n - 2, t => (v[t], v[t + 1 + t % 2], v[t + 2 - t % 2])),
            PrimitiveMode.TriangleFan => Triangles(n - 2, t => (v[t + 1], v[t + 2], v[0])),
            _ => throw new InvalidDataException($"{mode} is not a primitive mode"),
        };

        static (Topology, int[]) Triangles(int count, Func<int, (int, int, int)> triangle)
        {
            int[] corners = new int[3 * Math.Max(count, 0)];
            for (int t = 0; t < count; t++)
            {
                (corners[3 * t], corners[3 * t + 2], corners[3 * t + 1]) = triangle(t);
            }

            return (Topology.Triangles, corners);
        }
    }

    private Matrix4x4 SkinMatrix(int vertex, Matrix4x4[] joints)
    {
        Matrix4x4 sum = default;
        float total = 0;
        foreach (var set in influences)
        {
            for (int k = 0; k < 4; k++)
            {
                if (set.Weights[vertex][k] is not 0 and var weight)
                {
                    int joint = (int)set.Joints[vertex][k];
                    sum += (uint)joint < joints.Length
                        ? joints[joint] * weight
                        : throw new InvalidDataException($"a vertex uses joint {joint}, but the skin has {joints.Length}");
                    total += weight;
                }
            }
        }

        return total == 0 ? Matrix4x4.Identity : sum * (1 / total);
    }
}

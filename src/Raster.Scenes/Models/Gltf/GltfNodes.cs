using System.Numerics;

namespace Raster.Scenes;

/// <summary>Converts glTF's nodes, with their cameras, lights and instances.</summary>
/// <param name="root">The file's entries.</param>
/// <param name="accessors">Its arrays.</param>
/// <param name="meshes">The primitives of each of its meshes.</param>
/// <param name="file">Its name, for messages.</param>
internal sealed class GltfNodes(RootEntry root, GltfAccessors accessors, GltfPrimitive[][] meshes, string file)
{
    private const float Degrees = 180 / MathF.PI;

    /// <summary>How far from 1 the length of a rotation may be, by the measure of Khronos's validator.</summary>
    private const float UnitLengthTolerance = 0.00769f;

    /// <summary>glTF's cameras and lights point along -z, and Raster's along +z.</summary>
    private static readonly Matrix4x4 TurnAround = Matrix4x4.CreateScale(-1, 1, -1);

    private readonly (int Node, Matrix4x4 InverseBind)[][] skins =
        Array.ConvertAll(root.Skins, skin => JointsOf(skin, root.Nodes.Length, accessors));

    public GltfNode Convert(NodeEntry node, int number)
    {
        var mesh = node.Mesh?.In(root.Meshes);
        string name = new[] { node.Name, mesh?.Name }.FirstOrDefault(name => !string.IsNullOrEmpty(name)) ?? $"node {number}";
        float[] weights = node.Weights.Length > 0 ? node.Weights : mesh?.Weights ?? [];
        return new GltfNode(name, RestOf(node, weights))
        {
            Primitives = node.Mesh?.In(meshes) ?? [],
            Joints = node.Skin?.In(skins),
            Instances = InstancesOf(node.InstanceAttributes),
            Camera = node.Camera is { } camera ? CameraOf(camera.In(root.Cameras), name, node.Path) : null,
            Light = node.Light is { } light ? LightOf(light.In(root.Lights)) : null,
        };
    }

    private static (int, Matrix4x4)[] JointsOf(SkinEntry skin, int nodeCount, GltfAccessors accessors)
    {
        var inverses = skin.InverseBindMatrices is { } accessor ? accessors.Read<Matrix4x4>(accessor) : null;
        if (inverses?.Length < skin.Joints.Length)
        {
            throw skin.Path.Error($"it has {skin.Joints.Length} joints, but {inverses.Length} inverseBindMatrices");
        }

        var joints = new (int, Matrix4x4)[skin.Joints.Length];
        for (int i = 0; i < joints.Length; i++)
        {
            joints[i] = (skin.Joints[i].Below(nodeCount), Handedness.Flip(inverses?[i] ?? Matrix4x4.Identity));
        }

        return joints;
    }

    private static GltfNodeState RestOf(NodeEntry node, float[] weights)
    {
        if (node.Matrix is { } m)
        {
            // A node's matrix is affine, so what the file has in its last row is not read.
            var matrix = new Matrix4x4(m[0], m[1], m[2], 0, m[4], m[5], m[6], 0, m[8], m[9], m[10], 0, m[12], m[13], m[14], 1);
            return node.Scale == Vector3.One
                ? new GltfNodeState(default, default, default, matrix, weights)
                : throw node.Path.Error("it cannot have both a matrix and a scale");
        }

        var rotation = NearUnitLength(node.Rotation);
        if (!IsFinite(rotation))
        {
            throw node.Path.Property("rotation").Error("it must be a quaternion of length 1");
        }

        return IsFinite(new Vector4(node.Translation, 0)) && IsFinite(new Vector4(node.Scale, 0))
            ? new GltfNodeState(node.Translation, rotation.AsQuaternion(), node.Scale, null, weights)
            : throw node.Path.Error("its translation or scale is too large for a float");
    }

    /// <summary>Every pose normalizes rotations. Doing so here too, to one that is far off, decides its last bits.</summary>
    private static Vector4 NearUnitLength(Vector4 rotation)
    {
        var squares = rotation * rotation;
        float length = MathF.Sqrt((squares.X + squares.Y) + (squares.Z + squares.W));
        return Math.Abs(length - 1) <= UnitLengthTolerance ? rotation : rotation / length;
    }

    private static bool IsFinite(Vector4 v) =>
        float.IsFinite(v.X) && float.IsFinite(v.Y) && float.IsFinite(v.Z) && float.IsFinite(v.W);

    private static ModelCamera CameraOf(CameraEntry camera, string name, GltfPath node)
    {
        // The type counts only if both projections are there.
        bool isParallel = camera.Orthographic is not null
            && (camera.Perspective is null || camera.Type == CameraKind.Orthographic);
        if (isParallel && camera.Orthographic is { YMag: not 0 } box && float.IsFinite(box.YMag))
        {
            return new ModelCamera(name, TurnAround, 60, Math.Abs(box.YMag), box.ZNear, box.ZFar);
        }

        return !isParallel && camera.Perspective is { YFov: > 0 and < MathF.PI } lens
            ? new ModelCamera(name, TurnAround, lens.YFov * Degrees, null, lens.ZNear, lens.ZFar)
            : throw node.Error("its camera has no usable yfov or ymag");
    }

    private static ModelLight LightOf(LightEntry light)
    {
        var kind = string.IsNullOrEmpty(light.Type)
            ? PunctualLightKind.Directional
            : GltfConstants.Named<PunctualLightKind>(light.Type)
                ?? throw light.Path.Error($"'{light.Type}' is not a type of light");
        float range = light.Range > 0 ? light.Range : float.PositiveInfinity;
        float spotAngle = light.OuterConeAngle > 0 ? 2 * light.OuterConeAngle * Degrees : 90;
        return new ModelLight(
            TurnAround,
            light.Color * light.Intensity,
            kind == PunctualLightKind.Directional ? null : range,
            kind == PunctualLightKind.Spot ? spotAngle : null,
            2 * light.InnerConeAngle * Degrees);
    }

    private Matrix4x4[] InstancesOf(Dictionary<string, GltfIndex> attributes)
    {
        if (attributes.Count == 0)
        {
            return [Matrix4x4.Identity];
        }

        int count = attributes.Values.Min(accessors.CountOf);
        Limits.Check(file, "the number of instances", count, Limits.Parts);
        accessors.Reserve(64L * count);
        var moves = Column<Vector3>("TRANSLATION");
        var turns = Column<Vector4>("ROTATION");
        var scales = Column<Vector3>("SCALE");
        var instances = new Matrix4x4[count];
        for (int i = 0; i < count; i++)
        {
            var turn = turns?[i].AsQuaternion() ?? Quaternion.Identity;
            instances[i] = new GltfNodeState(moves?[i] ?? default, turn, scales?[i] ?? Vector3.One, null, []).Local;
        }

        return instances;

        T[]? Column<T>(string name)
            where T : unmanaged => attributes.TryGetValue(name, out var accessor) ? accessors.Read<T>(accessor) : null;
    }
}

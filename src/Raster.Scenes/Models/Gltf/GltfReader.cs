using System.Numerics;
using SharpGLTF.Schema2;

namespace Raster.Scenes;

/// <summary>Reads glTF 2.0 and GLB into a <see cref="GltfRig"/>.</summary>
internal sealed class GltfReader(ModelSource source)
{
    private const float Degrees = 180 / MathF.PI;

    /// <summary>glTF's cameras and lights point along -z, and Raster's along +z.</summary>
    private static readonly Matrix4x4 TurnAround = Matrix4x4.CreateScale(-1, 1, -1);

    /// <summary>What is being read, for the message if it turns out to be malformed.</summary>
    private string? place;

    public static Model Read(byte[] bytes, ModelSource source)
    {
        var reader = new GltfReader(source);
        try
        {
            return reader.ReadModel(new GltfDocument(bytes, source));
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // Without its validator, SharpGLTF reports a bad index or a value of the wrong type by whatever exception comes first.
            throw new InputException(source.Name, location: reader.place, inner: e, cause: e switch
            {
                InvalidDataException => e.Message,
                ArgumentOutOfRangeException or IndexOutOfRangeException => "an index, offset or value is out of range",
                NullReferenceException => "a required property is missing",
                _ => $"the glTF is malformed: {e.Message.Split('\n')[0]}",
            });
        }
    }

    private static ModelCamera CameraOf(SharpGLTF.Schema2.Camera camera, string name) => camera.Settings switch
    {
        CameraPerspective c when c.VerticalFOV is > 0 and < MathF.PI => new(name, TurnAround, c.VerticalFOV * Degrees, null, c.ZNear, c.ZFar),
        CameraOrthographic c when c.YMag != 0 && float.IsFinite(c.YMag) => new(name, TurnAround, 60, Math.Abs(c.YMag), c.ZNear, c.ZFar),
        _ => throw new InvalidDataException("its camera has no usable yfov or ymag"),
    };

    private static ModelLight LightOf(PunctualLight light) => new(
        TurnAround,
        light.Color * light.Intensity,
        light.LightType == PunctualLightType.Directional ? null : light.Range > 0 ? light.Range : float.PositiveInfinity,
        light.LightType != PunctualLightType.Spot ? null : light.OuterConeAngle > 0 ? 2 * light.OuterConeAngle * Degrees : 90);

    private static Matrix4x4[] InstancesOf(MeshGpuInstancing? instancing, GltfAccessors accessors, string file)
    {
        if (instancing is null || instancing.Accessors.Count == 0)
        {
            return [Matrix4x4.Identity];
        }

        int count = instancing.Accessors.Values.Min(accessor => accessor.Count);
        Limits.Check(file, "the number of instances", count, Limits.Parts);
        accessors.Reserve(64L * count);
        Vector3[]? moves = Column<Vector3>("TRANSLATION"), scales = Column<Vector3>("SCALE");
        var turns = Column<Vector4>("ROTATION");
        return [.. Enumerable.Range(0, count).Select(i =>
            new GltfNodeState(moves?[i] ?? default, turns?[i].AsQuaternion() ?? Quaternion.Identity, scales?[i] ?? Vector3.One, null, []).Local)];

        T[]? Column<T>(string name)
            where T : unmanaged => instancing.Accessors.TryGetValue(name, out var accessor) ? accessors.Read<T>(accessor) : null;
    }

    private static (int, Matrix4x4)[] JointsOf(Skin skin, GltfAccessors accessors)
    {
        var inverses = skin.GetInverseBindMatricesAccessor() is { } accessor ? accessors.Read<Matrix4x4>(accessor) : null;
        return [.. skin.Joints.Select((joint, i) => (joint.LogicalIndex, Handedness.Flip(inverses?[i] ?? Matrix4x4.Identity)))];
    }

    private Model ReadModel(GltfDocument document)
    {
        var root = document.Root;
        place = "accessors";
        var accessors = new GltfAccessors(root, source.Name);
        var materials = Each("materials", root.LogicalMaterials, material => GltfMaterials.Convert(material, document.Images));
        var skins = Each("skins", root.LogicalSkins, skin => JointsOf(skin, accessors));
        var meshes = Each("meshes", root.LogicalMeshes, mesh => mesh.Primitives
            .Where(primitive => primitive.GetVertexAccessor("POSITION") is not null)
            .Select(primitive => new GltfPrimitive(primitive, primitive.Material is { } own ? materials[own.LogicalIndex] : ModelMaterial.Default, accessors))
            .Where(primitive => !primitive.IsEmpty)
            .ToArray());
        var children = Each("nodes", root.LogicalNodes, node => node.VisualChildren.Select(child => child.LogicalIndex).ToArray());
        var nodes = Each("nodes", root.LogicalNodes, node =>
        {
            string name = new[] { node.Name, node.Mesh?.Name }.FirstOrDefault(name => !string.IsNullOrEmpty(name)) ?? $"node {node.LogicalIndex}";
            var own = node.LocalTransform;
            float[] weights = node.Mesh is null ? [] : [.. node.MorphWeights ?? []];
            return new GltfNode(name, own.IsMatrix ? new(default, default, default, own.Matrix, weights) : new(own.Translation, own.Rotation, own.Scale, null, weights))
            {
                Primitives = node.Mesh is { } mesh ? meshes[mesh.LogicalIndex] : [],
                Joints = node.Skin is { } skin ? skins[skin.LogicalIndex] : null,
                Instances = InstancesOf(node.GetGpuInstancing(), accessors, source.Name),
                Camera = node.Camera is { } camera ? CameraOf(camera, name) : null,
                Light = node.PunctualLight is { } light ? LightOf(light) : null,
            };
        });
        var animations = Each("animations", root.LogicalAnimations, animation => (
            string.IsNullOrEmpty(animation.Name) ? $"{animation.LogicalIndex}" : animation.Name,
            animation.Channels.Select(channel => GltfCurve.From(channel, accessors)).OfType<GltfCurve>().ToArray()));

        place = "scenes";
        var parentsFirst = LinkParents(nodes, children);
        var scene = root.DefaultScene ?? (root.LogicalScenes.Count > 0 ? root.LogicalScenes[0] : null);
        var shown = scene is null ? parentsFirst : Descend(scene.VisualChildren.Select(node => node.LogicalIndex), children);
        Limits.Check(source.Name, "the number of meshes to draw", shown.Sum(i => (long)nodes[i].Primitives.Length * nodes[i].Instances.Length), Limits.Parts);

        place = "nodes";
        var rig = new GltfRig(nodes, parentsFirst, shown, [.. animations]);
        var parts = rig.Pose().Parts;
        var origin = OriginOf(parts);
        rig.Shift = origin.Import(default);
        return new Model(source, origin == default ? parts : rig.Pose().Parts, origin) { Rig = rig };
    }

    private static Point3 OriginOf(IReadOnlyList<ModelPart> parts)
    {
        var extent = new Extent();
        foreach (var part in parts)
        {
            foreach (var corner in (ReadOnlySpan<Vector3>)[part.Mesh.BoundsMin, part.Mesh.BoundsMax])
            {
                var point = part.Transform.ApplyToPoint(corner);
                extent.Add(-point.X, point.Y, point.Z);
            }
        }

        // The shift is made in floats, so the origin must be one.
        return new Point3((float)extent.Origin.X, (float)extent.Origin.Y, (float)extent.Origin.Z);
    }

    /// <summary>The nodes at and below some roots, each once, depth first.</summary>
    private static List<int> Descend(IEnumerable<int> roots, int[][] children)
    {
        var (order, seen, pending) = (new List<int>(), new bool[children.Length], new Stack<int>(roots.Reverse()));
        while (pending.TryPop(out int node))
        {
            if (!seen[node])
            {
                seen[node] = true;
                order.Add(node);
                for (int i = children[node].Length - 1; i >= 0; i--)
                {
                    pending.Push(children[node][i]);
                }
            }
        }

        return order;
    }

    private List<int> LinkParents(GltfNode[] nodes, int[][] children)
    {
        for (int parent = 0; parent < nodes.Length; parent++)
        {
            foreach (int child in children[parent])
            {
                nodes[child].Parent = nodes[child].Parent < 0 || nodes[child].Parent == parent
                    ? parent
                    : throw new InputException(source.Name, "it is a child of two nodes", location: $"nodes[{child}]");
            }
        }

        var order = Descend(Enumerable.Range(0, nodes.Length).Where(i => nodes[i].Parent < 0), children);
        return order.Count == nodes.Length ? order : throw new InputException(
            source.Name, "its ancestors form a cycle", location: $"nodes[{Enumerable.Range(0, nodes.Length).Except(order).First()}]");
    }

    private TResult[] Each<T, TResult>(string list, IReadOnlyList<T> items, Func<T, TResult> convert) => [.. items.Select((item, index) =>
    {
        place = $"{list}[{index}]";
        return convert(item);
    })];
}

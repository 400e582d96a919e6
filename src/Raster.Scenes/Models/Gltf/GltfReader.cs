using System.Numerics;

namespace Raster.Scenes;

/// <summary>Reads glTF 2.0 and GLB into a <see cref="GltfRig"/>.</summary>
internal static class GltfReader
{
    public static Model Read(byte[] bytes, ModelSource source)
    {
        var document = new GltfDocument(bytes, source);
        var rig = RigOf(document, source.Name);
        try
        {
            var rest = rig.Pose();
            var origin = OriginOf(rest.Parts);
            rig.Shift = origin.Import(default);
            return new Model(source, origin == default ? rest : rig.Pose(), origin) { Rig = rig };
        }
        catch (InvalidDataException e)
        {
            throw new InputException(source.Name, e.Message, location: "nodes", inner: e);
        }
    }

    private static GltfRig RigOf(GltfDocument document, string file)
    {
        var root = document.Root;
        var accessors = new GltfAccessors(document, file);
        ModelMaterial[] materials = [.. root.Materials.Select(new GltfMaterials(root, document.Storage.Images).Convert)];
        var meshes = Array.ConvertAll(root.Meshes, mesh => PrimitivesOf(mesh, materials, accessors));
        GltfNode[] nodes = [.. root.Nodes.Select(new GltfNodes(root, accessors, meshes, file).Convert)];
        var animations = new List<(string, GltfCurve[])>();
        foreach (var animation in root.Animations)
        {
            string name = string.IsNullOrEmpty(animation.Name) ? $"{animations.Count}" : animation.Name;
            var curves = animation.Channels.Select(channel => GltfCurve.From(channel, animation, nodes.Length, accessors));
            animations.Add((name, [.. curves.OfType<GltfCurve>()]));
        }

        int[][] children = Array.ConvertAll(root.Nodes, node => NumbersOf(node.Children, nodes.Length));
        var parentsFirst = LinkParents(nodes, children, file);
        var shown = root.Scenes.Length == 0
            ? parentsFirst
            : Descend(NumbersOf(root.Scene.In(root.Scenes), nodes.Length), children);
        Limits.Check(file, "the number of meshes to draw",
            shown.Sum(i => (long)nodes[i].Primitives.Length * nodes[i].Instances.Length), Limits.Parts);
        return new GltfRig(nodes, parentsFirst, shown, animations);
    }

    private static int[] NumbersOf(GltfIndex[] nodes, int nodeCount) => Array.ConvertAll(nodes, node => node.Below(nodeCount));

    /// <summary>Those of a mesh's primitives that have something to draw.</summary>
    private static GltfPrimitive[] PrimitivesOf(MeshEntry mesh, ModelMaterial[] materials, GltfAccessors accessors)
    {
        try
        {
            return [.. mesh.Primitives
                .Where(primitive => primitive.Attributes.ContainsKey("POSITION"))
                .Select(primitive => new GltfPrimitive(
                    primitive, primitive.Material?.In(materials) ?? ModelMaterial.Default, accessors))
                .Where(primitive => !primitive.IsEmpty)];
        }
        catch (InvalidDataException e)
        {
            throw mesh.Path.Error(e.Message, e);
        }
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
        var order = new List<int>();
        var seen = new bool[children.Length];
        var pending = new Stack<int>(roots.Reverse());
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

    private static List<int> LinkParents(GltfNode[] nodes, int[][] children, string file)
    {
        for (int parent = 0; parent < nodes.Length; parent++)
        {
            foreach (int child in children[parent])
            {
                nodes[child].Parent = nodes[child].Parent < 0 || nodes[child].Parent == parent
                    ? parent
                    : throw new InputException(file, "it is a child of two nodes", location: $"nodes[{child}]");
            }
        }

        var order = Descend(Enumerable.Range(0, nodes.Length).Where(i => nodes[i].Parent < 0), children);
        if (order.Count < nodes.Length)
        {
            int unreached = Enumerable.Range(0, nodes.Length).Except(order).First();
            throw new InputException(file, "its ancestors form a cycle", location: $"nodes[{unreached}]");
        }

        return order;
    }
}

using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

internal static class ObjectFields
{
    private static readonly Shape MeshName = new TextShape("a mesh's name or path", () => BuiltInMeshes.Names);

    public static readonly RecordShape<SceneObject> Object = NodeFields.Placed(
        new RecordShape<SceneObject> { Name = "object", Exclusive = NodeFields.OnePlacing }.With(new()
        {
            { "material", MaterialFields.Reference, "By default a model's own materials, or plain grey.",
                (node, v, r) => node.Material = MaterialFields.Resolve(v, r) },
            { "layer", Integer(0, 31), "Cameras and lights can leave layers out; 0 by default.", (node, v) => node.Layer = v.Int },
            { "castShadows", Flag, "On by default.", (node, v) => node.CastShadows = v.Flag },
            { "receiveShadows", Flag, "On by default.", (node, v) => node.ReceiveShadows = v.Flag },
            { "id", Integer(0, (1 << 24) - 1), "Its number in the id image; by default, meshes count from 1.",
                (node, v) => node.Id = v.Int },
            { "mesh", MeshName, "A built-in mesh, or a model file.", ReadMesh },
            { "model", new LazyShape(() => ModelFields.Options), "How the model file is used." },
            { "children", new ListShape(new LazyShape(() => Object!)), "Objects that move with it.", ReadChildren },
        }));

    public static SceneObject Read(JsonValue json, SceneReader reader)
    {
        var node = Object.Apply(new(), json, reader);
        if (json["mesh"] is null && (json["material"] ?? json["model"]) is { } stray)
        {
            throw json.Error($"it has a \"{stray.Name}\" but no \"mesh\"");
        }

        if (node.Name is not null)
        {
            reader.NamedObjects.Add(node);
        }

        return node;
    }

    private static void ReadMesh(SceneObject node, JsonValue name, SceneReader reader)
    {
        if (!BuiltInMeshes.Names.Contains(name.Text))
        {
            ModelFields.Read(node, name, reader);
            return;
        }

        if (name.Parent!["model"] is { } options)
        {
            throw options.NameError($"\"{name.Text}\" is a built-in mesh, and only a model file has these settings");
        }

        var mesh = reader.Load($"mesh {name.Text}", name, () => BuiltInMeshes.Find(name.Text)!);
        reader.Later(() => node.Mesh = (Mesh)mesh.Load());
    }

    private static void ReadChildren(SceneObject node, JsonValue list, SceneReader reader)
    {
        foreach (var item in list.Items)
        {
            node.Children.Add(Read(item, reader));
        }
    }
}

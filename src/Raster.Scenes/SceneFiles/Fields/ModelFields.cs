using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>Objects whose mesh is a model file.</summary>
internal static class ModelFields
{
    private static readonly WordShape Axes = new("axis", "y", "z", "x");

    public static RecordShape Options => field ??= new("an object")
    {
        { "up", Axes, "The file's axis that points up; y by default." },
        { "materials", new MapShape(MaterialFields.Reference),
            "Replacements for the file's materials, by the names that `raster info` prints." },
        { "animation", new ChoiceShape(Text, Integer(0, 1_000_000)),
            "The name or number of the animation that loops; the first by default, or none." },
        { "camera", new ChoiceShape(Text, Integer(0, 1_000_000)),
            "The name or number of a camera in the file, to see the scene through." },
        { "lights", Flag, "Whether the file's own lights shine; on by default." },
    };

    public static void Read(SceneObject node, JsonValue path, SceneReader reader)
    {
        string file = reader.Find(path, BuiltInMeshes.Names);
        var asset = reader.Load($"model {file}", path, () => Model.Load(file, reader.Files));
        var json = path.Parent!["model"];
        var replacements = json?["materials"]?.Items.ToDictionary(item => item.Name, item => MaterialFields.Resolve(item, reader));
        reader.Later(() =>
        {
            var model = (Model)asset.Load();
            if (model.Origin != default && (reader.CameraHasPose || path.Parent["pose"] is not null))
            {
                var (x, y, z) = model.Origin;
                reader.Warn(path, FormattableString.Invariant(
                    $"the model was moved to the origin from ({x}, {y}, {z}), far out; poses must be measured from there"));
            }

            if (json is null && node.Material is { } material && !reader.IsBareModel && IsOneMesh(model))
            {
                // Thousands of objects may share a file, and then share its prepared mesh too.
                var merged = reader.Load($"merged {file}", path, model.ToMesh);
                var prepared = reader.Load($"prepared {material.GetTexture("_BumpMap") is null} {file}", path,
                    () => ModelShading.Prepare((Mesh)merged.Load(), material, linearColors: false, reader.Scene.Image.ColorSpace));
                node.Mesh = (Mesh)prepared.Load();
                return;
            }

            foreach (var item in json?["materials"]?.Items ?? [])
            {
                _ = model.MaterialNames.Contains(item.Name)
                    ? item
                    : throw item.NameError(Spelling.Unknown("model material", item.Name, model.MaterialNames));
            }

            if (reader.IsBareModel && node.Material is null)
            {
                reader.Files.OnBareModel?.Invoke(model, reader.Scene.Image with { });
            }

            Place(node, new ModelInstance(model, reader.Scene, new()
            {
                Up = json?["up"] is { } up ? (UpAxis)Axes.IndexOf(up) : reader.TurnsBareModel ? model.UsualUp : null,
                Material = node.Material,
                Materials = replacements,
                Animation = json?["animation"] is { Text: "none" }
                    ? "none"
                    : Choose("animation", json?["animation"], model.AnimationNames),
                Camera = Choose("camera", json?["camera"], json?["camera"] is null ? [] : model.CameraNames),
                Lights = json?["lights"]?.Flag ?? true,
            }), reader);
        });
    }

    private static bool IsOneMesh(Model model) =>
        model.Rig is null && (model.Parts.Count == 1 || model.Parts.All(part => part.Mesh.Topology == Topology.Triangles));

    private static string? Choose(string what, JsonValue? choice, IReadOnlyList<string> names) =>
        choice is null ? null
        : choice.Kind == JsonKind.Number && choice.Int < names.Count ? choice.Description
        : choice.Kind == JsonKind.Text && names.Contains(choice.Text) ? choice.Text
        : throw choice.Error(Spelling.Unknown(what, choice.Kind == JsonKind.Text ? choice.Text : choice.Description, names));

    private static void Place(SceneObject node, ModelInstance instance, SceneReader reader)
    {
        node.Children.Insert(0, instance.Root);
        foreach (var part in instance.Objects)
        {
            part.Layer = node.Layer;
            part.Id = node.Id;
            part.CastShadows = node.CastShadows;
            part.ReceiveShadows = node.ReceiveShadows;
        }

        reader.Scene.Camera = instance.Camera ?? reader.Scene.Camera;
        if (instance.Duration is { } duration)
        {
            reader.Animate(instance.Animate, duration);
        }

        if (reader.IsBareModel && reader.Scene is { DefaultLight: true, Environment: not null, Lights.Count: 0 })
        {
            Model.LightStage(reader.Scene, instance);
        }
    }
}

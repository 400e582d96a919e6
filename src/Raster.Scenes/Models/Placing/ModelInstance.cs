using System.Globalization;
using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>One use of a model in a scene: its objects, lights and camera, and how they move.</summary>
internal sealed class ModelInstance
{
    private readonly Model model;
    private readonly ColorSpace space;
    private readonly Matrix4x4 upright;
    private readonly int? animation, cameraNumber;
    private readonly SceneObject[] objects;
    private readonly Mesh?[] shownMeshes;
    private readonly Light[] lights;
    private double? shownTime;

    public ModelInstance(Model model, Scene scene, ModelOptions options)
    {
        this.model = model;
        space = scene.Image.ColorSpace;
        upright = Upright(options.Up);
        animation = options.Animation == "none" ? null
            : Choose("animation", options.Animation, model.AnimationNames) ?? (model.AnimationNames.Count > 0 ? 0 : null);
        cameraNumber = Choose("camera", options.Camera, model.CameraNames);
        foreach (string name in options.Materials?.Keys ?? [])
        {
            _ = model.MaterialNames.Contains(name) ? name : throw Lacks("material", name, model.MaterialNames);
        }

        var pose = animation is null ? model.Rest : model.Pose(animation.Value, scene.Time);
        var materials = ModelShading.MaterialsFor(pose.Parts, options, space);
        objects = [.. pose.Parts.Select((part, i) => new SceneObject(null, materials[i]) { Name = part.Name })];
        shownMeshes = new Mesh?[objects.Length];
        lights = options.Lights && pose.Lights.Count > 0 ? ModelLighting.LightsFor(model) : [];
        Camera = cameraNumber is { } number ? CameraFor(pose.Cameras[number], scene.Camera) : null;

        bool alone = model.Rig is null && objects.Length == 1 && upright.IsIdentity;
        Root = alone ? objects[0] : new SceneObject();
        Root.Name = Path.GetFileName(model.Name);
        foreach (var node in alone ? [] : (SceneNode?[])[.. objects, .. lights, Camera])
        {
            if (node is not null)
            {
                Root.Children.Add(node);
            }
        }

        Show(pose);
        shownTime = scene.Time;
    }

    /// <summary>The object that holds everything. A model of one mesh needs no other.</summary>
    public SceneObject Root { get; }

    /// <summary>The objects that have meshes.</summary>
    public IReadOnlyList<SceneObject> Objects => objects;

    /// <summary>The file's camera that was asked for.</summary>
    public Camera? Camera { get; }

    public bool HasLights => lights.Length > 0;

    /// <summary>The seconds that the animation takes; null if there is none.</summary>
    public double? Duration => animation is { } playing ? model.Rig!.Duration(playing) : null;

    public void Animate(double time)
    {
        if (animation is { } playing && time != shownTime)
        {
            Show(model.Pose(playing, time));
            shownTime = time;
        }
    }

    public void Attach(Scene scene)
    {
        scene.Objects.Add(Root);
        scene.Camera = Camera ?? scene.Camera;
        scene.Animation += animation is null ? null : Animate;
    }

    /// <summary>The turn that takes an axis of the file to +y. The file's x is negated by then.</summary>
    private static Matrix4x4 Upright(UpAxis? up) => up switch
    {
        null or UpAxis.Y => Matrix4x4.Identity,
        UpAxis.Z => new(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1),
        UpAxis.X => new(0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1),
        _ => throw new ArgumentOutOfRangeException(nameof(up)),
    };

    private static Camera CameraFor(ModelCamera own, Camera earlier)
    {
        // A glTF camera may see for ever, which a depth buffer of floats cannot.
        float near = own.Near > 0 || own.OrthographicSize is not null ? own.Near : 0.01f;
        return new Camera
        {
            Name = own.Name,
            FieldOfView = Math.Clamp(own.FieldOfView, 0.001f, 179.9f),
            OrthographicSize = own.OrthographicSize,
            Near = near,
            Far = own.Far > near && float.IsFinite(own.Far) ? own.Far : Math.Max(near, 0.001f) * 1e6f,
            Background = earlier.Background,
            Layers = earlier.Layers,
        };
    }

    private int? Choose(string what, string? name, IReadOnlyList<string> names) =>
        name is null ? null
        : names.ToList().IndexOf(name) is >= 0 and var index ? index
        : int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out index) && index < names.Count ? index
        : throw Lacks(what, name, names);

    private InputException Lacks(string what, string name, IReadOnlyList<string> names)
    {
        string known = names.Count == 0 ? "none" : string.Join(", ", names.Take(30).Select(other => $"'{other}'"));
        return new(model.Name, $"it has no {what} '{name}'; it has {known}");
    }

    private void Show(ModelPose pose)
    {
        var prepared = new Dictionary<Mesh, Mesh>();
        for (int i = 0; i < objects.Length; i++)
        {
            var part = pose.Parts[i];
            objects[i].LocalMatrix = part.Transform.Then(upright);
            if (shownMeshes[i] != part.Mesh)
            {
                shownMeshes[i] = part.Mesh;
                objects[i].Mesh = prepared.TryGetValue(part.Mesh, out var mesh) ? mesh
                    : prepared[part.Mesh] = ModelShading.Prepare(
                        part.Mesh, objects[i].Material!, linearColors: model.Rig is not null, space);
            }
        }

        for (int i = 0; i < lights.Length; i++)
        {
            lights[i].LocalMatrix = pose.Lights[i].Transform.Then(upright);
        }

        Camera?.LocalMatrix = pose.Cameras[cameraNumber!.Value].Transform.Then(upright);
    }
}

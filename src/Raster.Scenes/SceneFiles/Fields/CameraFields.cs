using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>The main camera, and cameras that draw into textures.</summary>
internal static class CameraFields
{
    private static readonly string[][] Rivals =
    [
        .. NodeFields.OnePlacing,
        ["intrinsics", "projection", "fieldOfView"],
        ["intrinsics", "projection", "orthographicSize"],
        ["projection", "near"],
        ["projection", "far"],
    ];

    public static readonly RecordShape<Camera> Camera = WithLens(new RecordShape<Camera> { Exclusive = Rivals });

    public static RecordShape<TextureCamera> TextureCamera => field ??= WithLens(
        new RecordShape<TextureCamera> { Required = ["name"], Exclusive = [.. Rivals, ["cube", "mirror"]] }.With(new()
        {
            { "width", Integer(1, Texture.MaxSize), "The texture's width; by default the picture's, or 256 for a cube.",
                (camera, v) => camera.Width = v.Int },
            { "height", Integer(1, Texture.MaxSize), "The texture's height; by default the picture's.",
                (camera, v) => camera.Height = v.Int },
            { "cube", Flag, "Captures all six directions as a cube map.", (camera, v) => camera.IsCube = v.Flag },
            { "mirror", Text, "A flat object's name: the camera sees what is reflected in it.",
                (camera, v, r) => camera.Mirror = r.ObjectNamed(v) },
        }));

    /// <summary>A camera that is not told where to be keeps the default view, which frames every object.</summary>
    public static void ReadMain(JsonValue json, SceneReader reader)
    {
        bool placed = (json["position"] ?? json["lookAt"] ?? json["pose"] ?? json["parent"] ?? json["projection"]) is not null;
        var scene = reader.Scene;
        scene.Camera = Read(Camera, placed ? new Camera { Background = scene.Camera.Background } : scene.Camera, json, reader);
        if (!placed)
        {
            LeaveToFraming(scene.Camera, json, reader);
        }

        if (scene.Camera.Intrinsics is { } intrinsics)
        {
            (scene.Image.Width, scene.Image.Height) = CalibrationFields.PictureSize(intrinsics, json, json.Parent!["image"]);
        }
    }

    public static void ReadTextureCameras(JsonValue list, SceneReader reader)
    {
        foreach (var item in list.Items)
        {
            var camera = Read(TextureCamera, new() { Background = reader.Scene.Camera.Background }, item, reader);
            if ((camera.IsCube || camera.Mirror is not null) && (item["intrinsics"] ?? item["projection"]) is { } unused)
            {
                throw unused.NameError($"a cube or a mirror cannot have its own \"{unused.Name}\"");
            }

            if (camera.Intrinsics is { } intrinsics)
            {
                (camera.Width, camera.Height) = CalibrationFields.PictureSize(intrinsics, item, item);
            }

            reader.Scene.TextureCameras.Add(reader.Scene.TextureCameras.All(other => other.Name != camera.Name)
                ? camera
                : throw item["name"]!.Error($"another texture camera is already named \"{camera.Name}\""));
        }
    }

    /// <summary>In a file, a framing camera chooses its own near, far and size, whatever is written.</summary>
    private static void LeaveToFraming(Camera camera, JsonValue json, SceneReader reader)
    {
        camera.LeaveLensToFraming();
        if (json["orthographicSize"] is { } size && Keyframes.AreIn(size))
        {
            // Its keys set it anew in every frame.
            camera.AutoFrame = true;
        }

        if ((json["near"] ?? json["far"]) is { } unused)
        {
            reader.Warn(unused, "a camera with no position frames the objects, and chooses its own near and far");
        }
    }

    private static T Read<T>(RecordShape<T> shape, T camera, JsonValue json, SceneReader reader)
        where T : Camera
    {
        shape.Apply(camera, json, reader);
        if (camera.OrthographicSize is null && camera.Near <= 0)
        {
            throw json["near"]!.Error("a camera with perspective needs a near distance above 0");
        }

        return camera.Far > camera.Near
            ? camera
            : throw (json["far"] ?? json["near"]!)
                .Error(FormattableString.Invariant($"far ({camera.Far}) must be greater than near ({camera.Near})"));
    }

    private static RecordShape<T> WithLens<T>(RecordShape<T> own)
        where T : Camera => NodeFields.Placed(own.Prepend(new()
    {
        { "parent", Text, "The name of an object to move with.", (camera, v, r) => NodeFields.Attach(camera, v, r) },
        { "fieldOfView", Keyframes.Of(Range(0.001, 179.9)), "Vertical, in degrees; 60 by default.",
            (camera, v) => camera.FieldOfView = v.Float },
        { "orthographicSize", Moving.Positive, "Half the view's height, for a view with no perspective.",
            (camera, v) => camera.OrthographicSize = v.Float },
        { "intrinsics", new LazyShape(() => CalibrationFields.Intrinsics), "A calibration, in place of a field of view.",
            (camera, v, _) => CalibrationFields.ReadIntrinsics(camera, v) },
        { "projection", new LazyShape(() => CalibrationFields.Projection),
            "OpenGL's view-to-clip matrix, row by row, in place of a field of view, near and far.",
            (camera, v, _) => CalibrationFields.ReadProjection(camera, v) },
        { "near", Number, "The nearest distance drawn; 0.3 by default.", (camera, v) => camera.Near = v.Float },
        { "far", Number, "The farthest distance drawn; 1000 by default.", (camera, v) => camera.Far = v.Float },
        { "background", Moving.Color, "The colour where nothing is drawn; black by default.",
            (camera, v) => camera.Background = v.Vector4 },
        { "layers", NodeFields.Layers, "The layers that it sees; all by default.", (camera, v) => camera.Layers = NodeFields.Mask(v) },
    }));
}

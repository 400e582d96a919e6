using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>The main camera, and cameras that draw into textures.</summary>
internal static class CameraFields
{
    public static readonly RecordShape<Camera> Camera = WithLens(new RecordShape<Camera> { Exclusive = [NodeFields.OneRotation] });

    public static RecordShape<TextureCamera> TextureCamera => field ??= WithLens(
        new RecordShape<TextureCamera> { Required = ["name"], Exclusive = [NodeFields.OneRotation, ["cube", "mirror"]] }.With(new()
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
        bool placed = (json["position"] ?? json["lookAt"] ?? json["parent"]) is not null;
        var framing = reader.Scene.Camera;
        reader.Scene.Camera = Read(Camera, placed ? new Camera { Background = framing.Background } : framing, json, reader);
    }

    public static void ReadTextureCameras(JsonValue list, SceneReader reader)
    {
        foreach (var item in list.Items)
        {
            var camera = Read(TextureCamera, new() { Background = reader.Scene.Camera.Background }, item, reader);
            reader.Scene.TextureCameras.Add(reader.Scene.TextureCameras.All(other => other.Name != camera.Name)
                ? camera
                : throw item["name"]!.Error($"another texture camera is already named \"{camera.Name}\""));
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
        { "near", Number, "The nearest distance drawn; 0.3 by default.", (camera, v) => camera.Near = v.Float },
        { "far", Number, "The farthest distance drawn; 1000 by default.", (camera, v) => camera.Far = v.Float },
        { "background", Moving.Color, "The colour where nothing is drawn; black by default.",
            (camera, v) => camera.Background = v.Vector4 },
        { "layers", NodeFields.Layers, "The layers that it sees; all by default.", (camera, v) => camera.Layers = NodeFields.Mask(v) },
    }));
}

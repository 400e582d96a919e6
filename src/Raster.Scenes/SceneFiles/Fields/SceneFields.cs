using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>The top of a scene file, and its settings for the whole picture.</summary>
internal static class SceneFields
{
    private static readonly WordShape ColorSpaces = new("colour space", "gamma", "linear");
    private static readonly WordShape Buffers = new("buffer", "color", "depth", "normal", "id");
    private static readonly WordShape Paths = new("rendering path", "forward", "deferred");
    private static readonly WordShape FogModes = new("fog mode", "none", "linear", "exponential", "exponentialSquared");

    private static readonly RecordShape<ImageSettings> Image = new()
    {
        { "width", Integer(1, Texture.MaxSize), "In pixels; 1280 by default.", (image, v) => image.Width = v.Int },
        { "height", Integer(1, Texture.MaxSize), "In pixels; 720 by default.", (image, v) => image.Height = v.Int },
        { "samples", new NumberShape(1, 8) { Whole = true, Only = [1, 2, 4, 8] }, "Coverage samples per pixel; 4 by default.",
            (image, v) => image.Samples = v.Int },
        { "supersampling", Integer(1, 8), "Draws this many times wider and higher, and averages.",
            (image, v) => image.Supersampling = v.Int },
        { "hdr", Flag, "Float colour, which may exceed 1.", (image, v) => image.Hdr = v.Flag },
        { "transparent", Flag, "Leaves out the background and the sky.", (image, v) => image.Transparent = v.Flag },
        { "colorSpace", ColorSpaces, "Gamma, the default, converts nothing.",
            (image, v) => image.ColorSpace = (ColorSpace)ColorSpaces.IndexOf(v) },
        { "buffer", Buffers, "What the picture shows.", (image, v) => image.Buffer = (ImageBuffer)Buffers.IndexOf(v) },
    };

    public static readonly RecordShape<Scene> Scene = new("a scene, which is an object")
    {
        { "$schema", Text, "For editors: the path of the file that `raster schema` wrote." },
        { "version", new NumberShape(1, 1) { Whole = true, Only = [1] }, "The version of the format." },
        { "description", Text, "What the scene shows." },
        { "image", Image, "The picture's size and kind.", (scene, v, r) => Image.Apply(scene.Image, v, r) },
        { "time", Number, "The moment that is drawn, in seconds.", (scene, v) => scene.Time = v.Number },
        { "fps", Range(0.001, 1e6), "Frames per second; 30 by default.", (scene, v) => scene.Fps = v.Number },
        { "turntable", Integer(1, 1_000_000_000), "Turns all the objects once in this many frames." },
        { "path", Paths, "How opaque objects are lit.", (scene, v) => scene.Path = (RenderPath)Paths.IndexOf(v) },
        { "pixelLights", Integer(0, 1024), "The most per-pixel lights on an object; 8 by default.",
            (scene, v) => scene.PixelLights = v.Int },
        { "shadowDistance", Positive, "How far from the camera directional shadows reach.",
            (scene, v) => scene.ShadowDistance = v.Float },
        { "ambient", Moving.Color, "Light from all sides; 0.2 grey by default.", (scene, v) => scene.Ambient = v.Rgb },
        { "fog", new LazyShape(() => Fog), "Fog, for the shaders that apply it.",
            (scene, v, r) => scene.Fog = Fog.Apply(new(), v, r) },
        { "materials", new MapShape(MaterialFields.Material), "Materials by name.", (_, v, r) => MaterialFields.ReadAll(v, r) },
        { "skybox", MaterialFields.Reference, "The material drawn behind everything.",
            (scene, v, r) => scene.Skybox = MaterialFields.Resolve(v, r) },
        { "environment", new LazyShape(() => EnvironmentFields.Environment), "Light and reflections from all around.",
            (_, v, r) => EnvironmentFields.Read(v, r) },
        { "objects", new ListShape(ObjectFields.Object), "What is drawn.", ReadObjects },
        { "camera", CameraFields.Camera, "The view. Without it, every object is framed.", (_, v, r) => CameraFields.ReadMain(v, r) },
        { "lights", new ListShape(LightFields.Light), "Without this, a light shines over the camera's shoulder.",
            (_, v, r) => LightFields.ReadAll(v, r) },
        { "textureCameras", new ListShape(new LazyShape(() => CameraFields.TextureCamera)), "Cameras that draw into textures.",
            (_, v, r) => CameraFields.ReadTextureCameras(v, r) },
        { "effects", new ListShape(new LazyShape(() => EffectFields.Entry)), "Image effects, in order.",
            (_, v, r) => EffectFields.ReadAll(v, r) },
    };

    private static RecordShape<Fog> Fog => field ??= new("an object")
    {
        { "mode", FogModes, "How it thickens with depth; exponentialSquared by default.",
            (fog, v) => fog.Mode = (FogMode)FogModes.IndexOf(v) },
        { "color", Moving.Color, "Its colour.", (fog, v) => fog.Color = v.Rgb },
        { "density", Keyframes.Of(NotNegative), "For the exponential modes; 0.01 by default.", (fog, v) => fog.Density = v.Float },
        { "start", Moving.Number, "The depth at which linear fog begins.", (fog, v) => fog.Start = v.Float },
        { "end", Moving.Number, "The depth at which linear fog hides everything; 300 by default.", (fog, v) => fog.End = v.Float },
    };

    private static void ReadObjects(Scene scene, JsonValue list, SceneReader reader)
    {
        foreach (var item in list.Items)
        {
            scene.Objects.Add(ObjectFields.Read(item, reader));
        }
    }
}

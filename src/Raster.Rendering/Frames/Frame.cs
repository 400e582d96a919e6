using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// The scene at one moment, and what every stage of drawing it shares. <see cref="Begin"/> works all of it out afresh.
/// </summary>
internal sealed class Frame(Renderer core)
{
    private static readonly Light Headlight = new() { Name = "default light", Intensity = 0.85f };
    private static readonly Matrix4x4 OverTheShoulder = Matrices.Rotation(new Vector3(30, 30, 0));

    private readonly List<FrameLight> lights = [];
    private readonly Lock findingAmbient = new();
    private int lightCount;
    private double time;
    private MinorLights? ambient;
    private Matrix4x4? previousViewProjection;

    public Painter Painter => field ??= new Painter(core, Contents);

    public ImagePool Pool { get; } = new();

    public PreparedCache Cache { get; } = new();

    public SceneContents Contents { get; } = new();

    public Scene Scene { get; private set; } = null!;

    public View MainView { get; private set; }

    public ReadOnlySpan<FrameLight> Lights => CollectionsMarshal.AsSpan(lights)[..lightCount];

    /// <summary>The texture cameras that some material reads.</summary>
    public HashSet<string> CamerasInUse { get; } = [];

    /// <summary>The part of every shader's variant that the scene decides.</summary>
    public VariantKey Key { get; private set; }

    /// <summary>The pixels of the final picture that must be drawn; null for all.</summary>
    public PixelRect? Window { get; set; }

    /// <summary>What to draw in place of the scene's own <see cref="ImageSettings.Buffer"/>, which is never written to.</summary>
    public ImageBuffer? WantedBuffer { get; set; }

    public PixelFormat ColorFormat => Scene.Image.Hdr ? PixelFormat.RgbaFloat
        : Scene.Image.ColorSpace == ColorSpace.Linear ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8;

    public ImageBuffer BufferOf(Scene scene) => WantedBuffer ?? scene.Image.Buffer;

    public void Begin(Scene scene, double at)
    {
        scene.Animation?.Invoke(at);
        Scene = scene;
        time = at;
        Window = null;
        ambient = null;
        previousViewProjection = null;
        Painter.Environment = null;
        Key = VariantKeys.Of(scene.Fog?.Mode ?? FogMode.None)
            | (scene.Image.ColorSpace == ColorSpace.Linear ? VariantKey.LinearColor : 0)
            | (scene.Environment is null ? 0 : VariantKey.Environment | VariantKey.Harmonics);
        Painter.CameraImages.Clear();
        Painter.Numbers.Clear();
        Contents.Gather(scene, Painter.Core);
        PrepareMaterials();
        MainView = MainViewOf(Contents);
        PlaceLights();
        Painter.Core.SetScene(scene, at);
    }

    public VariantKey KeyOf(Mesh mesh) => Key | (mesh.HasNormals ? 0 : VariantKey.NoNormals)
        | (mesh.Tangents is null ? VariantKey.NoTangents : 0) | (mesh.Colors is null ? VariantKey.NoColors : 0)
        | (mesh.Uvs2 is null ? VariantKey.NoSecondUv : 0);

    /// <summary>
    /// The light of the environment or the ambient colour. An environment is prefiltered only once something needs it.
    /// </summary>
    public MinorLights Ambient()
    {
        using var turn = findingAmbient.EnterScope();
        if (ambient is not { } result)
        {
            result = default;
            result.Harmonics[0] = Scene.Image.ColorSpace.Convert(Scene.Ambient);
            if (Scene.Environment is { } environment)
            {
                (Painter.Environment, result.Harmonics) =
                    environment.Prepare(Scene.Image.ColorSpace, Painter.Core.Threads, Painter.Core.Cancellation);
                foreach (ref var coefficient in result.Harmonics)
                {
                    coefficient *= environment.Intensity;
                }
            }

            ambient = result;
        }

        return result;
    }

    /// <summary>For the sky and effects, whose needs are in no view's plan.</summary>
    public void SupplyEnvironment(Needs needs)
    {
        if ((needs & Needs.Environment) != 0 && Scene.Environment is not null)
        {
            Painter.SetMinorLights(Ambient());
        }
    }

    /// <summary>The brightest directional light.</summary>
    public FrameLight Sun()
    {
        var sun = FrameLight.None;
        foreach (var light in Lights)
        {
            sun = light.IsDirectional && light.Brightness > sun.Brightness ? light : sun;
        }

        return sun;
    }

    public Matrix4x4 PreviousViewProjection()
    {
        if (previousViewProjection is null)
        {
            var before = MainView;
            if (Scene.Animation is { } animate)
            {
                var contents = new SceneContents();
                animate(time - 1 / Scene.Fps);
                contents.Gather(Scene);
                before = MainViewOf(contents);
                animate(time);
            }

            previousViewProjection = before.Matrix.Then(before.Projection);
        }

        return previousViewProjection.Value;
    }

    /// <summary>A target that holds the <see cref="Window"/> of a picture of this size. With no format, it holds depth.</summary>
    public FrameImage Rent(int width, int height, PixelFormat? format, int samples = 1) =>
        Pool.Rent(new ImageSpec(width, height, WindowOf(width, height), format, samples));

    public PixelRect WindowOf(int width, int height)
    {
        var whole = new PixelRect(0, 0, width, height);
        if (Window is not { } window)
        {
            return whole;
        }

        long across = Scene.Image.Width, down = Scene.Image.Height;
        int margin = width % across == 0 && height % down == 0 ? 0 : 2;
        int left = (int)((long)window.X * width / across) - margin, top = (int)((long)window.Y * height / down) - margin;
        int right = (int)((long)window.Right * width / across) + margin;
        int bottom = (int)((long)window.Bottom * height / down) + margin;
        return new PixelRect(left, top, right - left, bottom - top).Intersect(whole);
    }

    private View MainViewOf(SceneContents contents)
    {
        var camera = Scene.Camera;
        var image = Scene.Image;
        int scale = BufferOf(Scene) == ImageBuffer.Color ? image.Supersampling : 1;
        if (Math.Max(image.Width, image.Height) * scale > Texture.MaxSize)
        {
            throw new InvalidOperationException(
                $"{image.Width}x{image.Height} supersampled {scale} times is more than the limit of {Texture.MaxSize} pixels a side.");
        }

        var lens = Framing.LensOf(camera, contents, image.Width, image.Height);
        return new View(camera, lens, image.Width * scale, image.Height * scale) { IsMain = true };
    }

    private void PrepareMaterials()
    {
        CamerasInUse.Clear();
        var prepared = Scene.Skybox is { } sky ? Prepare(sky) : null;
        foreach (ref var placed in Contents.Objects)
        {
            var material = placed.Object.Material;
            placed.Material = prepared = prepared is not null && prepared.Material == material ? prepared : Prepare(material);
        }

        for (int i = 0; i < Scene.Effects.Count; i++)
        {
            foreach (var texture in Scene.Effects[i].Textures)
            {
                _ = texture.Camera is { } name && CamerasInUse.Add(name);
            }
        }
    }

    private PreparedMaterial Prepare(Material? material)
    {
        var prepared = Cache.Of(material);
        foreach (string name in prepared.Cameras)
        {
            CamerasInUse.Add(name);
        }

        return prepared;
    }

    private void PlaceLights()
    {
        lightCount = 0;
        foreach (var light in Contents.Lights)
        {
            AddLight(light, Lens.PoseOf(light));
        }

        if (!Contents.HasLights && Scene.DefaultLight)
        {
            AddLight(Headlight, OverTheShoulder.Then(MainView.Lens.Pose));
        }
    }

    private void AddLight(Light light, in Matrix4x4 pose)
    {
        if (lightCount == lights.Count)
        {
            lights.Add(new FrameLight());
        }

        lights[lightCount++].Place(light, pose, Scene.Image.ColorSpace);
    }
}

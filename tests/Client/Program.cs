// A user's program, written against release 0.1 and so using nothing newer. It prints a digest of everything that it makes.
// CI builds it in several ways, and they must all print the same. Its argument is the repository's folder.
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Raster;
using Raster.Capture;
using Raster.Scenes;
using Raster.ShaderLab;
using Raster.Shaders;
using static Raster.Hlsl;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string samples = Path.Join(args[0], "samples");
using var renderer = new SceneRenderer();

DrawWithCore();
MakeMeshesAndTextures();
RenderScenesFromCode();
RenderFiles();
SaveAndLoadImages();
ReadMistakes();

void DrawWithCore()
{
    var toClip = Uniform.Float4x4("toClip");
    var tints = Uniform.Array<Float4>("tints", 2);
    var image = Uniform.Sampler2D("image");
    var shader = Shader.Create(
        v => (Mul(toClip, v.Position + new Float4((Float)v.InstanceId * 0.4f, 0, 0, 0)), new { v.Uv, v.Normal, v.InstanceId }),
        i =>
        {
            var waves = Var(0f);
            For(1, 4, octave => waves.Value += Sin(i.Uv.X * 20 * (Float)octave) / (Float)octave);
            If(waves.Value > 1.2f, Discard);
            var color = image.Sample(i.Uv * 3) * tints[i.InstanceId] * Pow(Saturate(-Normalize(i.Normal).Z), 0.7f);
            return new FragmentOutput(color, CallSlow((a, b) => a + b, Fwidth(waves.Value), Fragment.Position / 100));
        });

    var options = new RenderTargetOptions { Samples = 4, Formats = [PixelFormat.Rgba8Srgb, PixelFormat.RgbaFloat], ReadableDepth = true };
    var target = new RenderTarget(150, 100, options);
    using var core = new Renderer(Backend.Auto, threads: 2);
    core.Begin(target);
    core.Clear(new Vector4(0.1f, 0.2f, 0.3f, 1));
    core.Set(toClip, Matrices.View(new Vector3(0, 0.5f, -2), Vector3.Zero).Then(Matrices.Perspective(40, 1.5f, 1.7f, 10)));
    core.Set(tints, [Vector4.One, new Vector4(1, 0.5f, 0, 0.5f)]);
    core.Set(image, ProceduralTexture.Find("bricks")!.Create(), new SamplerState(TextureFilter.Trilinear) { Anisotropy = 4 });
    core.Draw(BuiltInMeshes.Knot, shader, instances: 2);
    var stencil = new StencilState(1, new StencilFace(Compare.NotEqual, Pass: StencilOp.Replace));
    core.Draw(BuiltInMeshes.Sphere, shader, new RenderState { Blend = BlendState.Additive, Cull = Cull.Off, Stencil = stencil });
    core.End();

    Show("core colour", target.Color);
    Show("core floats", target.Colors[1]);
    Show("core depth", target.Depth);
    Console.WriteLine($"core stencil: {Digest(target.Stencil)}, {core.Statistics.Primitives} primitives");
}

void MakeMeshesAndTextures()
{
    var mesh = new Mesh(BuiltInMeshes.Cube.Positions, BuiltInMeshes.Cube.Indices).WithNormals().WithTangents().WithSmoothNormals();
    Console.WriteLine($"smooth normals: {Digest(MemoryMarshal.AsBytes(mesh.Extras[MeshTools.SmoothNormal].AsSpan()))}");

    var bricks = ProceduralTexture.Find("bricks")!.Create(new Dictionary<string, float[]> { ["size"] = [32] });
    Show("normal map", NormalMaps.FromHeight(bricks));
    Show("panorama", CubeMaps.FromPanorama(bricks, size: 8).Extract(face: 2));
    Show("cube", CubeMaps.FromFunction(4, direction => new Vector4(direction, 1)).Extract(level: 1));
}

void RenderScenesFromCode()
{
    var metal = new Material("pbr") { ["_BaseColor"] = new Vector3(0.9f, 0.6f, 0.2f), ["_Metallic"] = 1f };
    var fromFile = ShaderLabFile.Load(Path.Join(samples, "shaderlab", "Toon.shader"), new ShaderLabOptions { Root = samples });
    var knot = new SceneObject(BuiltInMeshes.Knot, metal) { Name = "knot", Position = new(0, 1, 0), Id = 7 };
    knot.Children.Add(new SceneObject(BuiltInMeshes.Sphere, new Material(fromFile.Shader)) { Position = new(1.2f, 0, 0) });
    var scene = new Scene
    {
        Image = new ImageSettings { Width = 96, Height = 64, Hdr = true, ColorSpace = ColorSpace.Linear },
        Camera = new Camera { Rotation = new(25, 10, 0), FieldOfView = 40 },
        Objects = { knot, new SceneObject(BuiltInMeshes.Plane) { Scale = new(0.4f) } },
        Lights =
        {
            new Light { Rotation = new(50, 20, 0), Shadows = ShadowMode.Soft, ShadowResolution = 128 },
            new Light { Type = LightType.Point, Position = new(0, 2, -1), Importance = LightImportance.NotImportant },
        },
        TextureCameras = { new TextureCamera { Name = "unused", IsCube = true } },
        Environment = EnvironmentLight.Studio(),
        Fog = new Fog { Density = 0.05f },
        Effects = { new Effect("bloom") },
        Animation = time => knot.Rotation = new(0, (float)time * 30, 0),
        Time = 1,
    };
    scene.Camera.Frame(scene);
    Console.WriteLine($"bounds: {scene.Bounds()}, {scene.FindWarnings().Count} warnings");

    Show("forward", renderer.Render(scene));
    Show("region", renderer.RenderInPlace(scene, new PixelRect(10, 20, 30, 40)));
    using (FrameCapture frame = renderer.Capture(scene))
    {
        foreach (var fragment in frame.Pixel(48, 40).Fragments)
        {
            SceneNode? drawn = ((DrawReason)fragment.Draw.Label!.Reason!).Object;
            Console.WriteLine($"fragment of {drawn}: {fragment.Outcome}, {fragment.Color}, {fragment.Debug().IsFaithful}");
        }
    }

    scene.Path = RenderPath.Deferred;
    foreach (var buffer in new[] { ImageBuffer.Color, ImageBuffer.Depth, ImageBuffer.Normal, ImageBuffer.Id })
    {
        scene.Image.Buffer = buffer;
        Show($"deferred {buffer}", renderer.Render(scene));
    }
}

void RenderFiles()
{
    foreach (string name in new[] { "toon.json", "mirror.json", "glass.json", "shaderlab/glow.json" })
    {
        var scene = SceneFile.Load(Path.Join(samples, name), new InputFiles { Root = samples }, "image.width=96", "image.height=54");
        Show(name, renderer.Render(scene));
    }

    string gltf = Path.Join(args[0], "tests", "Client", "triangle.gltf");
    foreach (string path in new[] { Path.Join(samples, "ribbon.obj"), Path.Join(samples, "color-cube.ply"), gltf })
    {
        var model = Model.Load(path);
        var scene = new Scene { Image = { Width = 64, Height = 64 }, Time = 0.5 };
        model.AddTo(scene, new ModelOptions { Up = UpAxis.Y });
        Show($"{Path.GetFileName(path)} of {model.ToMesh().PrimitiveCount} triangles", renderer.Render(scene));
    }
}

void SaveAndLoadImages()
{
    var scene = new Scene { Image = { Width = 40, Height = 30, Transparent = true }, Objects = { new(BuiltInMeshes.Capsule) } };
    var picture = renderer.Render(scene);
    foreach (var format in new[] { ImageFormat.Png, ImageFormat.WebP, ImageFormat.Exr })
    {
        Show($"{format}", SavedAndLoaded(picture, format, null));
    }

    foreach (var format in new[] { ImageFormat.Jpeg, ImageFormat.Gif, ImageFormat.Pfm })
    {
        // The JPEG library's last bit depends on the instructions that it was compiled for.
        var loaded = SavedAndLoaded(picture, format, new ImageOptions());
        Console.WriteLine($"{format}: {loaded.Width}x{loaded.Height} {loaded.Format}");
    }
}

void ReadMistakes()
{
    try
    {
        SceneFile.Load(new MemoryStream("{\n\"camera\": 3 }"u8.ToArray()), "bad.json");
    }
    catch (InputException mistake)
    {
        Console.WriteLine($"mistake in {mistake.File} on line {mistake.Line}");
    }
}

static Texture SavedAndLoaded(Texture picture, ImageFormat format, ImageOptions? options)
{
    using var file = new MemoryStream();
    picture.Save(file, format, options);
    file.Position = 0;
    return ImageFile.Load(file);
}

static void Show(string name, Texture picture)
{
    var bytes = picture.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb ? picture.Bytes : MemoryMarshal.AsBytes(picture.Floats);
    int distinct = MemoryMarshal.Cast<byte, int>(bytes).ToArray().Distinct().Count();
    Console.WriteLine($"{name}: {Digest(bytes)}, {distinct} distinct words");
}

static string Digest(ReadOnlySpan<byte> bytes) => Convert.ToHexString(SHA256.HashData(bytes))[..16];

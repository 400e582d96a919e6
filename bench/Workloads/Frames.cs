using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Benchmarks;

/// <summary>The whole-frame workloads, all 1920x1080.</summary>
internal static class Frames
{
    /// <summary>The scenes that have hand-written GLSL too.</summary>
    public static IReadOnlyList<string> Raced { get; } = ["fill", "texture", "dense", "pbr", "blend", "draws", "toon", "msaa"];

    public static IReadOnlyList<string> Names { get; } = [.. Raced, "lights", "bloom"];

    private static Material Plastic => new("blinn-phong") { ["_Diffuse"] = new Vector3(0.3f, 0.55f, 0.8f), ["_Gloss"] = 50 };

    public static Scene Create(string name) => name switch
    {
        "fill" => Stage(2.5f, Row(5, Shapes.Ball(48, 24), Plastic, spacing: 1, scale: 2.2f)),
        "texture" => Stage(2, Walls()),
        "dense" => Dense(1_000_000),
        "pbr" => Rings(new("cook-torrance") { ["_MainTex"] = Plaid(new(8, 3)), ["_Roughness"] = 0.4f, ["_Metallic"] = 0.2f }),
        "blend" => Stage(4.5f, Scatter(200, Shapes.Sheet(1, 1), Smoke(), new(3, 1.6f, 1), scale: 0.6f, tilt: 20)),
        "draws" => Draws(4000),
        "toon" => Rings(new("toon") { ["_Ramp"] = Ramp(), ["_Outline"] = 0.01f, ["_Color"] = new Vector3(0.9f, 0.7f, 0.5f) }),
        "msaa" => Rings(Plastic, samples: 4),
        "lights" => EightLights(),
        "bloom" => Bloom(),
        _ => throw new ArgumentException($"There is no workload '{name}'. Choose from: {string.Join(", ", Workload.Names)}."),
    };

    public static Scene Dense(int triangles)
    {
        int rows = (int)Math.Sqrt(triangles / 8.0);
        return Stage(2, Row(1, Shapes.Torus(4 * rows, rows), Plastic, spacing: 0, scale: 1.2f));
    }

    public static Scene Draws(int count) =>
        Stage(14, Scatter(count, Shapes.Ball(10, 6), Plastic, new(9, 5, 4), scale: 0.35f, tilt: 180));

    private static Scene Rings(Material material, int samples = 1) =>
        Stage(2.2f, Row(5, Shapes.Torus(160, 64), material, spacing: 0.9f, scale: 1.15f), samples);

    private static Scene EightLights()
    {
        var material = new Material("forward");
        var scene =
            Stage(3, [.. Row(5, Shapes.Torus(80, 32), material, 1.1f, 0.8f),
                new(Shapes.Sheet(1, 1), material) { Position = new(0, 0, 1.5f), Scale = new(5) }]);
        scene.Lights[0].Shadows = ShadowMode.Soft;
        for (int i = 0; i < 7; i++)
        {
            scene.Lights.Add(new Light
            {
                Type = i % 2 == 0 ? LightType.Point : LightType.Spot,
                Position = new(i - 3, i % 3 - 1, -1.2f),
                Color = new(i % 2, i / 2 % 2, 0.5f),
                Range = 4,
                SpotAngle = 70,
                Shadows = i < 2 ? ShadowMode.Hard : default,
            });
        }

        return scene;
    }

    private static Scene Bloom()
    {
        var scene = Rings(Plastic);
        scene.Image.Hdr = true;
        scene.Effects.Add(new Effect("bloom"));
        scene.Effects.Add(new Effect("tone-map"));
        return scene;
    }

    private static Scene Stage(float distance, IEnumerable<SceneObject> objects, int samples = 1)
    {
        var scene = new Scene
        {
            Image = new ImageSettings { Width = 1920, Height = 1080, Samples = samples },
            Camera =
                new Camera { Position = new(0, 0, -distance), FieldOfView = 50, Far = 200, Background = new(0.25f, 0.25f, 0.3f, 1) },
            Lights = { new Light { Rotation = new(35, -30, 0) } },
        };
        objects.ToList().ForEach(scene.Objects.Add);
        return scene;
    }

    private static IEnumerable<SceneObject> Row(int count, Mesh mesh, Material material, float spacing, float scale) =>
        Enumerable.Range(-count / 2, count).Select(i =>
            new SceneObject(mesh,
                material)
            { Position = new(i * spacing, 0, 0.2f * Math.Abs(i)), Rotation = new(60 + 10 * i, 25 * i, 0), Scale = new(scale) });

    private static IEnumerable<SceneObject> Scatter(int count, Mesh mesh, Material material, Vector3 reach, float scale, float tilt)
    {
        var random = new Random(7);
        return Enumerable.Range(0, count).Select(_ =>
            new SceneObject(mesh, material) { Position = Within(reach), Rotation = Within(new(tilt, tilt, 180)), Scale = new(scale) });

        Vector3 Within(Vector3 size) =>
            size * (2 * new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) - Vector3.One);
    }

    private static SceneObject[] Walls()
    {
        var material = new Material("single-texture") { ["_MainTex"] = Plaid(new(10)), ["_Specular"] = new Vector3(0.2f) };
        return
        [
            new(Shapes.Sheet(1, 1), material) { Position = new(0, -2, 12), Rotation = new(90, 0, 0), Scale = new(35) },
            new(Shapes.Sheet(1, 1), material) { Position = new(0, 0, 22), Rotation = new(0, -15, 0), Scale = new(35) },
        ];
    }

    private static Material Smoke() => new("alpha-blend") { ["_MainTex"] = Shapes.Plaid(256, fades: true), ["_AlphaScale"] = 0.5f };

    private static MaterialTexture Plaid(Vector2 tiling) => new(Shapes.Plaid(1024, fades: false)) { Tiling = tiling };

    private static MaterialTexture Ramp() =>
        new(Texture.FromBytes(64, 1, [.. Enumerable.Range(0, 256).Select(i => (byte)(i % 4 == 3 ? 255 : 60 + i / 64 * 65))]))
        {
            Sampler = new SamplerState(TextureFilter.Trilinear, TextureWrap.Clamp),
        };
}

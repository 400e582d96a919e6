using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using static Raster.Benchmarks.Staging;

namespace Raster.Benchmarks;

/// <summary>Eight scenes of one material and one light, each of which leans on one part of a rasterizer.</summary>
internal static class PlainScenes
{
    public static OrderedDictionary<string, Func<Random, Scene>> All { get; } = new()
    {
        ["fill"] = _ => Fill(),
        ["texture"] = _ => Walls(),
        ["dense"] = _ => Dense(1_000_000),
        ["pbr"] = _ => Stage(2.2f, Knots(Metal(PixelFormat.Rgba8))),
        ["blend"] = Blend,
        ["draws"] = random => Draws(random, 4000),
        ["toon"] = _ => Stage(2.2f, Knots(Toon)),
        ["msaa"] = _ => Stage(2.2f, Knots(Plastic), samples: 4),
    };

    private static Material Toon => new("toon")
    {
        ["_Ramp"] = new MaterialTexture(Textures.Ramp()) { Sampler = new(TextureFilter.Trilinear, TextureWrap.Clamp) },
        ["_Outline"] = 0.015f,
        ["_Color"] = new Vector3(0.9f, 0.7f, 0.5f),
    };

    public static Material Metal(PixelFormat format) =>
        new("cook-torrance") { ["_MainTex"] = Plaid(new(12, 2), format), ["_Roughness"] = 0.4f, ["_Metallic"] = 0.2f };

    public static Material Cloth(PixelFormat format) =>
        new("single-texture") { ["_MainTex"] = Plaid(new(9), format), ["_Specular"] = new Vector3(0.2f) };

    public static Scene Dense(int triangles)
    {
        int around = (int)Math.Sqrt(triangles / 25.0);
        return Stage(2.2f, [new(Shapes.Knot(triangles / 2 / around, around), Plastic) { Rotation = new(20, 25, 0) }]);
    }

    public static Scene Draws(Random random, int count)
    {
        var (ball, material) = (Shapes.Ball(10, 6), Plastic);
        return Stage(14, Many(count, _ => random.Tossed(ball, material, new(9, 5, 4), scale: 0.35f, tilt: 180)));
    }

    private static Scene Fill()
    {
        var (ball, material) = (Shapes.Ball(48, 24), Plastic);
        return Stage(2.4f, Many(6, i => new SceneObject(ball, material)
        {
            Position = 1.2f * new Vector3(i % 3 - 1, i / 3 - 0.5f, 0),
            Scale = new(1.8f),
        }));
    }

    private static Scene Walls()
    {
        var material = Cloth(PixelFormat.Rgba8);
        var wall = new SceneObject(Shapes.Sheet(1, 1), material)
        {
            Position = new(0, 5, 25),
            Rotation = new(0, -20, 0),
            Scale = new(35),
        };
        return Stage(4, [Floor(material, new(0, -1, 10), 30), wall]).SeenFrom(new(0, 1, -4), new(0, 0, 3));
    }

    private static Scene Blend(Random random)
    {
        var (quad, material) = (Shapes.Sheet(1, 1), Smoke);
        return Stage(4.5f, Many(200, _ => random.Tossed(quad, material, new(3, 1.6f, 1), scale: 0.6f, tilt: 0)));
    }
}

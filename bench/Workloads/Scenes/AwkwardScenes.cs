using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using static Raster.Benchmarks.Staging;

namespace Raster.Benchmarks;

/// <summary>Eight kinds of real content that rasterizers tend to handle badly.</summary>
internal static class AwkwardScenes
{
    public static OrderedDictionary<string, Func<Random, Scene>> All { get; } = new()
    {
        ["slivers"] = random => Stage(4.5f, [new(Shapes.Cards(random, 3000, new(3, 1.6f, 1), new(0.004f, 3)), Plastic)]),
        ["foliage"] = random => Stage(4.5f, [new(Shapes.Cards(random, 4000, new(3.5f, 2, 1), new(0.3f)), Leaf)]),
        ["city"] = City,
        ["big-texture"] = _ => BigTexture(),
        ["materials"] = Materials,
        ["thumbnail"] = _ => Thumbnail(),
        ["particles"] = random =>
            Stage(4.5f, [new(Shapes.Cards(random, 30_000, new(3.5f, 2, 1), new(0.04f)), Smoke)], samples: 4),
        ["stencil"] = ShadowVolumes,
    };

    private static Material Leaf => new("alpha-test") { ["_MainTex"] = Textures.Leaf(256), ["_Cutoff"] = 0.5f };

    /// <summary>1,600 towers from the street, so that the nearest few hide the rest.</summary>
    private static Scene City(Random random)
    {
        var (block, material) = (Shapes.Block(40, 20), Plastic);
        var towers = Many(40 * 40, i => new SceneObject(block, material)
        {
            Position = 3 * new Vector3(i % 40 - 20, 0, i / 40),
            Scale = new(2.2f, random.Between(6, 16), 2.2f),
        });
        return Stage(5, towers).SeenFrom(new(1.5f, 1.5f, -5), new(6, 1.5f, 20));
    }

    /// <summary>A texture far larger than the cache, turned so that a row of pixels runs down its columns.</summary>
    private static Scene BigTexture()
    {
        var material = new Material("single-texture") { ["_MainTex"] = Textures.Plaid(4096), ["_Specular"] = new Vector3(0.2f) };
        return Stage(3, [new(Shapes.Sheet(1, 1), material) { Rotation = new(20, 10, 80), Scale = new(4) }]);
    }

    /// <summary>600 balls, each with a material of its own, from three shaders and 32 textures.</summary>
    private static Scene Materials(Random random)
    {
        string[] shaders = ["single-texture", "cook-torrance", "unlit"];
        var textures = Many(32, _ => Textures.Plaid(512, tint: new Vector3(0.75f) + random.Within(new(0.25f))));
        var materials = Many(600, i => new Material(shaders[random.Next(shaders.Length)]) { ["_MainTex"] = textures[i % 32] });
        var ball = Shapes.Ball(24, 12);
        return Stage(11, materials.Select(material => random.Tossed(ball, material, new(7, 4, 3), scale: 0.9f, tilt: 180)));
    }

    private static Scene Thumbnail()
    {
        var scene = Stage(2.2f, [new(Shapes.Knot(320, 32), Plastic) { Rotation = new(20, 25, 0) }], samples: 4);
        (scene.Image.Width, scene.Image.Height) = (256, 256);
        return scene;
    }

    /// <summary>Sixty volumes flip the stencil where they cut a wall, and a dark veil is drawn where it is set.</summary>
    private static Scene ShadowVolumes(Random random)
    {
        var flip = new StencilState(0, new StencilFace(Compare.Always, DepthFail: StencilOp.Invert));
        var volume = new Material("color")
        {
            Queue = 2100,
            State = state => state with { Cull = Cull.Off, DepthWrite = false, ColorMask = ColorMask.None, Stencil = flip },
        };
        var whereSet = new StencilState(0, new StencilFace(Compare.NotEqual));
        var veil = new Material("color")
        {
            ["_Color"] = new Vector4(0, 0, 0, 0.5f),
            Queue = 2200,
            State = state => state with { DepthTest = Compare.Always, Blend = BlendState.Transparent, Stencil = whereSet },
        };
        var (quad, ball) = (Shapes.Sheet(1, 1), Shapes.Ball(24, 12));
        return Stage(5.5f,
        [
            new(quad, Plastic) { Scale = new(7) },
            .. Many(60, _ => random.Tossed(ball, volume, new(3, 1.6f, 0), scale: 2, tilt: 0)),
            new(quad, veil) { Position = new(0, 0, -3), Scale = new(3) },
        ]);
    }
}

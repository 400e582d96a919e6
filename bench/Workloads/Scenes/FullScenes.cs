using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using static Raster.Benchmarks.Staging;

namespace Raster.Benchmarks;

/// <summary>Frames as a game has them: with shadows, many lights, linear colour, effects, or much that is hidden.</summary>
internal static class FullScenes
{
    public static OrderedDictionary<string, Func<Random, Scene>> All { get; } = new()
    {
        ["shadows"] = _ => Shadows(),
        ["lights"] = _ => EightLights(),
        ["forward-lights"] = random => SmallLights(random, RenderPath.Forward),
        ["deferred-lights"] = random => SmallLights(random, RenderPath.Deferred),
        ["srgb"] = _ => Linear(),
        ["bloom"] = _ => Bloom(),
        ["effects"] = _ => Effects(),
        ["hidden"] = Hidden,
    };

    private static Scene Shadows()
    {
        var material = new Material("forward") { ["_Diffuse"] = new Vector3(0.8f), ["_Specular"] = new Vector3(0.2f) };
        var scene = Stage(4, [.. Knots(material), Floor(material, new(0, -1.1f, 0), 12)])
            .SeenFrom(new(0, 2.4f, -3.6f), new(0, -0.4f, 0));

        // From behind, so that the shadows fall toward the camera.
        scene.Lights[0].Rotation = new(50, -140, 0);
        scene.Lights[0].Shadows = ShadowMode.Soft;
        return scene;
    }

    /// <summary>The sun, four point lights and three spots. One of each kind casts shadows.</summary>
    private static Scene EightLights()
    {
        var (material, ring) = (new Material("forward"), Shapes.Torus(80, 32));
        var rings = Enumerable.Range(-2, 5).Select(i => new SceneObject(ring, material)
        {
            Position = new(1.1f * i, 0, 0.2f * Math.Abs(i)),
            Rotation = new(60 + 10 * i, 25 * i, 0),
            Scale = new(0.8f),
        });
        var scene = Stage(3, [.. rings, new(Shapes.Sheet(1, 1), material) { Position = new(0, 0, 1.5f), Scale = new(5) }]);
        (scene.Lights[0].Shadows, scene.Lights[0].Intensity) = (ShadowMode.Soft, 0.4f);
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

    /// <summary>Sixteen point lights among 25 knots on a floor. Each light reaches a small part of the picture.</summary>
    private static Scene SmallLights(Random random, RenderPath path)
    {
        var material = new Material("surface-blinn-phong") { ["_Color"] = new Vector3(0.85f), ["_Shininess"] = 0.3f };
        var knot = Shapes.Knot(120, 16);
        var knots = Many(25, i => new SceneObject(knot, material)
        {
            Position = new(2 * (i % 5 - 2), 0.6f, 1.6f * (i / 5 - 2)),
            Rotation = random.Within(new(40, 180, 180)),
            Scale = new(0.55f),
        });
        var scene = Stage(7, [.. knots, Floor(material, Vector3.Zero, 14)]).SeenFrom(new(0, 5, -6), new(0, 0, -0.6f));
        scene.Lights[0].Intensity = 0.2f;
        for (int i = 0; i < 16; i++)
        {
            scene.Lights.Add(new Light
            {
                Type = LightType.Point,
                Position = new(2 * (i % 4 - 1.5f), 0.7f, 1.6f * (i / 4 - 1.5f)),
                Color = new Vector3(0.6f) + random.Within(new(0.4f)),
                Intensity = 2,
                Range = 2.5f,
            });
        }

        (scene.Path, scene.PixelLights) = (path, scene.Lights.Count);
        return scene;
    }

    private static Scene Linear()
    {
        var wall = new SceneObject(Shapes.Sheet(1, 1), PlainScenes.Cloth(PixelFormat.Rgba8Srgb))
        {
            Position = new(0, 0, 5),
            Rotation = new(0, -15, 0),
            Scale = new(16),
        };
        var scene = Stage(2.8f, [.. Knots(PlainScenes.Metal(PixelFormat.Rgba8Srgb)), wall]);
        scene.Image.ColorSpace = ColorSpace.Linear;
        return scene;
    }

    private static Scene Bloom()
    {
        var scene = Stage(2.2f, Knots(Plastic));
        scene.Image.Hdr = true;
        scene.Effects.Add(new Effect("bloom") { ["_LuminanceThreshold"] = 0.3f });
        scene.Effects.Add(new Effect("tone-map"));
        return scene;
    }

    private static Scene Effects()
    {
        var scene = Stage(2.2f, Knots(Plastic));
        scene.Effects.Add(new Effect("color-adjust") { ["_Brightness"] = 1.2f, ["_Saturation"] = 1.4f, ["_Contrast"] = 1.1f });
        scene.Effects.Add(new Effect("gaussian-blur"));
        scene.Effects.Add(new Effect("vignette"));
        return scene;
    }

    /// <summary>500 knots, a million triangles in all, of which only those at the sides show past a wall.</summary>
    private static Scene Hidden(Random random)
    {
        var (knot, material) = (Shapes.Knot(100, 10), Plastic);
        var wall = new SceneObject(Shapes.Sheet(1, 1), PlainScenes.Cloth(PixelFormat.Rgba8))
        {
            Position = new(0, 0, -8),
            Scale = new(3.9f),
        };
        return Stage(14, [.. Many(500, _ => random.Tossed(knot, material, new(9, 5, 3), scale: 0.7f, tilt: 180)), wall]);
    }
}

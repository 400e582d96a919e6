using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Benchmarks;

/// <summary>The camera, sun, materials and arrangements that the scenes share.</summary>
internal static class Staging
{
    public static Material Plastic => new("blinn-phong") { ["_Diffuse"] = new Vector3(0.3f, 0.55f, 0.8f), ["_Gloss"] = 50 };

    public static Material Smoke => new("alpha-blend") { ["_MainTex"] = Textures.Puff(256), ["_AlphaScale"] = 0.5f };

    public static MaterialTexture Plaid(Vector2 tiling, PixelFormat format = PixelFormat.Rgba8) =>
        new(Textures.Plaid(1024, format)) { Tiling = tiling };

    /// <summary>A 1920x1080 view along +z, from so far before the origin.</summary>
    public static Scene Stage(float distance, IEnumerable<SceneObject> objects, int samples = 1)
    {
        var scene = new Scene
        {
            Image = new ImageSettings { Width = 1920, Height = 1080, Samples = samples },
            Camera = new Camera
            {
                Position = new(0, 0, -distance),
                FieldOfView = 50,
                Far = 200,
                Background = new(0.25f, 0.25f, 0.3f, 1),
            },
            Lights = { new Light { Rotation = new(35, -30, 0) } },
        };
        objects.ToList().ForEach(scene.Objects.Add);
        return scene;
    }

    public static Scene SeenFrom(this Scene scene, Vector3 eye, Vector3 target)
    {
        scene.Camera.Position = eye;
        scene.Camera.LookAt(target);
        return scene;
    }

    /// <summary>Five knots side by side, of 20,480 triangles each.</summary>
    public static IEnumerable<SceneObject> Knots(Material material)
    {
        var knot = Shapes.Knot(320, 32);
        return Enumerable.Range(-2, 5).Select(i => new SceneObject(knot, material)
        {
            Position = new(1.1f * i, 0, 0.2f * Math.Abs(i)),
            Rotation = new(15 * i, 30 * i, 40 * i),
        });
    }

    /// <summary>A square that faces up, from <c>-reach</c> to <c>reach</c> about its centre.</summary>
    public static SceneObject Floor(Material material, Vector3 centre, float reach) =>
        new(Shapes.Sheet(1, 1), material) { Position = centre, Rotation = new(90, 0, 0), Scale = new(reach) };

    /// <summary>An object at a random place, spun about z and tipped by up to so many degrees.</summary>
    public static SceneObject Tossed(this Random random, Mesh mesh, Material material, Vector3 reach, float scale, float tilt) =>
        new(mesh, material)
        {
            Position = random.Within(reach),
            Rotation = random.Within(new(tilt, tilt, 180)),
            Scale = new(scale),
        };

    public static T[] Many<T>(int count, Func<int, T> create) => [.. Enumerable.Range(0, count).Select(create)];
}

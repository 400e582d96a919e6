using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;

namespace Raster.ShaderLab.Tests;

/// <summary>Small scenes for whole shaders.</summary>
internal static class Stage
{
    public static Material Material(string text) => new(ShaderLabFile.Parse(text).Shader);

    /// <summary>A quad that exactly fills an orthographic view, with a white light from behind the camera.</summary>
    public static Scene Quad(Material material, int size = 8) => new()
    {
        Image = new() { Width = size, Height = size, Samples = 1, Hdr = true },
        Camera =
            new() { Position = new(0, 0, -2), OrthographicSize = 0.5f, Near = 1, Far = 5, Background = new(0.25f, 0.5f, 0.75f, 1) },
        Ambient = new(0.125f),
        Lights = { new Light() },
        Objects = { new SceneObject(BuiltInMeshes.Quad, material) },
    };

    /// <summary>A squashed sphere that casts a shadow on a floor.</summary>
    public static Scene Lit(Material material) => new()
    {
        Image = new() { Width = 64, Height = 48, Samples = 1, Hdr = true },
        Camera = new() { Position = new(0.2f, 1.6f, -2.4f), Rotation = new(25, 0, 0), Far = 30 },
        Lights =
            { new Light { Rotation = new(50, -40, 0), Color = new(1, 0.9f, 0.7f), Shadows = ShadowMode.Soft, ShadowResolution = 128 } },
        Objects =
        {
            new SceneObject(BuiltInMeshes.Sphere,
                material) { Position = new(0, 0.7f, 0), Rotation = new(10, 20, 30), Scale = new(1.3f, 0.9f, 1) },
            new SceneObject(BuiltInMeshes.Plane, material) { Scale = new(0.4f) },
        },
    };

    public static Texture Render(Scene scene)
    {
        using var renderer = new SceneRenderer(threads: 1);
        return renderer.Render(scene);
    }

    public static Texture Noise(int seed)
    {
        var random = new Random(seed);
        byte[] bytes = new byte[16 * 16 * 4];
        random.NextBytes(bytes);
        return Texture.FromBytes(16, 16, bytes);
    }

    public static void AssertNear(Vector3 expected, Vector4 actual, float tolerance = 1e-5f) =>
        Assert.True(Vector3.Distance(expected, actual.AsVector3()) <= tolerance, $"Expected {expected}, but got {actual}.");

    public static float MeanDifference(Texture a, Texture b) =>
        a.Floats.ToArray().Zip(b.Floats.ToArray(), (x, y) => Math.Abs(x - y)).Average();
}

using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.Scenes.Tests;

/// <summary>Small scenes whose pictures can be worked out by hand.</summary>
internal static class Stage
{
    /// <summary>The side of the picture. It is odd, so that a pixel's centre lies on every whole tenth of a unit.</summary>
    public const int Side = 81;

    public static readonly Vector3 Red = Vector3.UnitX, Green = Vector3.UnitY, Blue = Vector3.UnitZ;

    /// <summary>A float picture along +z from z = -10 with no perspective and no light, ten pixels to the unit.</summary>
    public static Scene Flat(params SceneObject[] objects)
    {
        var scene = new Scene
        {
            Image = new ImageSettings { Width = Side, Height = Side, Samples = 1, Hdr = true },
            Camera = new Camera { Position = new(0, 0, -10), OrthographicSize = Side / 20f, Near = 1, Far = 21 },
            Ambient = Vector3.Zero,
            DefaultLight = false,
        };
        Array.ForEach(objects, scene.Objects.Add);
        return scene;
    }

    /// <summary>Three solids on a floor, seen with perspective.</summary>
    public static Scene Still(Func<Vector3, Material> material)
    {
        var scene = new Scene
        {
            Image = new ImageSettings { Width = 101, Height = 67, Samples = 1 },
            Camera = new Camera { Position = new(0, 2.5f, -5), Rotation = new(22, 0, 0), FieldOfView = 40, Far = 30 },
            Objects =
            {
                new(BuiltInMeshes.Plane, material(new(0.6f))),
                new(BuiltInMeshes.Sphere, material(new(0.9f, 0.3f, 0.2f))) { Position = new(-1.4f, 0.5f, 0) },
                new(BuiltInMeshes.Cube, material(new(0.3f, 0.6f, 0.9f))) { Position = new(1.4f, 0.5f, 0), Rotation = new(0, 30, 0) },
                new(BuiltInMeshes.Capsule, material(new(0.9f, 0.8f, 0.3f))) { Position = new(0, 1, 0.6f) },
            },
            Lights =
            {
                new() { Rotation = new(40, -50, 0), Intensity = 0.5f, Shadows = ShadowMode.Soft, ShadowResolution = 256 },
                new() { Type = LightType.Point, Position = new(0, 2, -1.5f), Shadows = ShadowMode.Hard, ShadowResolution = 64 },
                new() { Type = LightType.Spot, Position = new(3, 3, -1), Rotation = new(45, -70, 0), SpotAngle = 50, Range = 20 },
            },
        };
        return scene;
    }

    /// <summary>A square that faces the camera of <see cref="Flat"/>.</summary>
    public static SceneObject Card(Material material, float size = 20, float x = 0, float y = 0, float z = 0) =>
        new(BuiltInMeshes.Quad, material) { Position = new(x, y, z), Scale = new(size) };

    public static Material Color(Vector3 color) => new("color") { ["_Color"] = color };

    public static Material Matte() => new("forward") { ["_Specular"] = Vector3.Zero };

    public static Material Pbr(Vector3 color) => new("pbr") { ["_BaseColor"] = color, ["_Metallic"] = color.X / 2 };

    public static Material Blended(Vector3 color, float alpha) => new("color")
    {
        ["_Color"] = new Vector4(color, alpha),
        Queue = RenderQueue.Transparent,
        State = state => state with { Blend = BlendState.Transparent, DepthWrite = false },
    };

    public static ShaderPass Pass(Func<Float4> color) =>
        new(LightMode.Always, _ => Shader.Create(v => Engine.ObjectToClip(v.Position), color));

    public static Material Custom(params ShaderPass[] passes) =>
        new(new MaterialShader("custom", [], passes) { Queue = RenderQueue.Transparent });

    public static Effect Filter(Func<Float2, Float4> color, int? reach = 0) =>
        new(new EffectShader("filter", [], ShaderPass.FullScreen("filter", color))
        {
            Reach = reach is { } pixels ? _ => pixels
            : null
        });

    public static Texture Render(this Scene scene, PixelRect? region = null)
    {
        using var renderer = new SceneRenderer(threads: 1);
        return renderer.Render(scene, region);
    }

    /// <summary>The pixel of a <see cref="Flat"/> picture at a place in the world.</summary>
    public static Vector4 At(this Texture picture, float x, float y) =>
        picture.GetPixel(Side / 2 + (int)MathF.Round(10 * x), Side / 2 - (int)MathF.Round(10 * y));

    public static IEnumerable<Vector4> Pixels(this Texture picture) =>
        Enumerable.Range(0, picture.Width * picture.Height).Select(i => picture.GetPixel(i % picture.Width, i / picture.Width));

    public static byte[] Memory(this Texture picture) =>
        (picture.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb ? picture.Bytes
            : MemoryMarshal.AsBytes(picture.Floats)).ToArray();

    public static float Difference(Vector4 a, Vector4 b) =>
        Math.Max(Math.Max(Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y)), Math.Abs(a.Z - b.Z));

    public static void AssertColor(Vector3 expected, Vector4 actual, float tolerance = 1e-5f) =>
        Assert.True(Difference(expected.AsVector4(), actual) <= tolerance, $"Expected {expected}, but the pixel is {actual}.");
}

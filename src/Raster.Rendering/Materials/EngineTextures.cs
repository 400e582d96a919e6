using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>The textures that the renderer supplies by itself.</summary>
internal static class EngineTextures
{
    private static readonly Vector4[] Colors = [Vector4.One, Vector4.Zero, new(0.5f), Vector4.UnitX, new(0.5f, 0.5f, 1, 1)];
    private static readonly Texture?[] Plains = new Texture?[2 * Colors.Length];

    /// <summary>Unity's falloff by (distance / range)², for <c>.shader</c> files that look it up themselves.</summary>
    public static Texture Falloff => field ??= Table(1024, 1, static uv => LightCurves.Falloff(uv.X > 0.999f ? 1 : uv.X, 1, 25));

    /// <summary>The default cone of a spot light, for the same files.</summary>
    public static Texture SpotCookie => field ??= Table(128, 128, static uv =>
    {
        float radius = 2 * Vectors.Length(new Vector3(uv - new Vector2(0.5f), 0));
        float t = Math.Clamp((0.99f - radius) / (0.99f - LightCurves.DefaultSpotEdge), 0, 1);
        return t * t * (3 - 2 * t);
    });

    public static Texture Plain(DefaultTexture kind, bool isCube) => Plains[2 * (int)kind + (isCube ? 1 : 0)] ??=
        isCube ? Texture.Cube([.. Enumerable.Repeat(Plain(kind, false), 6)]) : Texture.Solid(Colors[(int)kind]);

    private static Texture Table(int width, int height, Func<Vector2, float> value)
    {
        var texture = new Texture(width, height, PixelFormat.RgbaFloat);
        for (int i = 0; i < width * height; i++)
        {
            texture.SetPixel(i % width, i / width, new Vector4(value(new((i % width + 0.5f) / width, (i / width + 0.5f) / height))));
        }

        return texture;
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>A recipe's settings, and the means to turn a function of UV or direction into a texture.</summary>
internal sealed class Canvas(Dictionary<string, IReadOnlyList<float>> settings, bool srgb)
{
    public int Size => Integer("size");

    public static float Saturate(float x) => x > 0 ? Math.Min(x, 1) : 0;

    public static float Frac(float x) => x - MathF.Floor(x);

    public static float Length(float x, float y) => MathF.Sqrt(x * x + y * y);

    public static float Smooth(float low, float high, float x)
    {
        float t = Saturate((x - low) / (high - low));
        return t * t * (3 - 2 * t);
    }

    /// <summary>The colour at t, from 0 to 1, of evenly spaced stops.</summary>
    public static Vector4 Gradient(Vector4[] stops, float t)
    {
        float place = Saturate(t) * (stops.Length - 1);
        return Vectors.Lerp(stops[(int)place], stops[Math.Min((int)place + 1, stops.Length - 1)], Frac(place));
    }

    public static Vector4 Shade(Vector4 color, float factor) => color * new Vector4(factor, factor, factor, 1);

    public float Number(string name) => settings[name][0];

    public int Integer(string name) => (int)Number(name);

    public Vector3 Direction(string name) => Vectors.Normalize(new([.. settings[name]]));

    public Vector4 Color(string name) => Colors(name)[0];

    public Vector4[] Colors(string name) => MemoryMarshal.Cast<float, Vector4>(settings[name].ToArray()).ToArray();

    /// <summary>An 8-bit picture.</summary>
    public Texture Paint(Func<float, float, Vector4> colorAt, int? height = null)
    {
        var image = Fill(Size, height ?? Size, PixelFormat.Rgba8, colorAt);
        return Texture.FromBytes(image.Width, image.Height, image.Bytes, srgb);
    }

    /// <summary>8-bit numbers that are not colours.</summary>
    public Texture PaintData(Func<float, float, Vector4> valueAt) => Fill(Size, Size, PixelFormat.Rgba8, valueAt).WithMipmaps();

    public Texture PaintNormals(Func<float, float, float> heightAt) =>
        NormalMaps.FromHeight(Fill(Size, Size, PixelFormat.Float, (u, v) => new(heightAt(u, v))), Number("depth"));

    /// <summary>A cube of floats, which may be brighter than white.</summary>
    public Texture PaintCube(Func<Vector3, Vector4> colorAt) => Texture.Cube([.. Enumerable.Range(0, 6).Select(face =>
        Fill(Size, Size, PixelFormat.RgbaFloat, (u, v) =>
        {
            float right = 2 * u - 1, up = 2 * v - 1;
            var color = colorAt(Vectors.Normalize(face switch
            {
                0 => new(1, up, -right),
                1 => new(-1, up, right),
                2 => new(right, 1, -up),
                3 => new(right, -1, up),
                4 => new(right, up, 1),
                _ => new(-right, up, -1),
            }));
            return srgb ? new(Decode(color.X), Decode(color.Y), Decode(color.Z), color.W) : color;
        }))]);

    private static float Decode(float channel) => (float)ExactMath.SrgbToLinear(channel);

    private static Texture Fill(int width, int height, PixelFormat format, Func<float, float, Vector4> valueAt)
    {
        var image = new Texture(width, height, format);
        Workers.For(height, y =>
        {
            for (int x = 0; x < width; x++)
            {
                image.SetPixel(x, y, valueAt((x + 0.5f) / width, (height - y - 0.5f) / height));
            }
        });
        return image;
    }
}

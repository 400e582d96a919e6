using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>Textures of any size, so that the benchmarks need no files.</summary>
internal static class Textures
{
    public static Texture Plaid(int size, PixelFormat format = PixelFormat.Rgba8, Vector3? tint = null) =>
        Weave(size, format, tint ?? Vector3.One, _ => 1);

    /// <summary>Plaid that fades toward its edge.</summary>
    public static Texture Puff(int size) => Weave(size, PixelFormat.Rgba8, Vector3.One, radius => 1 - 2 * radius);

    /// <summary>A disc of plaid with a crisp edge, to be cut out at half alpha.</summary>
    public static Texture Leaf(int size) => Weave(size, PixelFormat.Rgba8, Vector3.One, radius => 0.5f + 8 * (0.29f - radius));

    /// <summary>Four flat bands of grey.</summary>
    public static Texture Ramp() =>
        Texture.FromBytes(64, 1, [.. Enumerable.Range(0, 256).Select(i => (byte)(i % 4 == 3 ? 255 : 60 + i / 64 * 65))]);

    private static Texture Weave(int size, PixelFormat format, Vector3 tint, Func<float, float> alphaAtRadius)
    {
        var texture = new Texture(size, size, format);
        float[] threads = [.. Enumerable.Range(0, size).Select(i => MathF.Sin((i + 0.5f) / size * 6 * MathF.Tau))];
        for (int i = 0; i < size * size; i++)
        {
            float x = (i % size + 0.5f) / size, y = (i / size + 0.5f) / size;
            float weave = 0.7f + 0.15f * (threads[i % size] + threads[i / size]);
            var dye = new Vector3(0.5f + 0.5f * x, 1 - 0.5f * y, 0.75f) * tint;
            float alpha = alphaAtRadius(new Vector2(x - 0.5f, y - 0.5f).Length());
            texture.SetPixel(i % size, i / size, new Vector4(weave * dye, alpha));
        }

        return texture.WithMipmaps();
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Converts a row of any texture to what files store.</summary>
internal static class PixelRows
{
    /// <summary>RGBA bytes with straight alpha. With <see cref="ImageAlpha.Opaque"/>, the alpha bytes mean nothing.</summary>
    public static ReadOnlySpan<byte> Bytes(Texture image, int y, ImageOptions options, ref Texture? scratch)
    {
        bool premultiplied = options.Alpha == ImageAlpha.Premultiplied;
        if (image.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb && !premultiplied)
        {
            return image.Bytes.Slice(y * image.Width * 4, image.Width * 4);
        }

        // Storing through a texture rounds exactly as an 8-bit target does.
        bool srgb = image.Format == PixelFormat.Rgba8Srgb || (image.Format == PixelFormat.RgbaFloat && options.Linear);
        scratch ??= new Texture(image.Width, 1, srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8);
        for (int x = 0; x < image.Width; x++)
        {
            var color = Pixel(image, x, y);
            scratch.SetPixel(x, 0, premultiplied
                && color.W is > 0 and < 1 ? new Vector4(color.AsVector3() / color.W, color.W) : color);
        }

        return scratch.Bytes;
    }

    /// <summary>The values that a shader would read, but with a single channel spread to grey.</summary>
    public static ReadOnlySpan<Vector4> Floats(Texture image, int y, Span<Vector4> scratch)
    {
        if (image.Format == PixelFormat.RgbaFloat)
        {
            return MemoryMarshal.Cast<float, Vector4>(image.Floats.Slice(y * image.Width * 4, image.Width * 4));
        }

        for (int x = 0; x < image.Width; x++)
        {
            scratch[x] = Pixel(image, x, y);
        }

        return scratch;
    }

    private static Vector4 Pixel(Texture image, int x, int y) =>
        image.GetPixel(x, y) is var color && image.Format == PixelFormat.Float ? new Vector4(color.X, color.X, color.X, 1) : color;
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Converts a row of any texture to what files store.</summary>
internal static class PixelRows
{
    /// <summary>RGBA bytes with straight alpha. Unless the file keeps alpha, the alpha bytes mean nothing.</summary>
    public static ReadOnlySpan<byte> Bytes(Texture image, int y, ImageOptions options, ref Texture? scratch)
    {
        bool multiply = options is { Alpha: ImageAlpha.Straight, OverBlack: true };
        bool divide = options is { Alpha: ImageAlpha.Premultiplied, OverBlack: false };
        if (image.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb && !multiply && !divide)
        {
            return image.Bytes.Slice(y * image.Width * 4, image.Width * 4);
        }

        // Storing through a texture rounds exactly as an 8-bit target does.
        bool srgb = image.Format == PixelFormat.Rgba8Srgb || (image.Format == PixelFormat.RgbaFloat && options.Linear);
        scratch ??= new Texture(image.Width, 1, srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8);
        for (int x = 0; x < image.Width; x++)
        {
            var color = Pixel(image, x, y);
            scratch.SetPixel(x, 0, multiply ? OverBlack(color, options.Alpha) : divide ? Unmultiplied(color) : color);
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

    /// <summary>A colour as it looks over black. Multiplied colours already do, and what is invisible may be anything.</summary>
    public static Vector4 OverBlack(Vector4 color, ImageAlpha alpha) =>
        alpha != ImageAlpha.Straight || color.W >= 1 ? color
        : color.W > 0 ? new Vector4(color.AsVector3() * color.W, 1)
        : Vector4.UnitW;

    private static Vector4 Unmultiplied(Vector4 color) =>
        color.W is > 0 and < 1 ? new Vector4(color.AsVector3() / color.W, color.W) : color;

    private static Vector4 Pixel(Texture image, int x, int y) =>
        image.GetPixel(x, y) is var color && image.Format == PixelFormat.Float ? new Vector4(color.X, color.X, color.X, 1) : color;
}

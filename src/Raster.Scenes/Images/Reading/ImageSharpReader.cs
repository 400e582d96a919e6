using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Raster.Scenes;

/// <summary>ImageSharp decodes JPEG and WebP, once <see cref="JpegFile"/> or <see cref="WebpReader"/> has vetted them.</summary>
internal static class ImageSharpReader
{
    private const int MostJpegPixelsPerByte = 1024;

    public static Texture ReadJpeg(byte[] bytes, string name, ImageRequest request) =>
        ReadJpeg(new JpegFile(new ByteReader(bytes, name)), name, request);

    public static Texture ReadJpeg(JpegFile jpeg, string name, ImageRequest request)
    {
        Limits.CheckImage(name, jpeg.Width, jpeg.Height);
        byte[] tidy = jpeg.Tidy();
        Limits.CheckPromise(
            name, $"{jpeg.Width}x{jpeg.Height} pixels", jpeg.Width * jpeg.Height / MostJpegPixelsPerByte, tidy.Length);
        var image = DecodeJpeg(tidy);
        if (jpeg.IsYcck)
        {
            LimitToBlack(image.Bytes, DecodeJpeg(jpeg.TidyWithOnlyBlack()).Bytes);
        }

        return image;

        Texture DecodeJpeg(byte[] file) =>
            Guard("JPEG", name, () => Decode(new JpegDecoder { IgnoreMetadata = true }, file, request));
    }

    public static Texture ReadWebp(byte[] bytes, string name, ImageRequest request) => Guard("WebP", name, () =>
    {
        var decoder = new WebpDecoder { IgnoreMetadata = true };
        var size = decoder.Identify(new Configuration(), new MemoryStream(bytes), default);
        Limits.CheckImage(name, size.Width, size.Height);
        return Decode(decoder, bytes, request);
    });

    /// <summary>
    /// Near sharp edges a YCCK file rings to less than no ink, which ImageSharp does not clamp. No colour can be brighter than its
    /// black ink leaves the paper: twice what it is under half of each other ink, give or take the rounding.
    /// </summary>
    private static void LimitToBlack(Span<byte> texels, ReadOnlySpan<byte> halfInked)
    {
        for (int i = 0; i < texels.Length; i++)
        {
            texels[i] = (byte)Math.Min(texels[i], 2 * halfInked[i] + 2);
        }
    }

    private static Texture Decode(IImageDecoder decoder, byte[] bytes, ImageRequest request)
    {
        using var image = decoder.Decode<Rgba32>(new Configuration(), new MemoryStream(bytes), default);
        var texture = request.NewTexture(image.Width, image.Height);
        image.CopyPixelDataTo(texture.Bytes);
        return texture;
    }

    private static Texture Guard(string kind, string name, Func<Texture> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // On corrupt data the decoders throw exceptions of every kind.
            string detail = e is ImageFormatException or NotSupportedException ? $": {e.Message}" : "";
            throw new InputException(
                name, $"the {kind} image is cut short, corrupt or of a kind that cannot be read{detail}", inner: e);
        }
    }
}

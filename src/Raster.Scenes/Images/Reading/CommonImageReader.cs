using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Raster.Scenes;

/// <summary>The formats that ImageSharp decodes. Only the one decoder that a file needs sees it.</summary>
internal static class CommonImageReader
{
    public static bool Recognizes(byte[] bytes) => Choose(bytes) is not null;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var (kind, decoder, mostPixelsPerByte) = Choose(bytes)!.Value;
        var configuration = new Configuration();
        try
        {
            var (width, height) = Identify(decoder, configuration, bytes);
            Limits.CheckImage(name, width, height);
            Limits.CheckPromise(name, $"{width}x{height} pixels", width * height / mostPixelsPerByte, bytes.Length);
            Truncation.Check(kind, new ByteReader(bytes, name), (int)width, (int)height);

            using var image = decoder.Decode<Rgba32>(configuration, new MemoryStream(bytes), default);
            var texture = new Texture(image.Width, image.Height, request.EightBitFormat);
            image.CopyPixelDataTo(texture.Bytes);
            return texture;
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // On corrupt data the decoders throw exceptions of every kind.
            string detail = e is ImageFormatException or NotSupportedException ? $": {e.Message}" : "";
            throw new InputException(
                name, $"the {kind} image is cut short, corrupt or of a kind that cannot be read{detail}", inner: e);
        }
    }

    private static (long, long) Identify(IImageDecoder decoder, Configuration configuration, byte[] bytes)
    {
        var info = ((IImageInfoDetector)decoder).Identify(configuration, new MemoryStream(bytes), default);
        return (info.Width, info.Height);
    }

    /// <summary>The decoder, and how far its format can compress: a file smaller than that allows cannot hold its pixels.</summary>
    private static (string, IImageDecoder, int)? Choose(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xD8, ..] => ("JPEG", new JpegDecoder { IgnoreMetadata = true }, 1024),
        [(byte)'R', (byte)'I', (byte)'F', (byte)'F', _, _, _, _, (byte)'W', (byte)'E', (byte)'B', (byte)'P', ..] =>
            ("WebP", new WebpDecoder { IgnoreMetadata = true }, int.MaxValue),

        // TGA has no signature, only a header with few valid values.
        [_, 0 or 1, 1 or 2 or 3 or 9 or 10 or 11, _, _, _, _, _, _, _, _, _, _, _, _, _, 8 or 15 or 16 or 24 or 32, _, ..] =>
            ("TGA", new TgaDecoder(), bytes[2] < 8 ? 1 : 64),
        _ => null,
    };
}

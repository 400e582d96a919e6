using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace Raster.Scenes;

/// <summary>The formats that ImageSharp decodes. Only the one decoder that a file needs sees it, and only its first frame.</summary>
internal static class CommonImageReader
{
    public static bool Recognizes(byte[] bytes) => Choose(bytes) is not null;

    public static Texture Read(byte[] bytes, string name, PixelFormat format)
    {
        var (kind, decoder, mostPixelsPerByte) = Choose(bytes)!.Value;
        var configuration = new Configuration();
        try
        {
            bool premultiplied = kind == "TIFF" && TiffLayout.MarkAlpha(bytes);
            var (width, height) = kind == "PNG" ? PngLayout.Size(bytes, name) : Identify(decoder, configuration, bytes);
            Limits.CheckImage(name, width, height);
            Limits.CheckPromise(name, $"{width}x{height} pixels", width * height / mostPixelsPerByte, bytes.Length);
            Truncation.Check(kind, new ByteReader(bytes, name), (int)width, (int)height);

            using var image = decoder.Decode<Rgba32>(configuration, new MemoryStream(bytes), default);
            var texture = new Texture(image.Width, image.Height, format);
            image.CopyPixelDataTo(texture.Bytes);
            for (var pixel = premultiplied ? texture.Bytes : []; !pixel.IsEmpty; pixel = pixel[4..])
            {
                foreach (ref byte value in pixel[3] > 0 ? pixel[..3] : [])
                {
                    value = (byte)Math.Min((value * 255 + pixel[3] / 2) / pixel[3], 255);
                }
            }

            // Rows that the data does not reach are left at zero, so only then is it worth measuring the data.
            if (kind == "PNG" && !texture.Bytes[^(4 * texture.Width)..].ContainsAnyExcept((byte)0))
            {
                PngLayout.CheckRows(bytes, name);
            }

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
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ("PNG", new PngDecoder { IgnoreMetadata = true }, 8 * 1032),
        [0xFF, 0xD8, ..] => ("JPEG", new JpegDecoder { IgnoreMetadata = true }, 1024),
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] =>
            ("GIF", new GifDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First }, 4096),
        [(byte)'B', (byte)'M', ..] => ("BMP", new BmpDecoder(), 128),
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] =>
            ("TIFF", new TiffDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First }, 32_768),
        [(byte)'R', (byte)'I', (byte)'F', (byte)'F', _, _, _, _, (byte)'W', (byte)'E', (byte)'B', (byte)'P', ..] =>
            ("WebP", new WebpDecoder { IgnoreMetadata = true }, int.MaxValue),

        // TGA has no signature, only a header with few valid values.
        [_, 0 or 1, 1 or 2 or 3 or 9 or 10 or 11, _, _, _, _, _, _, _, _, _, _, _, _, _, 8 or 15 or 16 or 24 or 32, _, ..] =>
            ("TGA", new TgaDecoder(), bytes[2] < 8 ? 1 : 64),
        _ => null,
    };
}

using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Raster.Scenes;

/// <summary>JPEG, WebP and GIF, which ImageSharp encodes once it has the whole picture.</summary>
internal sealed class WholeImageEncoder(Stream stream, ImageFormat format, int width, int height, ImageOptions options)
    : IBandEncoder, IDisposable
{
    private const int DefaultJpegQuality = 92;

    private Image<Rgba32>? image;

    public void Write(Texture band, int top)
    {
        image ??= new Image<Rgba32>(new Configuration(), width, height);
        image.ProcessPixelRows(rows =>
        {
            Texture? scratch = null;
            for (int y = 0; y < band.Height; y++)
            {
                var row = rows.GetRowSpan(top + y);
                PixelRows.Bytes(band, y, options, ref scratch).CopyTo(MemoryMarshal.AsBytes(row));
                foreach (ref var pixel in row)
                {
                    if (!options.KeepsAlpha || format == ImageFormat.Gif)
                    {
                        pixel = !options.KeepsAlpha || pixel.A >= 128 ? pixel with { A = 255 } : default;
                    }
                }
            }
        });
    }

    public void Finish()
    {
        image!.Save(stream, Encoder());
        stream.Flush();
    }

    public void Dispose() => image?.Dispose();

    private IImageEncoder Encoder() => format switch
    {
        ImageFormat.Jpeg => new JpegEncoder
        {
            Quality = options.Quality ?? DefaultJpegQuality,
            ColorType = options.Quality < 90 ? JpegColorType.YCbCrRatio420 : JpegColorType.YCbCrRatio444,
        },
        ImageFormat.WebP when options.Quality is { } quality =>
            new WebpEncoder { FileFormat = WebpFileFormatType.Lossy, Quality = quality },
        ImageFormat.WebP =>
            new WebpEncoder { FileFormat = WebpFileFormatType.Lossless, Method = WebpEncodingMethod.Level1, Quality = 25 },
        _ => new GifEncoder { ColorTableMode = GifColorTableMode.Global },
    };
}

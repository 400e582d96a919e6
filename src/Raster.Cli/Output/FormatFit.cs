using Raster.Scenes;
using Raster.Shaders;
using static System.FormattableString;

namespace Raster.Cli.Output;

/// <summary>Says where a format cannot hold what a scene draws.</summary>
internal static class FormatFit
{
    /// <exception cref="InputException">The file would be of no use.</exception>
    public static void Require(string input, ImageBuffer buffer, ImageFormat format, int? quality, PixelRect area)
    {
        if (buffer == ImageBuffer.Id
            && (format is ImageFormat.Jpeg or ImageFormat.Gif || (format == ImageFormat.WebP && quality is not null)))
        {
            throw new InputException(input, "a lossy format would blend the ids; save them as .png, .pfm or .exr");
        }

        if (Math.Max(area.Width, area.Height) > ImageWriter.MaxSide(format))
        {
            throw new InputException(input,
                $"the picture is {area.Width}x{area.Height}, but a {format} file's sides end at {ImageWriter.MaxSide(format)}");
        }
    }

    public static void WarnOfLosses(string input, InputFiles files, ImageSettings image, ImageFormat format)
    {
        if (image is { Transparent: true, Buffer: ImageBuffer.Color } && format is ImageFormat.Jpeg or ImageFormat.Pfm)
        {
            files.Warn(input,
                "this format cannot hold transparency, so the picture is laid over black; .png, .webp, .gif and .exr can");
        }

        if (image is { ColorSpace: ColorSpace.Gamma, Buffer: ImageBuffer.Color } && format == ImageFormat.Exr)
        {
            files.Warn(input, "the scene's colours are in gamma space, but other programs take OpenEXR for linear light and will "
                + "show it too pale; --set image.colorSpace=linear draws in linear light");
        }
    }

    public static void WarnOfFastGif(string input, InputFiles files, double fps, int frames)
    {
        const int Most = GifWriter.MaxFps;
        if (fps > Most && frames > 1)
        {
            files.Warn(input,
                Invariant($"a GIF shows at most {Most} frames a second, so this one of {fps} will play too slowly; ")
                + Invariant($"give --fps {Most} or less, or write numbered files"));
        }
    }
}

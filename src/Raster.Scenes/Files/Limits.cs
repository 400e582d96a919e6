using System.Globalization;

namespace Raster.Scenes;

/// <summary>The bounds on input, each checked before the memory is taken. docs/limits.md states them.</summary>
internal static class Limits
{
    /// <summary>Files that are read whole: every model but binary STL, and images.</summary>
    public const long FileBytes = 2_000_000_000;

    /// <summary>Scenes and material libraries.</summary>
    public const long TextBytes = 256 << 20;

    public const int ImageSide = Texture.MaxSize;
    public const long ImagePixels = 16_384L * 16_384;

    /// <summary>One strip, tile or group of scan lines, once it is decompressed.</summary>
    public const long ImageBlockBytes = 2_000_000_000;

    public const int Vertices = 300_000_000;
    public const int Primitives = 100_000_000;
    public const int PolygonCorners = 65_536;
    public const int Parts = 1_000_000;

    public static void Check(string file, string what, long value, long limit, int line = 0)
    {
        if (value > limit)
        {
            throw new InputException(
                file, string.Create(CultureInfo.InvariantCulture, $"{what} is {value:N0}; the limit is {limit:N0}"), line);
        }
    }

    public static void CheckImage(string file, long width, long height, int bytesPerPixel = 8)
    {
        if (width <= 0 || height <= 0)
        {
            throw new InputException(file, $"the image is {width}x{height}, so it has no pixels");
        }

        Check(file, "the image's width", width, ImageSide);
        Check(file, "the image's height", height, ImageSide);
        Check(file, $"the number of pixels ({width}x{height})", width * height, ImagePixels);
        CheckMemory(file, $"a {width}x{height} image", width * height * bytesPerPixel);
    }

    public static void CheckImageBlock(string file, long bytes)
    {
        Check(file, "the number of bytes in one block of pixels", bytes, ImageBlockBytes);
        CheckMemory(file, "one block of pixels", bytes);
    }

    /// <summary>Refuses a header that promises more than the file holds.</summary>
    public static void CheckPromise(string file, string promise, long neededBytes, long heldBytes)
    {
        if (neededBytes > heldBytes)
        {
            throw new InputException(file, string.Create(CultureInfo.InvariantCulture,
                $"the file is cut short or corrupt: it promises {promise}, "
                + $"which takes at least {neededBytes:N0} bytes, but holds {heldBytes:N0}"));
        }
    }

    /// <summary>Refuses what could never fit in the memory that the process may use.</summary>
    public static void CheckMemory(string file, string what, long bytes)
    {
        if (bytes > 32 << 20 && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var available && bytes > available)
        {
            throw new InputException(
                file, $"{what} needs {bytes >> 20} MB of memory; the limit for this process is {available >> 20} MB");
        }
    }
}

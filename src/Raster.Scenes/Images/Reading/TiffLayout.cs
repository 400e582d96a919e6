using System.Numerics;

namespace Raster.Scenes;

/// <summary>The few fields of a TIFF file's first image that are looked at before it is decoded. BigTIFF is left alone.</summary>
internal static class TiffLayout
{
    private const int StripOffsets = 273, StripByteCounts = 279, ExtraSamples = 338, ShortType = 3, Premultiplied = 1, Straight = 2;

    public static void CheckLength(ByteReader reader)
    {
        var file = reader.Rest;
        if (LastValue(file, StripOffsets) is { } offset && LastValue(file, StripByteCounts) is { } count)
        {
            reader.Take(Number(file, offset.At, offset.Size) + Number(file, count.At, count.Size));
        }
    }

    /// <summary>
    /// Marks an extra channel as straight alpha, the only kind that ImageSharp reads; Photoshop leaves its alpha unmarked.
    /// Says whether it was marked as premultiplied.
    /// </summary>
    public static bool MarkAlpha(byte[] file)
    {
        if (LastValue(file, ExtraSamples) is not { } field)
        {
            return false;
        }

        bool premultiplied = Number(file, field.At, field.Size) == Premultiplied;
        file[field.At + (file[0] == 'M' ? field.Size - 1 : 0)] = Straight;
        return premultiplied;
    }

    private static (long At, int Size)? LastValue(ReadOnlySpan<byte> file, int tag)
    {
        long directory = Number(file, 4, 4), entries = Number(file, 2, 2) == 42 ? Number(file, directory, 2) : 0;
        for (long left = entries, entry = directory + 2; left > 0; left--, entry += 12)
        {
            if (Number(file, entry, 2) == tag)
            {
                int size = Number(file, entry + 2, 2) == ShortType ? 2 : 4;
                long count = Number(file, entry + 4, 4);
                return ((count * size <= 4 ? entry + 8 : Number(file, entry + 8, 4)) + (count - 1) * size, size);
            }
        }

        return null;
    }

    private static long Number(ReadOnlySpan<byte> file, long at, int size) =>
        (long)new BigInteger(file.Slice(checked((int)at), size), isUnsigned: true, isBigEndian: file[0] == 'M');
}

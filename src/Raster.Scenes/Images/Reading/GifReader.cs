using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>The first frame of a GIF file, on its canvas.</summary>
internal static class GifReader
{
    private const int Extension = 0x21, Frame = 0x2C, Trailer = 0x3B, GraphicControl = 0xF9;
    private const int HasPalette = 0x80, Interlaced = 0x40;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var reader = new ByteReader(bytes, name).At(6);
        int canvasWidth = reader.UInt16();
        int canvasHeight = reader.UInt16();
        var screen = reader.Take(3);
        uint[]? shared = ReadPalette(ref reader, screen[0]);
        int transparent = SkipToFrame(ref reader);

        var frame = new PixelRect(reader.UInt16(), reader.UInt16(), reader.UInt16(), reader.UInt16());
        int flags = reader.Byte();
        uint[] palette = ReadPalette(ref reader, flags) ?? shared ?? Greys();
        if (transparent >= 0)
        {
            palette[transparent] = 0;
        }

        Limits.CheckImage(name, canvasWidth, canvasHeight);
        Limits.CheckImage(name, frame.Width, frame.Height);
        byte[] indices = ReadIndices(reader, frame, name);

        // What the frame leaves bare has the background colour, unless the picture is one with holes in it.
        var image = request.NewTexture(canvasWidth, canvasHeight);
        var texels = MemoryMarshal.Cast<byte, uint>(image.Bytes);
        texels.Fill(transparent >= 0 ? 0 : shared?[screen[1]] ?? Samples.Opaque);
        foreach (var (stored, y) in RowOrder(frame.Height, (flags & Interlaced) != 0).Index())
        {
            for (int x = 0; frame.Y + y < canvasHeight && x < Math.Min(frame.Width, canvasWidth - frame.X); x++)
            {
                texels[(frame.Y + y) * canvasWidth + frame.X + x] = palette[indices[stored * frame.Width + x]];
            }
        }

        return image;
    }

    /// <summary>Whether a file is a GIF with a second frame.</summary>
    public static bool IsAnimation(byte[] bytes, string name)
    {
        if (!bytes.AsSpan().StartsWith("GIF8"u8))
        {
            return false;
        }

        // Pass over the screen, and the first frame's place, palette and pixels.
        var reader = new ByteReader(bytes, name).At(10);
        ReadPalette(ref reader, reader.Take(3)[0]);
        SkipToFrame(ref reader);
        ReadPalette(ref reader, reader.Take(9)[8]);
        reader.Byte();
        ReadBlocks(ref reader);
        while (reader.Rest is [Extension, _, ..])
        {
            reader.Take(2);
            ReadBlocks(ref reader);
        }

        return reader.Rest is [Frame, ..];
    }

    /// <summary>All 256 colours, with black for those that the file leaves out; null if it has no palette here.</summary>
    private static uint[]? ReadPalette(ref ByteReader reader, int flags)
    {
        if ((flags & HasPalette) == 0)
        {
            return null;
        }

        uint[] palette = [.. Enumerable.Repeat(Samples.Opaque, 256)];
        for (int i = 0; i < 2 << (flags & 7); i++)
        {
            palette[i] = Samples.Pack(reader.Byte(), reader.Byte(), reader.Byte());
        }

        return palette;
    }

    /// <summary>The format leaves the colours of a file with no palette to its reader.</summary>
    private static uint[] Greys() => [.. Enumerable.Range(0, 256).Select(i => Samples.Pack((byte)i, (byte)i, (byte)i))];

    /// <summary>Gives the index that is transparent in the frame, or -1.</summary>
    private static int SkipToFrame(ref ByteReader reader)
    {
        int transparent = -1;
        for (int kind; (kind = reader.Byte()) != Frame;)
        {
            if (kind == Trailer)
            {
                throw reader.Error("the GIF file has no frame");
            }

            // Stray bytes between blocks are passed over.
            if (kind != Extension)
            {
                continue;
            }

            int label = reader.Byte();
            if (ReadBlocks(ref reader) is [var flags, _, _, var index, ..] && label == GraphicControl)
            {
                transparent = (flags & 1) != 0 ? index : -1;
            }
        }

        return transparent;
    }

    private static byte[] ReadIndices(ByteReader reader, PixelRect frame, string name)
    {
        var start = reader;
        int valueBits = reader.Byte();
        byte[] codes = ReadBlocks(ref reader);
        int pixels = frame.Width * frame.Height;
        Limits.CheckPromise(name, $"{frame.Width}x{frame.Height} pixels", pixels / Lzw.BestRatio, codes.Length);
        byte[] indices = new byte[pixels];
        return valueBits is >= 1 and <= 11 && Lzw.Expand(codes, indices, valueBits, tiffOrder: false)
            ? indices
            : throw start.Error("the LZW-compressed pixels are cut short or corrupt");
    }

    /// <summary>Joins pieces that each start with their length, up to an empty one.</summary>
    private static byte[] ReadBlocks(ref ByteReader reader)
    {
        var joined = new List<byte>();
        for (int length; (length = reader.Byte()) > 0;)
        {
            joined.AddRange(reader.Take(length));
        }

        return [.. joined];
    }

    /// <summary>Interlacing stores rows 0, 8, 16..., then 4, 12..., then the other even rows, and then the odd ones.</summary>
    private static IEnumerable<int> RowOrder(int height, bool interlaced) => interlaced
        ? Enumerable.Range(0, height).OrderByDescending(y => int.TrailingZeroCount(y | 8))
        : Enumerable.Range(0, height);
}

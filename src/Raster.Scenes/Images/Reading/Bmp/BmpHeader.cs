namespace Raster.Scenes;

/// <summary>The header and palette of a Windows or OS/2 bitmap, of any version.</summary>
internal sealed class BmpHeader
{
    private const int InfoStart = 14, CoreSize = 12, WindowsSize = 40, Os2Size = 64, SizeWithAlphaMask = 56;
    private const int Plain = 0, Runs8 = 1, Runs4 = 2, Masked = 3, Jpeg = 4, Png = 5, MaskedWithAlpha = 6;

    public BmpHeader(byte[] bytes, string name)
    {
        var reader = new ByteReader(bytes, name).At(10);
        PixelsStart = reader.Int32();
        int size = reader.Int32();
        if (size is not (CoreSize or (>= 16 and <= Os2Size) or 108 or 124))
        {
            throw reader.Error($"the header is corrupt: no version of BMP has one of {size} bytes");
        }

        // A short header leaves out its last fields, which then count as zero.
        var info = new ByteReader((byte[])[.. reader.Take(size - 4), .. new byte[WindowsSize]], name);
        long width = size == CoreSize ? info.UInt16() : info.Int32();
        long height = size == CoreSize ? info.UInt16() : info.Int32();
        Limits.CheckImage(name, width, Math.Abs(height));
        Width = (int)width;
        Height = (int)Math.Abs(height);
        IsTopDown = height < 0;
        info.Take(2);
        Bits = info.UInt16();
        int compression = info.Int32();
        info.Take(12);
        int colors = info.Int32();

        CheckCompression(compression, isOs2: size == Os2Size, name);
        HasRuns = compression is Runs8 or Runs4 or Jpeg;
        HasOwnMasks = compression is Masked or MaskedWithAlpha;
        if (HasOwnMasks)
        {
            var masks = reader.At(InfoStart + WindowsSize);
            bool hasAlpha = size >= SizeWithAlphaMask || compression == MaskedWithAlpha;
            Masks = [(uint)masks.Int32(), (uint)masks.Int32(), (uint)masks.Int32(), hasAlpha ? (uint)masks.Int32() : 0];
        }
        else
        {
            Masks = Bits == 16 ? [0x7C00, 0x3E0, 0x1F, 0] : [0xFF0000, 0xFF00, 0xFF, Bits == 32 ? 0xFF000000 : 0];
        }

        if (Bits <= 8)
        {
            Palette = ReadPalette(ref reader, colors is > 0 and < 256 ? colors : 1 << Bits, entryBytes: size == CoreSize ? 3 : 4);
        }

        // Some writers leave out the place of the pixels, or forget the palette in it.
        PixelsStart = Math.Max(PixelsStart, reader.Position);
    }

    public int Width { get; }

    public int Height { get; }

    public bool IsTopDown { get; }

    /// <summary>The size of a pixel.</summary>
    public int Bits { get; }

    public bool HasRuns { get; }

    public bool HasOwnMasks { get; }

    /// <summary>The bits of a pixel that hold red, green, blue and alpha, if there is no palette.</summary>
    public uint[] Masks { get; }

    public uint[] Palette { get; } = [];

    public int PixelsStart { get; }

    private void CheckCompression(int compression, bool isOs2, string name)
    {
        // OS/2 has its own meanings for two of the numbers.
        string? refused = (compression, Bits) switch
        {
            (Plain, 1 or 2 or 4 or 8 or 16 or 24 or 32) or (Runs8, 8) or (Runs4, 4) => null,
            (Masked or MaskedWithAlpha, 16 or 32) => null,
            (Jpeg, 24) when isOs2 => null,
            (Masked, 1) => "OS/2's Huffman compression",
            (Jpeg, _) => "a JPEG image inside",
            (Png, _) => "a PNG image inside",
            (Plain, _) => $"{Bits} bits to a pixel",
            _ => $"compression {compression} and {Bits} bits to a pixel",
        };
        if (refused is not null)
        {
            throw new InputException(name, $"BMP with {refused} cannot be read");
        }
    }

    private uint[] ReadPalette(ref ByteReader reader, int count, int entryBytes)
    {
        // The palette also ends where the pixels start.
        long room = ((long)PixelsStart - reader.Position) / entryBytes;
        uint[] palette = new uint[room > 0 ? Math.Min(count, room) : count];
        foreach (ref uint color in palette.AsSpan())
        {
            var entry = reader.Take(entryBytes);
            color = Samples.Pack(entry[2], entry[1], entry[0]);
        }

        return palette;
    }
}

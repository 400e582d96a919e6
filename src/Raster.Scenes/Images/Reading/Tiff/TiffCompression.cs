namespace Raster.Scenes;

/// <summary>One of TIFF's ways to compress a block.</summary>
/// <param name="BestRatio">The most bytes that one byte can stand for.</param>
/// <param name="Expand">Fills some rows of a block.</param>
internal sealed record TiffCompression(int BestRatio, TiffCompression.Expander Expand)
{
    public delegate void Expander(ByteReader packed, Span<byte> rows, TiffLayout layout);

    /// <summary>Whether the Predictor field applies.</summary>
    public bool Predicts { get; private init; }

    /// <summary>Whether a block is a whole image file, which gives RGB where it holds YCbCr.</summary>
    public bool IsPicture { get; private init; }

    public static TiffCompression None { get; } = new(1, (packed, rows, _) => packed.Take(rows.Length).CopyTo(rows));

    public static TiffCompression Of(TiffDirectory fields) => fields.Number(TiffTag.Compression, 1) switch
    {
        1 => None,
        2 or 3 or 4 => new(TiffFax.BestRatio, TiffFax.Expand),
        5 => new(Lzw.BestRatio, (packed, rows, _) => ExpandLzw(packed, rows)) { Predicts = true },
        7 => new(TiffPictures.BestRatio, TiffPictures.ExpandJpeg) { IsPicture = true },
        8 or 32946 => new(Zlib.BestRatio, (packed, rows, _) => Zlib.Inflate(packed, rows)) { Predicts = true },
        32773 => new(PackBits.BestRatio, (packed, rows, _) => PackBits.Unpack(packed, rows)),
        50001 => new(TiffPictures.BestRatio, TiffPictures.ExpandWebp) { IsPicture = true },
        var other => throw fields.Unsupported(other switch
        {
            6 => "old-style JPEG compression",
            32766 => "NeXT compression",
            32771 => "word-aligned CCITT compression",
            32809 => "ThunderScan compression",
            32909 => "PixarLog compression",
            33003 or 33005 or 34712 => "JPEG 2000 compression",
            34661 => "JBIG compression",
            34676 or 34677 => "LogLuv compression",
            34887 => "LERC compression",
            34925 => "LZMA compression",
            50000 => "Zstandard compression",
            50002 or 52546 => "JPEG XL compression",
            _ => $"compression {other}",
        }),
    };

    private static void ExpandLzw(ByteReader packed, Span<byte> rows)
    {
        // Data starts with the clear code, which shows whether it has the bit order of GIF, as it did before TIFF 6.
        bool gifOrder = packed.Rest is [0, var second, ..] && (second & 1) != 0;
        if (!Lzw.Expand(packed.Rest, rows, valueBits: 8, tiffOrder: !gifOrder))
        {
            throw packed.Error("the LZW-compressed pixels are cut short or corrupt");
        }
    }
}

namespace Raster.Scenes;

internal enum TiffColorModel
{
    WhiteIsZero = 0,
    BlackIsZero = 1,
    Rgb = 2,
    Palette = 3,
    Mask = 4,
    Inks = 5,
    YCbCr = 6,
}

internal enum TiffSampleKind
{
    Unsigned = 1,
    Signed = 2,
    Float = 3,
}

/// <summary>How a TIFF image is cut into blocks, which are strips or tiles, and what the samples in them are.</summary>
internal sealed class TiffLayout
{
    private const int MaxSamples = 64, UndefinedKind = 4;

    public TiffLayout(TiffDirectory fields, string name)
    {
        Fields = fields;
        Width = fields.Number(TiffTag.ImageWidth);
        Height = fields.Number(TiffTag.ImageLength);
        Limits.CheckImage(name, Width, Height);
        Compression = TiffCompression.Of(fields);

        int samples = fields.Number(TiffTag.SamplesPerPixel, Math.Max(fields.Numbers(TiffTag.BitsPerSample).Length, 1));
        Limits.Check(name, "the number of samples to a pixel", samples, MaxSamples);
        Model = ReadModel(fields, samples);
        Bits = samples >= ColorSamples
            ? ReadBits(fields, samples)
            : throw fields.Corrupt(TiffTag.SamplesPerPixel, "is too small");
        Kind = ReadKind(fields, Bits);
        Planes = fields.Number(TiffTag.PlanarConfiguration, 1) == 2 ? samples : 1;

        IsTiled = fields.Has(TiffTag.TileWidth);
        int rowsPerStrip = fields.Number(TiffTag.RowsPerStrip, 0) is > 0 and var rows ? Math.Min(rows, Height) : Height;
        BlockWidth = IsTiled ? fields.Number(TiffTag.TileWidth) : Width;
        BlockHeight = IsTiled ? fields.Number(TiffTag.TileLength) : rowsPerStrip;
        Limits.CheckImage(name, BlockWidth, BlockHeight);
        Limits.CheckImageBlock(name, (long)BlockWidth * BlockHeight * Bits.Sum() / 8);

        // JPEG data describes and undoes its own subsampling.
        if (Model == TiffColorModel.YCbCr && !Compression.IsPicture)
        {
            (ChromaStepX, ChromaStepY) = fields.Numbers(TiffTag.YCbCrSubSampling) switch
            {
                [] => (2, 2),
                [(1 or 2 or 4) and var x, (1 or 2 or 4) and var y] => ((int)x, (int)y),
                _ => throw fields.Corrupt(TiffTag.YCbCrSubSampling, "is not two of 1, 2 and 4"),
            };
        }

        if (Model == TiffColorModel.YCbCr && (Bits is not [8, 8, 8, ..] || (IsSubsampled && samples > 3)))
        {
            throw fields.Unsupported($"YCbCr colour in {samples} samples of {Bits[0]} bits");
        }
    }

    public TiffDirectory Fields { get; }

    public int Width { get; }

    public int Height { get; }

    public TiffCompression Compression { get; }

    public TiffColorModel Model { get; }

    /// <summary>The size of each sample of a pixel.</summary>
    public int[] Bits { get; }

    public TiffSampleKind Kind { get; }

    /// <summary>1 if a pixel's samples lie together; otherwise each sample has blocks of its own.</summary>
    public int Planes { get; }

    public bool IsTiled { get; }

    public int BlockWidth { get; }

    public int BlockHeight { get; }

    public int ChromaStepX { get; } = 1;

    public int ChromaStepY { get; } = 1;

    public bool IsSubsampled => ChromaStepX * ChromaStepY > 1;

    public int SamplesInPlane => Bits.Length / Planes;

    public int BlocksAcross => (Width + BlockWidth - 1) / BlockWidth;

    public int BlocksInPlane => BlocksAcross * ((Height + BlockHeight - 1) / BlockHeight);

    /// <summary>The samples that come before any alpha.</summary>
    public int ColorSamples => Model switch
    {
        TiffColorModel.Rgb or TiffColorModel.YCbCr => 3,
        TiffColorModel.Inks => 4,
        _ => 1,
    };

    public int LeftOf(int block) => block % BlocksAcross * BlockWidth;

    public int TopOf(int block) => block / BlocksAcross * BlockHeight;

    /// <summary>The rows of a block that lie within the image.</summary>
    public int RowsOf(int block) => Math.Min(BlockHeight, Height - TopOf(block));

    public ReadOnlySpan<int> BitsOf(int plane) => Bits.AsSpan(plane, SamplesInPlane);

    public int RowBytes(int plane) => (BlockWidth * (Planes == 1 ? Bits.Sum() : Bits[plane]) + 7) / 8;

    /// <summary>The size of some rows of a block, once they are decompressed.</summary>
    public int StoredBytes(int plane, int rows) =>
        IsSubsampled ? TiffChroma.StoredBytes(this, plane, rows) : rows * RowBytes(plane);

    private static TiffColorModel ReadModel(TiffDirectory fields, int samples) =>
        fields.Number(TiffTag.PhotometricInterpretation, (int)LikeliestModel(fields, samples)) switch
        {
            (int)TiffColorModel.Inks when fields.Number(TiffTag.InkSet, 1) != 1 || samples < 4 =>
                throw fields.Unsupported("inks other than CMYK"),
            <= (int)TiffColorModel.YCbCr and var model => (TiffColorModel)model,
            8 or 9 or 10 => throw fields.Unsupported("Lab colour"),
            32803 or 34892 => throw fields.Unsupported("a camera's raw data"),
            32844 or 32845 => throw fields.Unsupported("LogLuv colour"),
            var other => throw fields.Unsupported($"photometric interpretation {other}"),
        };

    private static TiffColorModel LikeliestModel(TiffDirectory fields, int samples) => samples >= 3 ? TiffColorModel.Rgb
        : fields.Has(TiffTag.ColorMap) ? TiffColorModel.Palette
        : fields.Number(TiffTag.BitsPerSample, 1) == 1 ? TiffColorModel.WhiteIsZero
        : TiffColorModel.BlackIsZero;

    /// <summary>Some writers give one size for all the samples.</summary>
    private static int[] ReadBits(TiffDirectory fields, int samples)
    {
        long[] given = fields.Numbers(TiffTag.BitsPerSample) is [_, ..] sizes ? sizes : [1];
        var all = given.Concat(Enumerable.Repeat(given[^1], samples)).Take(samples);
        return [.. all.Select(bits => (int)Math.Clamp(bits, 0, ushort.MaxValue))];
    }

    private static TiffSampleKind ReadKind(TiffDirectory fields, int[] bits)
    {
        int format = fields.Number(TiffTag.SampleFormat, 1);
        var kind = format == UndefinedKind ? TiffSampleKind.Unsigned : (TiffSampleKind)format;
        bool alike = !bits.AsSpan().ContainsAnyExcept(bits[0]);
        bool known = kind switch
        {
            TiffSampleKind.Unsigned => bits.Min() >= 1 && bits.Max() <= 32,
            TiffSampleKind.Signed => alike && bits[0] is >= 2 and <= 32,
            TiffSampleKind.Float => alike && bits[0] is 16 or 24 or 32 or 64,
            _ => throw fields.Unsupported(format is 5 or 6 ? "complex samples" : $"sample format {format}"),
        };
        return fields.Numbers(TiffTag.SampleFormat).Distinct().Count() > 1 ? throw fields.Unsupported("samples of mixed formats")
            : known ? kind
            : throw fields.Unsupported(
                $"{(kind == TiffSampleKind.Float ? "floats" : "integers")} of {string.Join(" and ", bits.Distinct())} bits");
    }
}

using System.Buffers.Binary;

namespace Raster.Scenes;

internal enum TiffTag
{
    NewSubfileType = 254,
    ImageWidth = 256,
    ImageLength = 257,
    BitsPerSample = 258,
    Compression = 259,
    PhotometricInterpretation = 262,
    FillOrder = 266,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    PlanarConfiguration = 284,
    T4Options = 292,
    Predictor = 317,
    ColorMap = 320,
    TileWidth = 322,
    TileLength = 323,
    TileOffsets = 324,
    TileByteCounts = 325,
    SubIfds = 330,
    InkSet = 332,
    ExtraSamples = 338,
    SampleFormat = 339,
    JpegTables = 347,
    YCbCrCoefficients = 529,
    YCbCrSubSampling = 530,
    ReferenceBlackWhite = 532,
}

/// <summary>The fields of one image in a TIFF or BigTIFF file. A value is only read when it is asked for.</summary>
internal sealed class TiffDirectory
{
    private const int BigTiffVersion = 43, RationalType = 5, MostPreviews = 16;

    private readonly byte[] bytes;
    private readonly string name;
    private readonly Dictionary<TiffTag, Field> fields = [];

    /// <summary>Where its entries end, and the place of the next directory is given.</summary>
    private readonly int end;

    private TiffDirectory(byte[] bytes, string name, int pointer)
    {
        this.bytes = bytes;
        this.name = name;
        var reader = At(pointer);
        reader = reader.At(Whole(reader.Take(OffsetBytes)));
        for (long left = Whole(reader.Take(OffsetBytes == 8 ? 8 : 2)); left > 0; left--)
        {
            var tag = (TiffTag)Whole(reader.Take(2));
            int type = (int)Whole(reader.Take(2));
            long count = Math.Clamp(Whole(reader.Take(OffsetBytes)), 0, int.MaxValue);

            // Values that fit the entry are in it.
            long here = reader.Position;
            long elsewhere = Whole(reader.Take(OffsetBytes));
            if (count > 0 && SizeOf(type) > 0)
            {
                fields.TryAdd(tag, new(type, (int)count, count * SizeOf(type) <= OffsetBytes ? here : elsewhere));
            }
        }

        end = reader.Position;
    }

    public bool IsBigEndian => bytes[0] == 'M';

    private int OffsetBytes => bytes[IsBigEndian ? 3 : 2] == BigTiffVersion ? 8 : 4;

    private bool IsPreview => (Number(TiffTag.NewSubfileType, 0) & 1) != 0;

    private bool HasNext => bytes.AsSpan(end, Math.Min(OffsetBytes, bytes.Length - end)).ContainsAnyExcept((byte)0);

    /// <summary>The first image that is not a small preview of another.</summary>
    public static TiffDirectory Main(byte[] bytes, string name)
    {
        var first = new TiffDirectory(bytes, name, bytes[2] + bytes[3] == BigTiffVersion ? 8 : 4);
        var directory = first;
        for (int i = 0; i < MostPreviews && directory.IsPreview && directory.HasNext; i++)
        {
            directory = new TiffDirectory(bytes, name, directory.end);
        }

        return !directory.IsPreview ? directory
            : first.Has(TiffTag.SubIfds) ? throw first.Unsupported("a camera's raw data, such as DNG, behind a preview")
            : first;
    }

    public bool Has(TiffTag tag) => fields.ContainsKey(tag);

    /// <summary>A field's first value, held within the range of an int. With no fallback, the field must be there.</summary>
    public int Number(TiffTag tag, int? fallback = null) => Numbers(tag) is [var first, ..]
        ? (int)Math.Clamp(first, 0, int.MaxValue)
        : fallback ?? throw Corrupt(tag, "is missing");

    public long[] Numbers(TiffTag tag)
    {
        var values = Values(tag).Rest;
        long[] numbers = new long[fields.GetValueOrDefault(tag).Count];
        for (int i = 0; i < numbers.Length; i++)
        {
            int size = values.Length / numbers.Length;
            numbers[i] = Whole(values.Slice(i * size, size));
        }

        return numbers;
    }

    /// <summary>A field of as many fractions as the fallback has.</summary>
    public float[] Fractions(TiffTag tag, float[] fallback)
    {
        if (!fields.TryGetValue(tag, out var field))
        {
            return fallback;
        }

        var values = field.Count == fallback.Length ? Values(tag).Rest : throw Corrupt(tag, $"needs {fallback.Length} values");
        float[] fractions = new float[field.Count];
        for (int i = 0, size = SizeOf(field.Type); i < fractions.Length; i++)
        {
            var value = values.Slice(i * size, size);
            fractions[i] = field.Type == RationalType ? (float)((double)Whole(value[..4]) / Whole(value[4..])) : Whole(value);
        }

        return fractions;
    }

    public ByteReader Values(TiffTag tag)
    {
        var field = fields.GetValueOrDefault(tag);
        return At(field.Start).Part((long)field.Count * SizeOf(field.Type));
    }

    public InputException Corrupt(TiffTag tag, string fault) =>
        new(name, $"the TIFF file is corrupt: its {tag} field {fault}",
            location: $"byte {(fields.TryGetValue(tag, out var field) ? field.Start : end)}");

    public InputException Unsupported(string feature) => new(name, $"TIFF with {feature} cannot be read");

    private static int SizeOf(int type) => type switch
    {
        1 or 2 or 6 or 7 => 1,
        3 or 8 => 2,
        4 or 9 or 11 or 13 => 4,
        RationalType or 10 or 12 or 16 or 17 or 18 => 8,
        _ => 0,
    };

    private ByteReader At(long offset) => new ByteReader(bytes, name).At(offset);

    private long Whole(ReadOnlySpan<byte> number)
    {
        Span<byte> wide = stackalloc byte[8];
        number.CopyTo(IsBigEndian ? wide[^number.Length..] : wide);
        return IsBigEndian ? BinaryPrimitives.ReadInt64BigEndian(wide) : BinaryPrimitives.ReadInt64LittleEndian(wide);
    }

    private readonly record struct Field(int Type, int Count, long Start);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Turns the samples of TIFF pixels into texels, with straight alpha.</summary>
internal sealed class TiffColors
{
    private const int Premultiplied = 1, Straight = 2;

    private readonly TiffLayout layout;

    /// <summary>The highest value of each sample.</summary>
    private readonly uint[] most;

    /// <summary>Which sample is alpha, or -1.</summary>
    private readonly int alpha;
    private readonly bool premultiplied;
    private readonly uint[] palette = [];
    private readonly TiffYCbCr? yCbCr;

    public TiffColors(TiffLayout layout, ImageRequest request)
    {
        this.layout = layout;
        most = Array.ConvertAll(layout.Bits, bits => uint.MaxValue >> (32 - bits));

        // Photoshop leaves its alpha unmarked, so without a mark it is the first extra sample, if that is the only one.
        long[] marks = layout.Fields.Numbers(TiffTag.ExtraSamples);
        int extras = layout.Bits.Length - layout.ColorSamples;
        int marked = Array.FindIndex(marks, 0, Math.Min(extras, marks.Length), mark => mark is Premultiplied or Straight);
        alpha = marked >= 0 ? layout.ColorSamples + marked : extras == 1 ? layout.ColorSamples : -1;
        premultiplied = marked >= 0 && marks[marked] == Premultiplied;

        bool isLight = layout.Model is TiffColorModel.WhiteIsZero or TiffColorModel.BlackIsZero or TiffColorModel.Rgb;
        if (layout.Kind != TiffSampleKind.Unsigned && !isLight)
        {
            throw layout.Fields.Unsupported("signed or float samples that are neither grey nor RGB");
        }

        bool fineHeights = request.Heights && isLight && layout.Bits[0] > 8;
        Format = fineHeights ? PixelFormat.Float
            : layout.Kind == TiffSampleKind.Unsigned ? request.EightBitFormat
            : PixelFormat.RgbaFloat;
        if (layout.Model == TiffColorModel.Palette)
        {
            palette = ReadPalette(layout);
        }
        else if (layout.Model == TiffColorModel.YCbCr && !layout.Compression.IsPicture)
        {
            yCbCr = new(layout.Fields);
        }
    }

    public PixelFormat Format { get; }

    /// <summary>Whether pixels are bytes of grey or RGB that lie together, with nothing after them but straight alpha.</summary>
    public bool IsPlainBytes =>
        layout is { Planes: 1, Kind: TiffSampleKind.Unsigned, Model: TiffColorModel.BlackIsZero or TiffColorModel.Rgb }
        && layout.Bits.Length == layout.ColorSamples + (alpha < 0 ? 0 : 1)
        && Array.TrueForAll(layout.Bits, bits => bits == 8)
        && !premultiplied;

    /// <summary>Stores some pixels, from the texel of a given number onward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Store(ReadOnlySpan<uint> samples, int pixels, Texture image, int first)
    {
        int count = layout.Bits.Length;
        if (Format == PixelFormat.Float)
        {
            var heights = image.Floats.Slice(first, pixels);
            for (int x = 0; x < pixels; x++)
            {
                heights[x] = ToColor(samples.Slice(x * count, count)).X;
            }
        }
        else if (Format == PixelFormat.RgbaFloat)
        {
            var colors = MemoryMarshal.Cast<float, Vector4>(image.Floats).Slice(first, pixels);
            for (int x = 0; x < pixels; x++)
            {
                colors[x] = ToColor(samples.Slice(x * count, count));
            }
        }
        else
        {
            var texels = MemoryMarshal.Cast<byte, uint>(image.Bytes).Slice(first, pixels);
            for (int x = 0; x < pixels; x++)
            {
                texels[x] = ToTexel(samples.Slice(x * count, count));
            }
        }
    }

    private static uint[] ReadPalette(TiffLayout layout)
    {
        long[] map = layout.Fields.Numbers(TiffTag.ColorMap);
        int count = map.Length / 3;
        if (count < 1L << layout.Bits[0])
        {
            throw layout.Fields.Corrupt(TiffTag.ColorMap, "is missing or too short");
        }

        // The levels should fill 16 bits, but some writers store bytes.
        uint most = map.Max() <= byte.MaxValue ? byte.MaxValue : ushort.MaxValue;
        return [.. Enumerable.Range(0, count).Select(i => Samples.Pack(Level(i), Level(count + i), Level(2 * count + i)))];

        byte Level(int index) => Samples.ToByte((ushort)map[index], most);
    }

    private static byte Unmultiply(uint level, byte alpha) => (byte)Math.Min(((level & 255) * 255 + alpha / 2) / alpha, 255);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint ToTexel(ReadOnlySpan<uint> pixel)
    {
        uint color = layout.Model switch
        {
            TiffColorModel.WhiteIsZero => 0x010101u * (255u - ToByte(pixel, 0)),
            TiffColorModel.BlackIsZero or TiffColorModel.Mask => 0x010101u * ToByte(pixel, 0),
            TiffColorModel.Palette => palette[pixel[0]],
            TiffColorModel.Inks => Samples.Pack(Light(pixel, 0), Light(pixel, 1), Light(pixel, 2)),
            _ => yCbCr?.ToTexel(pixel) ?? Samples.Pack(ToByte(pixel, 0), ToByte(pixel, 1), ToByte(pixel, 2)),
        };
        byte opacity = alpha < 0 ? byte.MaxValue : ToByte(pixel, alpha);
        return premultiplied && opacity is > 0 and < 255
            ? Samples.Pack(Unmultiply(color, opacity), Unmultiply(color >> 8, opacity), Unmultiply(color >> 16, opacity), opacity)
            : color & 0xFFFFFF | (uint)opacity << 24;
    }

    private byte Light(ReadOnlySpan<uint> pixel, int ink) => Samples.UnderBlack(255 - ToByte(pixel, ink), 255 - ToByte(pixel, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte ToByte(ReadOnlySpan<uint> pixel, int sample) => Samples.ToByte(pixel[sample], most[sample]);

    private Vector4 ToColor(ReadOnlySpan<uint> pixel)
    {
        var color = layout.Model switch
        {
            TiffColorModel.WhiteIsZero => new Vector3(1 - ToFloat(pixel, 0)),
            TiffColorModel.BlackIsZero => new Vector3(ToFloat(pixel, 0)),
            _ => new Vector3(ToFloat(pixel, 0), ToFloat(pixel, 1), ToFloat(pixel, 2)),
        };
        float opacity = alpha < 0 ? 1 : ToFloat(pixel, alpha);
        return new(premultiplied && opacity > 0 ? color / opacity : color, opacity);
    }

    private float ToFloat(ReadOnlySpan<uint> pixel, int sample)
    {
        int spareBits = 32 - layout.Bits[sample];
        return layout.Kind switch
        {
            TiffSampleKind.Float => BitConverter.UInt32BitsToSingle(pixel[sample]),
            TiffSampleKind.Signed => (float)((double)((int)pixel[sample] << spareBits >> spareBits) / (most[sample] / 2)),
            _ => Samples.ToUnit(pixel[sample], most[sample]),
        };
    }
}

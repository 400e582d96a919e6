using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>Unpacks the samples of a TIFF row to a word each: the bits of an integer, or those of a 32-bit float.</summary>
internal sealed class TiffSamples
{
    private const int NoPredictor = 1, Differences = 2, FloatDifferences = 3;

    private readonly TiffLayout layout;
    private readonly int predictor;

    /// <summary>The size of every sample, if that is a whole number of bytes; otherwise 0.</summary>
    private readonly int sampleBytes;

    public TiffSamples(TiffLayout layout)
    {
        this.layout = layout;
        predictor = layout.Compression.Predicts ? layout.Fields.Number(TiffTag.Predictor, NoPredictor) : NoPredictor;
        sampleBytes = layout.Bits.All(bits => bits == layout.Bits[0] && bits % 8 == 0) ? layout.Bits[0] / 8 : 0;
        if (predictor > FloatDifferences || (predictor > NoPredictor && (sampleBytes == 0 || layout.IsSubsampled)))
        {
            throw layout.Fields.Unsupported(
                $"predictor {predictor} on {(layout.IsSubsampled ? "subsampled" : $"{layout.Bits[0]}-bit")} samples");
        }
    }

    /// <summary>Puts one plane's samples in their places among all those of the row's pixels. The row is spoiled.</summary>
    public void Unpack(Span<byte> row, int plane, Span<uint> samples)
    {
        if (sampleBytes == 0)
        {
            UnpackBits(row, layout.BitsOf(plane), samples[plane..], layout.Planes);
        }
        else if (predictor == FloatDifferences)
        {
            UnpackSplitBytes(row, samples[plane..]);
        }
        else if (sampleBytes == 1)
        {
            UnpackBytes(row, samples[plane..]);
        }
        else
        {
            UnpackWords(row, samples[plane..]);
        }
    }

    /// <summary>Undoes the predictor in a row of samples that are single bytes, where the two kinds do the same.</summary>
    public void RestoreBytes(Span<byte> row)
    {
        if (predictor is Differences or FloatDifferences)
        {
            AddUp(row, layout.SamplesInPlane);
        }
    }

    private static void UnpackBits(ReadOnlySpan<byte> row, ReadOnlySpan<int> sizes, Span<uint> samples, int step)
    {
        var bits = new BitReader(row);
        for (int at = 0; at < samples.Length;)
        {
            foreach (int size in sizes)
            {
                samples[at] = (uint)bits.Read(size);
                at += step;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddUp(Span<byte> row, int stride)
    {
        for (int i = stride; i < row.Length; i++)
        {
            row[i] += row[i - stride];
        }
    }

    /// <summary>Photoshop's float of 24 bits has a sign, 7 bits of exponent with a bias of 63, and 16 bits of fraction.</summary>
    private static float FromFloat24(int bits)
    {
        int exponent = bits >> 16 & 0x7F;
        int fraction = bits & 0xFFFF;
        float size = exponent == 0x7F ? (fraction == 0 ? float.PositiveInfinity : float.NaN)
            : MathF.ScaleB(exponent == 0 ? 2 * fraction : 0x10000 + fraction, exponent - 63 - 16);
        return (bits & 0x800000) != 0 ? -size : size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackBytes(Span<byte> row, Span<uint> samples)
    {
        RestoreBytes(row);
        for (int i = 0, step = layout.Planes; i < row.Length; i++)
        {
            samples[i * step] = row[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackWords(ReadOnlySpan<byte> row, Span<uint> samples)
    {
        Span<ulong> before = stackalloc ulong[layout.SamplesInPlane];
        bool bigEndian = layout.Fields.IsBigEndian;
        int spareBits = 64 - 8 * sampleBytes;
        for (int start = 0, at = 0, channel = 0; start < row.Length; start += sampleBytes, at += layout.Planes)
        {
            // The word is kept at the top of 64 bits, where a sum wraps as it should.
            ulong word = 0;
            for (int i = 0; i < sampleBytes; i++)
            {
                word |= (ulong)row[start + i] << 8 * i;
            }

            word = bigEndian ? BinaryPrimitives.ReverseEndianness(word) : word << spareBits;
            if (predictor == Differences)
            {
                word = before[channel] += word;
                channel = channel + 1 == before.Length ? 0 : channel + 1;
            }

            samples[at] = ToSample(word >> spareBits);
        }
    }

    /// <summary>
    /// The row holds the highest bytes of all its samples, then the next highest, and so on, all as differences.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackSplitBytes(Span<byte> row, Span<uint> samples)
    {
        AddUp(row, layout.SamplesInPlane);
        for (int i = 0, count = row.Length / sampleBytes; i < count; i++)
        {
            ulong word = 0;
            for (int at = i; at < row.Length; at += count)
            {
                word = word << 8 | row[at];
            }

            samples[i * layout.Planes] = ToSample(word);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint ToSample(ulong word) => layout.Kind != TiffSampleKind.Float || sampleBytes == 4
        ? (uint)word
        : BitConverter.SingleToUInt32Bits(sampleBytes switch
        {
            2 => (float)BitConverter.UInt16BitsToHalf((ushort)word),
            3 => FromFloat24((int)word),
            _ => (float)BitConverter.UInt64BitsToDouble(word),
        });
}

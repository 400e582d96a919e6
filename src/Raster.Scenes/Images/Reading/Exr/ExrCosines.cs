using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>The lossy part of DWA: 8x8 squares of perceptual values, each a sum of cosine patterns.</summary>
/// <param name="means">The weight of the flat pattern in each square, channel by channel.</param>
/// <param name="details">The weights of the other patterns, square by square, with runs of zeros left out.</param>
internal sealed class ExrCosines(Half[] means, ushort[] details)
{
    private const int Side = CosinePatterns.Side, Area = CosinePatterns.Area;

    /// <summary>A detail of this or more skips that many more patterns; exactly this ends the square.</summary>
    private const int SkipMark = 0xFF00;

    private static readonly Half[] LinearOfPerceptual = MakeLinearTable();

    private int nextMean, nextDetail;

    public static int SquaresOf(ExrBlock block, int channel) =>
        (block.Width(channel) + Side - 1) / Side * ((block.Height(channel) + Side - 1) / Side);

    /// <summary>Fills the planes of one channel, or of red, green and blue. Says whether the details lasted.</summary>
    public bool Expand(ExrBlock block, int[] channels)
    {
        int squares = SquaresOf(block, channels[0]);
        int across = (block.Width(channels[0]) + Side - 1) / Side;
        float[] values = new float[channels.Length * Area];
        for (int square = 0; square < squares; square++)
        {
            for (int i = 0; i < channels.Length; i++)
            {
                if (!SumPatterns((float)means[nextMean + i * squares + square], values.AsSpan(i * Area, Area)))
                {
                    return false;
                }
            }

            if (channels.Length == 3)
            {
                ToRgb(values);
            }

            int left = square % across * Side;
            int top = square / across * Side;
            for (int i = 0; i < channels.Length; i++)
            {
                bool toLinear = channels.Length == 3 || !block.Channels[channels[i]].IsPerceptual;
                Store(values.AsSpan(i * Area, Area), toLinear, block, channels[i], left, top);
            }
        }

        nextMean += channels.Length * squares;
        return true;
    }

    /// <summary>From Y'CbCr, with the weights of Rec. 709 as the format rounds them.</summary>
    private static void ToRgb(Span<float> values)
    {
        for (int i = 0; i < Area; i++)
        {
            float luma = values[i];
            float blue = values[Area + i];
            float red = values[2 * Area + i];
            values[i] = luma + 1.5747f * red;
            values[Area + i] = luma - 0.1873f * blue - 0.4682f * red;
            values[2 * Area + i] = luma + 1.8556f * blue;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(ReadOnlySpan<float> square, bool toLinear, ExrBlock block, int channel, int left, int top)
    {
        int width = block.Width(channel);
        int rows = Math.Min(Side, block.Height(channel) - top);
        bool isHalf = block.Channels[channel].Type == ExrSampleType.Half;
        var halves = MemoryMarshal.Cast<byte, Half>(block.Plane(channel));
        var floats = MemoryMarshal.Cast<byte, float>(block.Plane(channel));
        for (int y = 0; y < rows; y++)
        {
            for (int x = 0; x < Math.Min(Side, width - left); x++)
            {
                var value = (Half)square[y * Side + x];
                value = toLinear ? LinearOfPerceptual[BitConverter.HalfToUInt16Bits(value)] : value;
                int at = (top + y) * width + left + x;
                if (isHalf)
                {
                    halves[at] = value;
                }
                else
                {
                    floats[at] = (float)value;
                }
            }
        }
    }

    /// <summary>The curve is a gamma of 2.2 up to 1, and from there the exponential of the same slope.</summary>
    private static Half[] MakeLinearTable()
    {
        const int Infinity = 0x7C00, Sign = 0x8000;
        var table = new Half[1 << 16];
        for (int bits = 1; bits < Infinity; bits++)
        {
            double value = (double)BitConverter.UInt16BitsToHalf((ushort)bits);
            table[bits] = (Half)(float)(value <= 1 ? ExactMath.Pow(value, 2.2f) : ExactMath.Exp(2.2 * Math.Min(value - 1, 10)));
            table[Sign + bits] = -table[bits];
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SumPatterns(float mean, Span<float> square)
    {
        CosinePatterns.Start(square, mean);
        for (int index = 1; index < Area;)
        {
            if (nextDetail == details.Length)
            {
                return false;
            }

            ushort detail = details[nextDetail++];
            if (detail >= SkipMark)
            {
                index += detail == SkipMark ? Area : detail - SkipMark;
                continue;
            }

            CosinePatterns.Add(square, index++, (float)BitConverter.UInt16BitsToHalf(detail));
        }

        return true;
    }
}

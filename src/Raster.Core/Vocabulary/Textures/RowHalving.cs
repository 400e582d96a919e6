using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Raster.Textures;

/// <summary>
/// Makes one row of a mip level from two of the level before, with the bits that <see cref="Texels.Average"/> gives.
/// </summary>
internal static class RowHalving
{
    public static void Halve(PixelFormat format, ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, Span<int> result)
    {
        if (upper.Length == result.Length)
        {
            HalveLoneTexels(format, upper, lower, result);
        }
        else if (format == PixelFormat.Rgba8)
        {
            HalveBytes(upper, lower, result);
        }
        else if (format == PixelFormat.Rgba8Srgb)
        {
            HalveSrgb(upper, lower, result);
        }
        else
        {
            HalveFloats(upper, lower, result, Texels.Words(format));
        }
    }

    /// <summary>A row of one texel stands for both sides of its box.</summary>
    private static void HalveLoneTexels(PixelFormat format, ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, Span<int> result)
    {
        int words = result.Length;
        Span<int> box = stackalloc int[4 * words];
        for (int i = 0; i < 2 * words; i++)
        {
            box[i] = upper[i % words];
            box[2 * words + i] = lower[i % words];
        }

        Halve(format, box[..(2 * words)], box[(2 * words)..], result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HalveBytes(ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, Span<int> result)
    {
        // A 64-bit lane holds the two texels of a box's row.
        var above = MemoryMarshal.Cast<int, Vector128<ulong>>(upper);
        var below = MemoryMarshal.Cast<int, Vector128<ulong>>(lower);
        var fours = MemoryMarshal.Cast<int, Vector128<uint>>(result);
        for (int i = 0; i < fours.Length; i++)
        {
            fours[i] = Vector128.Narrow(MeansOf(above[2 * i], below[2 * i]), MeansOf(above[2 * i + 1], below[2 * i + 1]));
        }

        for (int x = 4 * fours.Length; x < result.Length; x++)
        {
            var top = Vector128.Create(upper[2 * x], upper[2 * x + 1], 0, 0);
            var bottom = Vector128.Create(lower[2 * x], lower[2 * x + 1], 0, 0);
            result[x] = MeansOf(top.AsUInt64(), bottom.AsUInt64()).AsInt32().ToScalar();
        }
    }

    /// <summary>The mean of each lane's box, in its low half. Channels go two at a time, each with room for its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> MeansOf(Vector128<ulong> above, Vector128<ulong> below)
    {
        var alternate = Vector128.Create(0x00FF00FF_00FF00FFul);
        var half = Vector128.Create(0x00020002ul);
        var even = (above & alternate) + (below & alternate);
        var odd = (above >> 8 & alternate) + (below >> 8 & alternate);
        even = (even + (even >> 32) + half) >> 2;
        odd = (odd + (odd >> 32) + half) >> 2;
        return (even & alternate) | (odd & alternate) << 8;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HalveSrgb(ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, Span<int> result)
    {
        var linear = MemoryMarshal.Cast<int, float>(Srgb.Table).Slice(0, 256);
        for (int x = 0; x < result.Length; x++)
        {
            int a = upper[2 * x], b = upper[2 * x + 1];
            int c = lower[2 * x], d = lower[2 * x + 1];

            // Equal texels give themselves. Most textures have flat areas, and nearly all have one alpha.
            int differences = (a ^ b) | (a ^ c) | (a ^ d);
            if (differences == 0)
            {
                result[x] = a;
                continue;
            }

            int red = MeanOfSrgb(linear, a, b, c, d);
            int green = MeanOfSrgb(linear, a >> 8, b >> 8, c >> 8, d >> 8);
            int blue = MeanOfSrgb(linear, a >> 16, b >> 16, c >> 16, d >> 16);
            int alpha = differences >>> 24 == 0 ? a >>> 24 : Texels.ToByte(Mean(Alpha(a), Alpha(b), Alpha(c), Alpha(d)));
            result[x] = red | green << 8 | blue << 16 | alpha << 24;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MeanOfSrgb(ReadOnlySpan<float> linear, int a, int b, int c, int d) =>
        Srgb.EncodeUnit(Mean(linear[(byte)a], linear[(byte)b], linear[(byte)c], linear[(byte)d]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Alpha(int texel) => (texel >>> 24) * Texels.ByteToUnit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HalveFloats(ReadOnlySpan<int> upper, ReadOnlySpan<int> lower, Span<int> result, int words)
    {
        var above = MemoryMarshal.Cast<int, float>(upper);
        var below = MemoryMarshal.Cast<int, float>(lower);
        for (int i = 0; i < result.Length; i++)
        {
            // The same channel of the texel twice as far along.
            int left = i + (i & -words);
            result[i] = Binary32.StoredBits(Mean(above[left], above[left + words], below[left], below[left + words]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Mean(float a, float b, float c, float d) => ((a + b) * 0.5f + (c + d) * 0.5f) * 0.5f;
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Raster.Targets;
using Raster.Textures;

namespace Raster.Tiles;

/// <summary><see cref="Texels.Average"/> for whole planes of a tile.</summary>
internal static class SampleAverage
{
    public static void IntoFirstPlane(PixelFormat format, Span<int> planes, int samples)
    {
        if (samples == 1)
        {
            return;
        }

        switch (format)
        {
            case PixelFormat.Rgba8:
                OfBytes(MemoryMarshal.Cast<int, Vector<int>>(planes), samples);
                break;
            case PixelFormat.Rgba8Srgb:
                OfSrgb(planes, samples);
                break;
            default:
                OfFloats(MemoryMarshal.Cast<int, Vector<float>>(planes), samples);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OfBytes(Span<Vector<int>> planes, int samples)
    {
        int plane = planes.Length / samples;
        int shift = int.Log2(samples);

        // Two channels to a word, each with room for its sum, which starts at the half that rounds it.
        Vector<int> mask = new(0xFF00FF);
        Vector<int> half = new(samples / 2 * 0x10001);
        for (int i = 0; i < plane; i++)
        {
            Vector<int> even = half, odd = half;
            for (int at = i; at < planes.Length; at += plane)
            {
                even += planes[at] & mask;
                odd += planes[at] >> 8 & mask;
            }

            planes[i] = (even >> shift & mask) | (odd >> shift & mask) << 8;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OfFloats(Span<Vector<float>> planes, int samples)
    {
        int plane = planes.Length / samples;
        var storedNaN = Vector.AsVectorSingle(new Vector<int>(Binary32.StoredNaN));
        for (int pairs = samples / 2; pairs > 0; pairs /= 2)
        {
            for (int pair = 0; pair < pairs; pair++)
            {
                for (int i = 0; i < plane; i++)
                {
                    var mean = (planes[2 * pair * plane + i] + planes[(2 * pair + 1) * plane + i]) * 0.5f;
                    planes[pair * plane + i] = Vector.ConditionalSelect(Vector.IsNaN(mean), storedNaN, mean);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OfSrgb(Span<int> planes, int samples)
    {
        // Decoding is slow, and only pixels on an edge need it.
        var quads = MemoryMarshal.Cast<int, Vector128<int>>(planes);
        for (int quad = 0; quad < TileLayout.Pixels / 4; quad++)
        {
            var differences = Vector128<int>.Zero;
            for (int at = quad + TileLayout.PlaneWords / 4; at < quads.Length; at += TileLayout.PlaneWords / 4)
            {
                differences |= quads[at] ^ quads[quad];
            }

            uint edges = Vector128.Equals(differences, Vector128<int>.Zero).ExtractMostSignificantBits() ^ 15;
            for (; edges != 0; edges &= edges - 1)
            {
                var pixel = planes[(4 * quad + BitOperations.TrailingZeroCount(edges))..];
                Texels.Encode(PixelFormat.Rgba8Srgb, MeanOfSrgb(pixel, samples), pixel);
            }
        }
    }

    /// <summary>Summed in pairs, as <see cref="Texels.Average"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector4 MeanOfSrgb(ReadOnlySpan<int> pixel, int samples) => samples == 2
        ? (Decode(pixel[0]) + Decode(pixel[TileLayout.PlaneWords])) * 0.5f
        : (MeanOfSrgb(pixel, samples / 2) + MeanOfSrgb(pixel[(samples / 2 * TileLayout.PlaneWords)..], samples / 2)) * 0.5f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Decode(int word) =>
        new(Srgb.Decode(word), Srgb.Decode(word >> 8), Srgb.Decode(word >> 16), (word >>> 24) * Texels.ByteToUnit);
}

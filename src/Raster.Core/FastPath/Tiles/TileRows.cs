using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>
/// Writes a tile's rows into an image. One too large for the cache is written past it, since an ordinary store would first read
/// each line from memory only to replace it.
/// </summary>
internal static unsafe class TileRows
{
    private const int CachedWords = 1 << 19;

    // From a row's first word in a plane to just past its last.
    private const int RowReach = 16 * TileLayout.BlocksAcross - 10;

    /// <summary>Copies a whole row. It lies in the plane as two pairs of words in each 4x4 block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(Span<int> fromRowStart, Span<int> row, int imageWords)
    {
        fixed (int* input = fromRowStart[..RowReach], output = row[..TileLayout.Size])
        {
            bool streams = Streams(output, imageWords);
            for (int x = 0; x < TileLayout.Size; x += 4)
            {
                Store(Vector128.Create(*(long*)(input + 4 * x), *(long*)(input + 4 * x + 4)).AsInt32(), output + x, streams);
            }
        }
    }

    /// <summary>Copies a whole row of four planes, so many words apart, into pixels of four words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interleave(Span<int> fromRowStart, int planeStep, Span<int> row, int imageWords)
    {
        fixed (int* input = fromRowStart[..(3 * planeStep + RowReach)], output = row[..(4 * TileLayout.Size)])
        {
            bool streams = Streams(output, imageWords);
            for (int x = 0; x < TileLayout.Size; x++)
            {
                int* red = input + TileLayout.IndexOf(x, 0);
                Store(Vector128.Create(*red, red[planeStep], red[2 * planeStep], red[3 * planeStep]), output + 4 * x, streams);
            }
        }
    }

    /// <summary>The pattern is one pixel of four words, or four equal pixels of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Vector128<int> pattern, Span<int> row, int imageWords)
    {
        fixed (int* output = row)
        {
            bool streams = Streams(output, imageWords);
            for (int x = 0; x + 4 <= row.Length; x += 4)
            {
                Store(pattern, output + x, streams);
            }
        }

        row[(row.Length & -4)..].Fill(pattern[0]);
    }

    /// <summary>Makes what was written visible to other threads.</summary>
    public static void Finish()
    {
        if (Sse.IsSupported)
        {
            Sse.StoreFence();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Streams(int* output, int imageWords) => Sse2.IsSupported && imageWords > CachedWords && (nuint)output % 64 == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector128<int> words, int* output, bool streams)
    {
        if (streams)
        {
            words.StoreAlignedNonTemporal(output);
        }
        else
        {
            words.Store(output);
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Raster.Targets.TileLayout;

namespace Raster.Rasterization;

/// <summary>Sorts the blocks of a <see cref="VisibilityBuffer{T}"/> by what they hold, without a branch.</summary>
internal static unsafe class BlockSorter<T>
    where T : struct, IStamp<T>
{
    /// <summary>Lists the marked blocks that show one triangle, and the vectors of those that show several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Whole, int Mixed) Sort<TSamples>(RasterState* state, int* whole, int* mixed)
    {
        int* planes = state->Visible;
        nint samples = ScanLoops.SamplesOf<TSamples>(state), wholeCount = 0, mixedCount = 0;
        for (int first = 0; first < Blocks; first += 64)
        {
            for (ulong marked = TakeMarks((byte*)state->IsMarked + first); marked != 0; marked &= marked - 1)
            {
                int pixel = (first + (int)ulong.TrailingZeroCount(marked)) * BlockPixels;
                int* ids = planes + (uint)pixel;
                int id = ids[0];
                T differences = Differences(ids, id);
                for (nint sample = 1; sample < samples; sample++)
                {
                    differences |= Differences(ids + sample * PlaneWords, id);
                }

                // Write to both lists, and lengthen the right one. An id is never negative.
                int isMixed = -(default(T) - differences).Signs >> 31;
                whole[wholeCount] = pixel;
                wholeCount += (-id & ~isMixed) >>> 31;
                for (int vector = 0; vector < BlockPixels / T.Lanes; vector++)
                {
                    mixed[mixedCount + vector] = pixel + vector * T.Lanes;
                }

                mixedCount += isMixed & BlockPixels / T.Lanes;
            }
        }

        return ((int)wholeCount, (int)mixedCount);
    }

    /// <summary>Turns 64 flags into bits, and clears them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TakeMarks(byte* flags)
    {
        ulong marked = 0;
        for (int first = 0; first < 64; first += 16)
        {
            marked |= (ulong)(Vector128.Load(flags + first) << 7).ExtractMostSignificantBits() << first;
            Vector128<byte>.Zero.Store(flags + first);
        }

        return marked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Differences(int* block, int id)
    {
        T differences = default;
        for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
        {
            differences |= T.All(id) ^ T.Load(block + lane);
        }

        return differences;
    }
}

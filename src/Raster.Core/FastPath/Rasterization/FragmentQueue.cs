using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Kernels;

namespace Raster.Rasterization;

/// <summary>Runs a draw's fragment kernel over a queue of <see cref="QueueWord"/> pairs.</summary>
internal unsafe interface IQueueShader
{
    void Shade(int draw, int* ids, int* coverage, int count, bool oneTrianglePerVector, bool mayHoldSlivers);
}

internal static unsafe class FragmentQueue
{
    /// <summary>Fills the last vector with copies of the last quad that cover nothing, and gives the new length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pad(int* ids, int* coverage, int count, int lanes)
    {
        for (; (count & (lanes - 1)) != 0; count += 4)
        {
            Vector128.Load(ids + count - 4).Store(ids + count);
            var positions = Vector128.Load(coverage + count - 4) & Vector128.Create(QueueWord.PositionMask);
            (positions | Vector128.Create(QueueWord.SpareQuad)).Store(coverage + count);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountCovered<T>(int* coverage, int count)
        where T : struct, IStamp<T>
    {
        int covered = 0;
        for (int i = 0; i < count; i += T.Lanes)
        {
            covered += int.PopCount(T.Greater(T.Load(coverage + i) & T.All(QueueWord.SampleMask), default).Signs);
        }

        return covered;
    }
}

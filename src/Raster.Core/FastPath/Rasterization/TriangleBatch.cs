using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Compiler;
using Raster.Kernels;

namespace Raster.Rasterization;

/// <summary>
/// Some triangles of one draw within one tile, one to a lane: first their corners, and then all that scanning them needs. Each
/// array has <see cref="Size"/> words for each corner or edge. Positions count from the centre of the tile's first pixel.
/// </summary>
internal unsafe struct TriangleBatch
{
    public const int Size = 16, MaxSamples = 8;

    /// <summary>Floats, in 1/256 pixel, as the vertex records have them. Setting up moves them to the tile.</summary>
    public fixed int X[3 * Size], Y[3 * Size], Z[3 * Size];

    /// <summary>What goes into the visibility buffer or the queue. It holds the number of the triangle's entry.</summary>
    public fixed int Id[Size];

    /// <summary>The first and last pixels of the tile that may hold a covered sample.</summary>
    public fixed int Left[Size], Top[Size], Right[Size], Bottom[Size];

    /// <summary>The change of each edge's function from one pixel to the next. A function is negative outside its edge.</summary>
    public fixed int StepX[3 * Size], StepY[3 * Size];

    /// <summary>Each function's greatest value over the samples of the tile's first pixel.</summary>
    public fixed int Greatest[3 * Size];

    /// <summary>The same over the tile's first block of 4x4 pixels, and over its first square of 4x4 blocks.</summary>
    public fixed int GreatestInBlock[3 * Size], GreatestInSquare[3 * Size];

    /// <summary>Each function's greatest value in a block less its least.</summary>
    public fixed int RangeInBlock[3 * Size];

    /// <summary>For each sample and edge, the function's difference from its greatest value in the pixel.</summary>
    public fixed int BelowGreatest[MaxSamples * 3 * Size];

    /// <summary>The floats of a <see cref="Geometry.DepthPlane"/>.</summary>
    public fixed int Depth[Size], SlopeX[Size], SlopeY[Size], Floor[Size];

    /// <summary>Reads the corners of the triangles whose ids are set, four at a time. Spare ids must name an entry too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(TriangleBatch* batch, int count, BinEntry* entries, int* vertices)
    {
        for (nint lane = 0; lane < count; lane += 4)
        {
            int* ids = batch->Id + lane;
            BinEntry* first = entries + (ids[0] & QueueWord.EntryMask), second = entries + (ids[1] & QueueWord.EntryMask);
            BinEntry* third = entries + (ids[2] & QueueWord.EntryMask), fourth = entries + (ids[3] & QueueWord.EntryMask);
            SetCorners(batch->X + lane, vertices, first->A, second->A, third->A, fourth->A);
            SetCorners(batch->X + lane + Size, vertices, first->B, second->B, third->B, fourth->B);
            SetCorners(batch->X + lane + 2 * Size, vertices, first->C, second->C, third->C, fourth->C);
        }
    }

    /// <summary>Turns four records into four lanes of <see cref="X"/>, and of the two arrays that follow it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetCorners(int* x, int* vertices, int first, int second, int third, int fourth)
    {
        Vector128<float> a = Vector128.Load((float*)vertices + first), b = Vector128.Load((float*)vertices + second);
        Vector128<float> c = Vector128.Load((float*)vertices + third), d = Vector128.Load((float*)vertices + fourth);
        Vector128<float> front = Quads.UnpackLow(a, b), back = Quads.UnpackLow(c, d);
        Quads.PairLow(front, back).Store((float*)x);
        Quads.PairHigh(front, back).Store((float*)x + 3 * Size);
        Quads.PairLow(Quads.UnpackHigh(a, b), Quads.UnpackHigh(c, d)).Store((float*)x + 6 * Size);
    }
}

using System.Runtime.CompilerServices;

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

    /// <summary>What goes into the visibility buffer or the queue; and 1 for a back face.</summary>
    public fixed int Id[Size], Side[Size];

    /// <summary>The first and last pixels of the tile that may hold a covered sample.</summary>
    public fixed int Left[Size], Top[Size], Right[Size], Bottom[Size];

    /// <summary>The change of each edge's function from one pixel to the next. A function is negative outside its edge.</summary>
    public fixed int StepX[3 * Size], StepY[3 * Size];

    /// <summary>Each function's greatest value over the samples of the tile's first pixel, and over those of its first block.</summary>
    public fixed int Greatest[3 * Size], GreatestInBlock[3 * Size];

    /// <summary>For each sample and edge, the function's difference from its greatest value in the pixel.</summary>
    public fixed int BelowGreatest[MaxSamples * 3 * Size];

    /// <summary>The floats of a <see cref="Geometry.DepthPlane"/>.</summary>
    public fixed int Depth[Size], SlopeX[Size], SlopeY[Size], Floor[Size];

    /// <summary>For each triangle and edge in turn: the function's change from a block's first pixel to each of its sixteen.</summary>
    public fixed int WithinBlock[Size * 3 * 16];

    public int Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(TriangleBatch* batch, int* vertices, BinEntry* entry, int id)
    {
        nint lane = batch->Count++;
        SetCorner(batch, lane, vertices + entry->A);
        SetCorner(batch, lane + Size, vertices + entry->B);
        SetCorner(batch, lane + 2 * Size, vertices + entry->C);
        batch->Id[lane] = id;
        batch->Side[lane] = entry->Side;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetCorner(TriangleBatch* batch, nint place, int* record)
    {
        batch->X[place] = record[0];
        batch->Y[place] = record[1];
        batch->Z[place] = record[2];
    }
}

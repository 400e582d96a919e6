using Raster.Geometry;
using Raster.Kernels;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>Everything the rasterizer reads and writes for one draw in one tile. It lives in native memory.</summary>
internal unsafe struct RasterState
{
    /// <summary>The ordered queue is run once it is this long. It has room for one more triangle, which may fill the tile.</summary>
    public const int QueueLength = 256, QueueWords = QueueLength + TileLayout.Pixels + 64;

    /// <summary>The depth planes, and the planes of ids that say which triangle each sample shows.</summary>
    public int* Depth, Visible;

    public int* Vertices;

    /// <summary>The ordered queue's two streams.</summary>
    public int* QueueIds, QueueCoverage;
    public int Queued;

    /// <summary>For each lane of a stamp: its column, its row and its <see cref="QueueWord"/>.</summary>
    public fixed int LaneX[16], LaneY[16], LaneWord[16];

    /// <summary>Each sample's x and y from the pixel's centre, and how far they reach, in 1/256 pixel.</summary>
    public fixed int SampleOffsets[2 * Edges.MaxSamples];
    public fixed float SampleOffsetFloats[2 * Edges.MaxSamples];
    public int Samples, Reach;

    /// <summary>The centre of the tile's first pixel, in 1/256 pixel.</summary>
    public int TileX, TileY;

    /// <summary>The first and last pixels of the tile that the draw may touch, and whether stamps must be masked to them.</summary>
    public int Left, Top, Right, Bottom;
    public bool IsScissored;

    /// <summary>The version of the inner loop that suits the draw.</summary>
    public delegate*<RasterState*, TriangleSetup*, void> Scan;

    public Shading Shading;
    public bool WritesDepth;
    public DepthBias Bias;

    /// <summary>The depth test fails where <c>depth - stored + DepthOffset > DepthLimit</c>, in wrapping integers.</summary>
    public int DepthOffset, DepthLimit;

    /// <summary>Whether any triangle in this tile so far has been one of the <see cref="Slivers"/>.</summary>
    public bool HasSlivers;

    /// <summary>The draw's part of an id.</summary>
    public int DrawId;

    /// <summary>A bit for each row and column of 4x4 blocks in which <see cref="Visible"/> may hold an id.</summary>
    public int DirtyRows, DirtyColumns;

    public void SetSamples(int samples)
    {
        Samples = samples;
        Reach = SamplePattern.Reach(samples);
        for (int i = 0; i < 2 * samples; i++)
        {
            SampleOffsetFloats[i] = SampleOffsets[i] = SamplePattern.Of(samples)[i] - Projection.Subpixels / 2;
        }

        for (int pixel = 0; pixel < 16; pixel++)
        {
            int x = pixel % 4, y = pixel / 4;
            int lane = TileLayout.IndexOf(x, y);
            LaneX[lane] = x;
            LaneY[lane] = y;
            LaneWord[lane] = QueueWord.At(x, y);
        }
    }

    /// <summary>
    /// Depths order as their bits do, and every test but Never passes one range of differences, so one comparison serves.
    /// </summary>
    public void SetDepthTest(Compare test)
    {
        // The least and greatest difference, new depth minus stored, that passes.
        const int Far = 1 << 30;
        var (low, high) = test switch
        {
            Compare.Less => (-Far, -1),
            Compare.Equal => (0, 0),
            Compare.LessEqual => (-Far, 0),
            Compare.Greater => (1, Far),
            Compare.NotEqual => (1, -1),
            Compare.GreaterEqual => (0, Far),
            Compare.Always => (-Far, Far),
            _ => (Far, Far),
        };

        // Shift the range to start at the least integer. Whatever is outside it then wraps round to above the limit.
        DepthOffset = int.MinValue - low;
        DepthLimit = high - low + int.MinValue;
    }
}

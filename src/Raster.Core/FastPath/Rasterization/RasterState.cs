using Raster.Geometry;
using Raster.Kernels;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>Everything the rasterizer reads and writes for one draw in one tile. It lives in native memory.</summary>
internal unsafe struct RasterState
{
    /// <summary>The ordered queue is run once it is this long. It has room for one more triangle, which may fill the tile.</summary>
    public const int QueueLength = 256, QueueWords = QueueLength + TileLayout.Pixels + 64;

    /// <summary>For each lane of a block: its column, its row and its <see cref="QueueWord"/>.</summary>
    public fixed int LaneX[16], LaneY[16], LaneWord[16];

    /// <summary>For each column and each row of blocks: its sixteen pixels' centres, as floats in 1/256 pixel.</summary>
    public fixed int CentersX[16 * TileLayout.BlocksAcross], CentersY[16 * TileLayout.BlocksAcross];

    /// <summary>The depth planes, and the planes of ids that say which triangle each sample shows.</summary>
    public int* Depth, Visible;

    /// <summary>The ordered queue's two streams.</summary>
    public int* QueueIds, QueueCoverage;
    public int Queued;

    /// <summary>Each sample's x and y from the pixel's centre, and how far they reach, in 1/256 pixel.</summary>
    public fixed int SampleOffsets[2 * TriangleBatch.MaxSamples];
    public fixed float SampleOffsetFloats[2 * TriangleBatch.MaxSamples];
    public int Samples, Reach;

    /// <summary>The centre of the tile's first pixel, in 1/256 pixel.</summary>
    public int TileX, TileY;

    /// <summary>The first and last pixels of the tile that the draw may touch, and whether blocks must be masked to them.</summary>
    public int Left, Top, Right, Bottom;
    public bool IsScissored;

    public Shading Shading;
    public RangeTest DepthTest;
    public bool WritesDepth;
    public DepthBias Bias;

    /// <summary>The tests of front and back faces, and the words from a sample's depth to its stencil value.</summary>
    public StencilTest* Stencil;
    public int StencilOffset;
    public bool HasStencil;

    /// <summary>Whether any triangle in this tile so far has been one of the <see cref="Slivers"/>.</summary>
    public bool HasSlivers;

    /// <summary>A bit for each row and column of blocks in which <see cref="Visible"/> may hold an id.</summary>
    public int DirtyRows, DirtyColumns;

    public void PlaceLanes()
    {
        for (int pixel = 0; pixel < 16; pixel++)
        {
            int x = pixel % 4, y = pixel / 4;
            int lane = TileLayout.IndexOf(x, y);
            LaneX[lane] = x;
            LaneY[lane] = y;
            LaneWord[lane] = QueueWord.At(x, y);
            for (int block = 0; block < TileLayout.BlocksAcross; block++)
            {
                CentersX[16 * block + lane] = Binary32.Bits((4 * block + x) * Projection.Subpixels);
                CentersY[16 * block + lane] = Binary32.Bits((4 * block + y) * Projection.Subpixels);
            }
        }
    }

    public void SetSamples(int samples)
    {
        Samples = samples;
        Reach = SamplePattern.Reach(samples);
        StencilOffset = (TileLayout.StencilPlane - TileLayout.DepthPlane) * samples * TileLayout.PlaneWords;
        for (int i = 0; i < 2 * samples; i++)
        {
            SampleOffsets[i] = SamplePattern.Of(samples)[i] - Projection.Subpixels / 2;
            SampleOffsetFloats[i] = SampleOffsets[i];
        }
    }
}

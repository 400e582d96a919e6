using Raster.Geometry;
using Raster.Kernels;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>Everything the rasterizer reads and writes for one draw in one tile. It lives in native memory.</summary>
internal unsafe struct RasterState
{
    /// <summary>The ordered queue is run once it is this long. It has room for one more triangle, which may fill the tile.</summary>
    public const int QueueLength = 256, QueueWords = QueueLength + TileLayout.Pixels + 64;

    /// <summary>For each column of blocks, the column of each of its sixteen lanes; and likewise for rows.</summary>
    public fixed int Columns[16 * TileLayout.BlocksAcross], Rows[16 * TileLayout.BlocksAcross];

    /// <summary>The same as floats, in 1/256 pixel.</summary>
    public fixed int CentersX[16 * TileLayout.BlocksAcross], CentersY[16 * TileLayout.BlocksAcross];

    /// <summary>The <see cref="QueueWord"/> of each lane of the first block.</summary>
    public fixed int LaneWord[16];

    /// <summary>What each block adds to those.</summary>
    public fixed int BlockWord[TileLayout.Blocks];

    /// <summary>For each block, whether <see cref="Visible"/> may hold an id there.</summary>
    public fixed bool IsMarked[TileLayout.Blocks];

    /// <summary>The depth planes, and the planes of ids that say which triangle each sample shows.</summary>
    public int* Depth, Visible;

    /// <summary>The ordered queue's two streams.</summary>
    public int* QueueIds, QueueCoverage;
    public int Queued;

    /// <summary>Each sample's x and y from the pixel's centre, and how far they reach, in 1/256 pixel.</summary>
    public fixed int SampleOffsets[2 * TriangleBatch.MaxSamples];
    public fixed float SampleOffsetFloats[2 * TriangleBatch.MaxSamples];
    public int Samples, Reach;

    /// <summary>A bit for each sample.</summary>
    public int AllSamples;

    /// <summary>The centre of the tile's first pixel, in 1/256 pixel.</summary>
    public int TileX, TileY;

    /// <summary>The first and last pixels of the tile that the draw may touch, and whether blocks must be masked to them.</summary>
    public int Left, Top, Right, Bottom;
    public bool IsScissored;

    public Shading Shading;
    public PassingRange DepthTest;
    public bool WritesDepth;
    public DepthBias Bias;

    /// <summary>The test for the side that is being scanned, and the words from a sample's depth to its stencil value.</summary>
    public StencilSide Stencil;
    public int StencilOffset;
    public bool HasStencil;

    /// <summary>Whether any triangle in this tile so far has been one of the <see cref="Slivers"/>.</summary>
    public bool HasSlivers;

    public void PlaceLanes()
    {
        for (int block = 0; block < TileLayout.Blocks; block++)
        {
            BlockWord[block] = QueueWord.At(4 * (block % TileLayout.BlocksAcross), 4 * (block / TileLayout.BlocksAcross));
        }

        for (int pixel = 0; pixel < 16; pixel++)
        {
            int x = pixel % 4, y = pixel / 4;
            int lane = TileLayout.IndexOf(x, y);
            LaneWord[lane] = QueueWord.At(x, y);
            for (int block = 0; block < TileLayout.BlocksAcross; block++)
            {
                Columns[16 * block + lane] = 4 * block + x;
                Rows[16 * block + lane] = 4 * block + y;
                CentersX[16 * block + lane] = Binary32.Bits((4 * block + x) * Projection.Subpixels);
                CentersY[16 * block + lane] = Binary32.Bits((4 * block + y) * Projection.Subpixels);
            }
        }
    }

    public void SetSamples(int samples)
    {
        Samples = samples;
        AllSamples = (1 << samples) - 1;
        Reach = SamplePattern.Reach(samples);
        StencilOffset = (TileLayout.StencilPlane - TileLayout.DepthPlane) * samples * TileLayout.PlaneWords;
        for (int i = 0; i < 2 * samples; i++)
        {
            SampleOffsets[i] = SamplePattern.Of(samples)[i] - Projection.Subpixels / 2;
            SampleOffsetFloats[i] = SampleOffsets[i];
        }
    }
}

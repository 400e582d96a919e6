using Raster.Geometry;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>One triangle within one tile, ready to scan.</summary>
internal unsafe struct TriangleSetup
{
    public Edges Edges;
    public DepthPlane Depth;

    /// <summary>The box's first stamp and last pixel; and its first pixel's centre, from the depth plane's corner.</summary>
    public int Left, Top, Right, Bottom, FromX, FromY;
    public int Id;

    /// <summary>For a wide box: the first and last column worth testing in each row of stamps, counted from its left.</summary>
    public bool HasSpans;
    public fixed int SpanFirst[TileLayout.Size / 2], SpanLast[TileLayout.Size / 2];
}

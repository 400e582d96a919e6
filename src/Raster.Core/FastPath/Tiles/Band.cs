using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Geometry;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>
/// The slanted strip that holds a triangle: between its tallest edge and a parallel line through the third corner. A long, thin
/// triangle touches few of the bins of its box, and this says which. It is measured in bins.
/// </summary>
internal readonly struct Band
{
    // Far more than doubles can lose, and far less than a pixel.
    private const double Margin = 1e-4;

    // The strip's extent over the row of bins that starts at y = 0, and its change from row to row.
    private readonly double left, right, slope;

    /// <summary>The corners are in 1/256 pixel, and not all at one height.</summary>
    public Band(Vector2 a, Vector2 b, Vector2 c, int binShift)
    {
        // Make the edge from a to b the tallest.
        if (Math.Abs(c.Y - a.Y) > Math.Abs(b.Y - a.Y))
        {
            (b, c) = (c, b);
        }

        if (Math.Abs(c.Y - b.Y) > Math.Abs(b.Y - a.Y))
        {
            (a, c) = (c, a);
        }

        double scale = 1.0 / ((long)(Projection.Subpixels * TileLayout.Size) << binShift);
        slope = (double)(b.X - a.X) / (b.Y - a.Y);
        double edge = (a.X - slope * a.Y) * scale, corner = (c.X - slope * c.Y) * scale;
        left = Math.Min(edge, corner) + Math.Min(slope, 0) - Margin;
        right = Math.Max(edge, corner) + Math.Max(slope, 0) + Margin;
    }

    /// <summary>In any one row.</summary>
    public int MostColumns => (int)Math.Min(right - left, short.MaxValue) + 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstColumn(int row) => Column(left + slope * row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastColumn(int row) => Column(right + slope * row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Column(double x) => double.ConvertToIntegerNative<int>(double.ClampNative(x, -1, short.MaxValue) + 1) - 1;
}

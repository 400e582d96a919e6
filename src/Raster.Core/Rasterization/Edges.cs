using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Geometry;

namespace Raster.Rasterization;

/// <summary>
/// A triangle's three edge functions over part of a tile, in 32 bits. A function is negative outside its edge. Moving by whole
/// pixels changes the exact value by multiples of 256, so dividing by 256 and rounding down keeps every sign.
/// </summary>
internal unsafe struct Edges
{
    public const int MaxSamples = 8;

    /// <summary>A triangle smaller than this each way, in 1/256 pixel, gives products that fit 32 bits.</summary>
    public const int SmallSize = 64 * Projection.Subpixels;

    /// <summary>The change of each function from one pixel to the next.</summary>
    public fixed int StepX[4], StepY[4];

    /// <summary>Each function at each sample of the first pixel, four words to a sample; and its greatest value over them.</summary>
    public fixed int AtSample[4 * MaxSamples], Greatest[4];

    /// <summary>The corners, relative to the first pixel's centre, are the first three lanes of each vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetSmall(Edges* edges, Vector128<int> x, Vector128<int> y, int* offsets, int samples)
    {
        Vector128<int> dx = Vector128.Shuffle(x, Vector128.Create(1, 2, 0, 1)) - x, dy = Vector128.Shuffle(y, Vector128.Create(1, 2, 0, 1)) - y;

        // The top-left rule: on any other edge, a value of exactly zero counts as outside.
        var isTopOrLeft = Vector128.LessThan(dy + Vector128.GreaterThan(dx, Vector128<int>.Zero), Vector128<int>.Zero);
        var atCenter = dy * x - dx * y + ~isTopOrLeft;
        (-dy).Store(edges->StepX);
        dx.Store(edges->StepY);
        var greatest = Vector128.Create(int.MinValue);
        for (int sample = 0; sample < samples; sample++)
        {
            var value = (samples == 1 ? atCenter : atCenter + dx * offsets[2 * sample + 1] - dy * offsets[2 * sample]) >> Projection.SubpixelBits;
            value.Store(edges->AtSample + 4 * sample);
            greatest = Vector128.Max(greatest, value);
        }

        greatest.Store(edges->Greatest);
    }

    /// <summary>
    /// For any triangle, over so many pixels. An edge that all of them are inside is set to zero, and one that crosses them stays
    /// within 32 bits. False if they are all outside one edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool SetLarge(Edges* edges, Vector128<int> x, Vector128<int> y, int* offsets, int samples, int width, int height)
    {
        for (int edge = 0; edge < 3; edge++)
        {
            long dx = x[edge == 2 ? 0 : edge + 1] - x[edge], dy = y[edge == 2 ? 0 : edge + 1] - y[edge];
            long atCenter = dy * x[edge] - dx * y[edge] - (dy < 0 || (dy == 0 && dx > 0) ? 0 : 1);
            long first = atCenter >> Projection.SubpixelBits, margin = (Math.Abs(dx) + Math.Abs(dy)) / 2 + 2;
            if (first + Math.Max(-dy * width, 0) + Math.Max(dx * height, 0) + margin < 0)
            {
                return false;
            }

            if (first + Math.Min(-dy * width, 0) + Math.Min(dx * height, 0) - margin >= 0)
            {
                (dx, dy, atCenter) = (0, 0, 0);
            }

            (edges->StepX[edge], edges->StepY[edge], edges->Greatest[edge]) = ((int)-dy, (int)dx, int.MinValue);
            for (int sample = 0; sample < samples; sample++)
            {
                int value = (int)((atCenter + dx * offsets[2 * sample + 1] - dy * offsets[2 * sample]) >> Projection.SubpixelBits);
                (edges->AtSample[4 * sample + edge], edges->Greatest[edge]) = (value, Math.Max(edges->Greatest[edge], value));
            }
        }

        (edges->StepX[3], edges->StepY[3], edges->Greatest[3]) = (0, 0, 0);
        return true;
    }

    /// <summary>For each row of stamps, the first and last column that the edges can allow, with a little to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindSpans(Edges* edges, int rows, int rowHeight, int lastColumn, int* spans)
    {
        Vector128<int> stepX = Vector128.Load(edges->StepX), stepY = Vector128.Load(edges->StepY);
        var value = Vector128.Load(edges->Greatest) + Vector128.Max(stepY * (rowHeight - 1), Vector128<int>.Zero);
        var columnsPerUnit = Vector128.Create(-1f) / Vector128.ConvertToSingle(stepX);
        Vector128<int> boundsLeft = Vector128.GreaterThan(stepX, Vector128<int>.Zero), boundsRight = Vector128.LessThan(stepX, Vector128<int>.Zero);
        for (int row = 0; row < rows; row++, value += stepY * rowHeight)
        {
            var crossing = Vector128.ConvertToInt32Native(
                Vector128.ClampNative(Vector128.ConvertToSingle(value) * columnsPerUnit, Vector128.Create(-4f), Vector128.Create(128f)));
            Vector128<int> left = crossing & boundsLeft, right = Vector128.ConditionalSelect(boundsRight, crossing, Vector128.Create(lastColumn));
            spans[2 * row] = Math.Max(Math.Max(left[0], left[1]), Math.Max(left[2], 0));
            spans[2 * row + 1] = Math.Min(Math.Min(Math.Min(right[0], right[1]), right[2]) + 1, lastColumn);
        }
    }
}

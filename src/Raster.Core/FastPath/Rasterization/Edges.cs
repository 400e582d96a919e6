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

    /// <summary>
    /// Each function's greatest value over the first pixel's samples; and each sample's difference from it, four words apart.
    /// </summary>
    public fixed int Greatest[4], BelowGreatest[4 * MaxSamples];

    /// <summary>The corners, relative to the first pixel's centre, are the first three lanes of each vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetSmall(Edges* edges, Vector128<int> x, Vector128<int> y, int* offsets, int samples)
    {
        // Each lane's edge runs from its corner to the next.
        var dx = Vector128.Shuffle(x, Vector128.Create(1, 2, 0, 1)) - x;
        var dy = Vector128.Shuffle(y, Vector128.Create(1, 2, 0, 1)) - y;

        // The top-left rule: on any other edge, a value of exactly zero counts as outside.
        var isTopOrLeft = Vector128.LessThan(dy + Vector128.GreaterThan(dx, Vector128<int>.Zero), Vector128<int>.Zero);
        var atCenter = dy * x - dx * y + ~isTopOrLeft;
        (-dy).Store(edges->StepX);
        dx.Store(edges->StepY);
        if (samples == 1)
        {
            (atCenter >> Projection.SubpixelBits).Store(edges->Greatest);
            return;
        }

        for (int sample = 0; sample < samples; sample++)
        {
            var atSample = atCenter + dx * offsets[2 * sample + 1] - dy * offsets[2 * sample];
            (atSample >> Projection.SubpixelBits).Store(edges->BelowGreatest + 4 * sample);
        }

        TakeOutGreatest(edges, samples);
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
            // Find the function at the first pixel's centre, with the top-left rule.
            int next = edge == 2 ? 0 : edge + 1;
            long dx = x[next] - x[edge];
            long dy = y[next] - y[edge];
            bool isTopOrLeft = dy < 0 || (dy == 0 && dx > 0);
            long atCenter = dy * x[edge] - dx * y[edge] - (isTopOrLeft ? 0 : 1);

            // Try it at the box's best and worst corners. The margin covers any sample's offset, and the rounding.
            long first = atCenter >> Projection.SubpixelBits;
            long margin = (Math.Abs(dx) + Math.Abs(dy)) / 2 + 2;
            if (first + Math.Max(-dy * width, 0) + Math.Max(dx * height, 0) + margin < 0)
            {
                return false;
            }

            if (first + Math.Min(-dy * width, 0) + Math.Min(dx * height, 0) - margin >= 0)
            {
                dx = dy = atCenter = 0;
            }

            edges->StepX[edge] = (int)-dy;
            edges->StepY[edge] = (int)dx;
            for (int sample = 0; sample < samples; sample++)
            {
                long atSample = atCenter + dx * offsets[2 * sample + 1] - dy * offsets[2 * sample];
                edges->BelowGreatest[4 * sample + edge] = (int)(atSample >> Projection.SubpixelBits);
            }
        }

        TakeOutGreatest(edges, samples);
        return true;
    }

    /// <summary>For each row of stamps, the first and last column that the edges can allow, with a little to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindSpans(Edges* edges, int rows, int rowHeight, int lastColumn, int* first, int* last)
    {
        for (int row = 0; row < rows; row += 4)
        {
            Vector128<int>.Zero.Store(first + row);
            Vector128.Create(lastColumn).Store(last + row);
        }

        for (int edge = 0; edge < 3; edge++)
        {
            // Four rows at a time: the column at which the edge crosses the row's most favourable line of pixels.
            int stepX = edges->StepX[edge];
            int down = edges->StepY[edge] * rowHeight;
            var value = Vector128.CreateSequence(edges->Greatest[edge] + Math.Max(down - edges->StepY[edge], 0), down);
            var columnsPerUnit = Vector128.Create(-1f / stepX);
            for (int row = 0; row < rows && stepX != 0; row += 4, value += Vector128.Create(4 * down))
            {
                var column = Vector128.ConvertToSingle(value) * columnsPerUnit;
                column = Vector128.ClampNative(column, Vector128.Create(-4f), Vector128.Create(128f));
                var crossing = Vector128.ConvertToInt32Native(column);

                // A function that rises to the right bounds the row on its left, and one that falls on its right.
                if (stepX > 0)
                {
                    Vector128.Max(Vector128.Load(first + row), crossing).Store(first + row);
                }
                else
                {
                    Vector128.Min(Vector128.Load(last + row), crossing + Vector128<int>.One).Store(last + row);
                }
            }
        }
    }

    /// <summary>Turns each sample's value into its difference from the greatest, by which a whole pixel can be rejected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TakeOutGreatest(Edges* edges, int samples)
    {
        var greatest = Vector128.Load(edges->BelowGreatest);
        for (int sample = 1; sample < samples; sample++)
        {
            greatest = Vector128.Max(greatest, Vector128.Load(edges->BelowGreatest + 4 * sample));
        }

        greatest.Store(edges->Greatest);
        for (int sample = 0; sample < samples; sample++)
        {
            (Vector128.Load(edges->BelowGreatest + 4 * sample) - greatest).Store(edges->BelowGreatest + 4 * sample);
        }
    }
}

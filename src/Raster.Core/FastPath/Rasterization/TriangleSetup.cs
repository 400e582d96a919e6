using System.Runtime.CompilerServices;
using Raster.Geometry;
using static Raster.Rasterization.TriangleBatch;

namespace Raster.Rasterization;

/// <summary>Sets of a batch's triangles, with a bit for each.</summary>
/// <param name="Live">Those that may cover a sample.</param>
/// <param name="Wide">Those of them whose box is over two blocks either way.</param>
/// <param name="Large">Those whose box has dozens of blocks, and that are not thin.</param>
internal readonly record struct TriangleSets(int Live, int Wide, int Large);

/// <summary>
/// Sets a batch's triangles up for scanning, one to a lane: their boxes, edges and depth planes. A box is clamped to the tile, which
/// is what keeps every later address in bounds.
/// </summary>
[SkipLocalsInit]
internal static unsafe class TriangleSetup<T>
    where T : struct, IStamp<T>
{
    private const int Bits = Projection.SubpixelBits, Fraction = Projection.Subpixels - 1;

    // In pixels. In a smaller box, few blocks are wholly covered, and asking whether it is hidden costs as much as scanning it.
    private const int LargeBox = 600;

    // The same goes for a box that is this many times twice the triangle's area.
    private const float ThinBox = 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TriangleSets Run(RasterState* state, TriangleBatch* batch, int count)
    {
        int live = (1 << count) - 1, wide = 0, large = 0;
        for (int lane = 0; lane < count; lane += T.Lanes)
        {
            // Seen from a later lane, every array of the batch starts there.
            var lanes = (TriangleBatch*)((int*)batch + lane);
            int missing = FindBoxes(state, lanes);
            for (int edge = 0; edge < 3; edge++)
            {
                missing |= FindEdges(state, lanes, edge * Size, edge == 2 ? 0 : (edge + 1) * Size);
            }

            live &= ~(missing << lane);
            T across = T.Load(lanes->Right) - T.Load(lanes->Left), down = T.Load(lanes->Bottom) - T.Load(lanes->Top);
            wide |= (T.All(7) - (across | down)).Signs << lane;
            var (thin, slivers) = FindDepths(state, lanes);
            large |= ((T.All(LargeBox) - across * down).Signs & ~thin) << lane;
            state->HasSlivers |= (slivers << lane & live) != 0;
        }

        return new TriangleSets(live, wide & live, large & live);
    }

    /// <summary>Finds the pixels that have a sample between the corners. Gives a bit for each triangle that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindBoxes(RasterState* state, TriangleBatch* batch)
    {
        T reach = T.All(state->Reach), roundUp = T.All(Fraction);
        var (minX, maxX) = MoveToTile(batch->X, state->TileX);
        var (minY, maxY) = MoveToTile(batch->Y, state->TileY);
        T left = T.Max((minX - reach + roundUp) >> Bits, T.All(state->Left));
        T top = T.Max((minY - reach + roundUp) >> Bits, T.All(state->Top));
        T right = T.Min((maxX + reach) >> Bits, T.All(state->Right));
        T bottom = T.Min((maxY + reach) >> Bits, T.All(state->Bottom));

        // A box starts and ends with a whole block.
        (left & T.All(~3)).Store(batch->Left);
        (top & T.All(~3)).Store(batch->Top);
        (right | T.All(3)).Store(batch->Right);
        (bottom | T.All(3)).Store(batch->Bottom);
        return ((right - left) | (bottom - top)).Signs;
    }

    /// <summary>Corners are whole numbers below 2^24, so this is exact. Gives the least and greatest, as integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Min, T Max) MoveToTile(int* corners, int origin)
    {
        T a = T.SubtractFloats(T.Load(corners), T.All((float)origin));
        T b = T.SubtractFloats(T.Load(corners + Size), T.All((float)origin));
        T c = T.SubtractFloats(T.Load(corners + 2 * Size), T.All((float)origin));
        a.Store(corners);
        b.Store(corners + Size);
        c.Store(corners + 2 * Size);
        return (T.FromFloats(T.MinFloats(a, T.MinFloats(b, c))), T.FromFloats(T.MaxFloats(a, T.MaxFloats(b, c))));
    }

    /// <summary>
    /// Moving by whole pixels changes an edge's exact function by multiples of 256, so dividing it by 256 and rounding down keeps
    /// every sign. Where the edge crosses the box, that fits 32 bits, whatever wraps round on the way. Gives a bit for each
    /// triangle whose box is wholly outside the edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindEdges(RasterState* state, TriangleBatch* batch, int from, int to)
    {
        T fromX = T.Load(batch->X + from), fromY = T.Load(batch->Y + from);
        T alongX = T.SubtractFloats(T.Load(batch->X + to), fromX);
        T alongY = T.SubtractFloats(T.Load(batch->Y + to), fromY);

        // In floats, find the function at the box's middle, and how much it can change within the box. Half a pixel more than any
        // sample's offset covers the rounding.
        var (middleX, halfWidth) = Middle(batch->Left, batch->Right);
        var (middleY, halfHeight) = Middle(batch->Top, batch->Bottom);
        T atMiddle = T.SubtractFloats(
            T.MultiplyFloats(alongX, T.SubtractFloats(middleY, fromY)),
            T.MultiplyFloats(alongY, T.SubtractFloats(middleX, fromX)));
        T change = T.AddFloats(T.MultiplyFloats(Abs(alongX), halfHeight), T.MultiplyFloats(Abs(alongY), halfWidth));

        // An edge that the whole box is inside is given no length, which makes its function zero.
        T isInside = T.SubtractFloats(change, atMiddle) >> 31;
        T dx = T.AndNot(T.FromFloats(alongX), isInside);
        T dy = T.AndNot(T.FromFloats(alongY), isInside);
        (default(T) - dy).Store(batch->StepX + from);
        dx.Store(batch->StepY + from);

        // The top-left rule: on any other edge, a value of exactly zero counts as outside.
        T isTopOrLeft = T.Greater(default, dy + T.Greater(dx, default));
        FindValues(state, batch, from, T.AndNot(T.All(-1), isTopOrLeft | isInside));
        return T.AddFloats(atMiddle, change).Signs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindValues(RasterState* state, TriangleBatch* batch, int edge, T rule)
    {
        T x = T.FromFloats(T.Load(batch->X + edge)), y = T.FromFloats(T.Load(batch->Y + edge));
        T stepX = T.Load(batch->StepX + edge), stepY = T.Load(batch->StepY + edge);

        // The function is -stepX * x - stepY * y. Its multiples of 256 are kept apart from the rest, so that no needed bit is lost.
        T highX = stepX >> Bits, lowX = stepX & T.All(Fraction);
        T highY = stepY >> Bits, lowY = stepY & T.All(Fraction);
        T partX = x & T.All(Fraction), partY = y & T.All(Fraction);
        T high = default(T) - stepX * (x >> Bits) - stepY * (y >> Bits) - highX * partX - highY * partY;
        T low = rule - lowX * partX - lowY * partY;
        T greatest = high + (low >> Bits);
        if (state->Samples > 1)
        {
            // Find each sample's value as a small difference, since the values themselves may have wrapped round.
            int* below = batch->BelowGreatest + edge;
            T most = T.All(int.MinValue);
            for (int sample = 0; sample < state->Samples; sample++)
            {
                T offsetX = T.All(state->SampleOffsets[2 * sample]), offsetY = T.All(state->SampleOffsets[2 * sample + 1]);
                T more = highX * offsetX + highY * offsetY + ((low + lowX * offsetX + lowY * offsetY) >> Bits);
                more.Store(below + sample * 3 * Size);
                most = T.Max(most, more);
            }

            for (int sample = 0; sample < state->Samples; sample++)
            {
                (T.Load(below + sample * 3 * Size) - most).Store(below + sample * 3 * Size);
            }

            greatest = high + most;
        }

        greatest.Store(batch->Greatest + edge);
        T diagonal = T.Max(stepX, default) + T.Max(stepY, default);
        (greatest + (diagonal << 2) - diagonal).Store(batch->GreatestInBlock + edge);
        (greatest + (diagonal << 4) - diagonal).Store(batch->GreatestInSquare + edge);

        // Samples are less than four pixels apart either way, and rounding down may add one. An edge of no length is flat.
        T sizes = diagonal + diagonal - stepX - stepY;
        (state->Samples > 1 ? (sizes << 2) + T.Min(sizes, T.All(1)) : (sizes << 2) - sizes).Store(batch->RangeInBlock + edge);
    }

    /// <summary>As <see cref="DepthPlane.Through"/>. Gives the thin triangles, and the <see cref="Slivers"/>, as bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Thin, int Slivers) FindDepths(RasterState* state, TriangleBatch* batch)
    {
        T x1 = FromFirst(batch->X, 1), y1 = FromFirst(batch->Y, 1), z1 = FromFirst(batch->Z, 1);
        T x2 = FromFirst(batch->X, 2), y2 = FromFirst(batch->Y, 2), z2 = FromFirst(batch->Z, 2);
        T product = T.MultiplyFloats(y1, x2) ^ T.All(int.MinValue);
        T area = T.SubtractFloats(T.FmaFloats(x1, y2, product), T.FmaFloats(y1, x2, product));
        T inverseArea = T.DivideFloats(T.All(1f), area);
        T slopeX = T.MultiplyFloats(T.SubtractFloats(T.MultiplyFloats(z1, y2), T.MultiplyFloats(z2, y1)), inverseArea);
        T slopeY = T.MultiplyFloats(T.SubtractFloats(T.MultiplyFloats(z2, x1), T.MultiplyFloats(z1, x2)), inverseArea);
        slopeX.Store(batch->SlopeX);
        slopeY.Store(batch->SlopeY);
        PlaceDepths(state->Bias, batch);

        // Floats that are not negative order as their bits do.
        T box = T.MultiplyFloats(Extent(x1, x2), Extent(y1, y2));
        T sliverBox = T.Max(T.MultiplyFloats(Abs(area), T.All(Slivers.Thinness)), T.All((float)Slivers.ExactBox));
        return ((T.MultiplyFloats(Abs(area), T.All(ThinBox)) - box).Signs, (sliverBox - box).Signs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PlaceDepths(DepthBias bias, TriangleBatch* batch)
    {
        T a = T.Load(batch->Z), b = T.Load(batch->Z + Size), c = T.Load(batch->Z + 2 * Size);
        T nearest = T.MinFloats(a, T.MinFloats(b, c)), farthest = T.MaxFloats(a, T.MaxFloats(b, c));
        T slack = T.MultiplyFloats(T.SubtractFloats(farthest, nearest), T.All(DepthPlane.FloorShare));
        T floor = T.SubtractFloats(T.SubtractFloats(nearest, slack), T.All(DepthPlane.FloorGap));
        T.Min(T.Max(floor, default), T.All(DepthPlane.HasFloor(bias) ? 1f : 0f)).Store(batch->Floor);
        if (bias.Slope != 0 || bias.Units != 0)
        {
            T steeper = T.Max(Abs(T.Load(batch->SlopeX)), Abs(T.Load(batch->SlopeY)));
            T bySlope = T.MultiplyFloats(T.MultiplyFloats(steeper, T.All((float)Projection.Subpixels)), T.All(bias.Slope));
            a = T.AddFloats(a, T.AddFloats(bySlope, T.All(bias.Units * DepthPlane.BiasUnit)));
        }

        a.Store(batch->Depth);
    }

    /// <summary>In 1/256 pixel: the middle of a run of pixels, and the distance from there to a pixel beyond its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Middle, T Half) Middle(int* first, int* last) => (
        T.ToFloats((T.Load(first) + T.Load(last)) << (Bits - 1)),
        T.ToFloats((T.Load(last) - T.Load(first) + T.All(2)) << (Bits - 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FromFirst(int* corners, int corner) => T.SubtractFloats(T.Load(corners + corner * Size), T.Load(corners));

    /// <summary>The length of the range that holds zero and two more floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Extent(T a, T b) => T.Max(T.Max(Abs(a), Abs(b)), Abs(T.SubtractFloats(a, b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Abs(T floats) => floats & T.All(int.MaxValue);
}

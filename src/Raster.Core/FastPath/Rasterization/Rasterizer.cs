using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Geometry;

namespace Raster.Rasterization;

/// <summary>
/// Sets one triangle up for scanning within a tile: its box, its edges and its depth plane. The box is clamped to the tile, which
/// is what keeps every later address in bounds.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Rasterizer<T>
    where T : struct, IStamp<T>
{
    // Up to this many columns, testing every stamp in the box costs less than working out where each row starts and ends.
    private const int NarrowBox = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(RasterState* state, BinEntry* entry, int number)
    {
        // Find the box of pixels, within the tile, that have a sample between the corners.
        Vector3* a = (Vector3*)(state->Vertices + entry->A), b = (Vector3*)(state->Vertices + entry->B),
            c = (Vector3*)(state->Vertices + entry->C);
        var x = Vector128.ConvertToInt32Native(Vector128.Create(a->X, b->X, c->X, a->X)) - Vector128.Create(state->TileX);
        var y = Vector128.ConvertToInt32Native(Vector128.Create(a->Y, b->Y, c->Y, a->Y)) - Vector128.Create(state->TileY);
        var (minX, maxX) = Range(x);
        var (minY, maxY) = Range(y);
        const int RoundUp = Projection.Subpixels - 1, Bits = Projection.SubpixelBits;
        int left = Math.Max((minX - state->Reach + RoundUp) >> Bits, state->Left),
            right = Math.Min((maxX + state->Reach) >> Bits, state->Right);
        int top = Math.Max((minY - state->Reach + RoundUp) >> Bits, state->Top),
            bottom = Math.Min((maxY + state->Reach) >> Bits, state->Bottom);
        if (((right - left) | (bottom - top)) < 0)
        {
            return;
        }

        // Set up the edges at the box's first stamp.
        TriangleSetup setup;
        (left, top) = (left & -T.Width, top & -T.Height);
        (x, y) = (x - Vector128.Create(left << Bits), y - Vector128.Create(top << Bits));
        if (((maxX - minX) | (maxY - minY)) < Edges.SmallSize)
        {
            Edges.SetSmall(&setup.Edges, x, y, state->SampleOffsets, state->Samples);
        }
        else if (!Edges.SetLarge(&setup.Edges, x, y, state->SampleOffsets, state->Samples, (right - left) | (T.Width - 1),
            (bottom - top) | (T.Height - 1)))
        {
            return;
        }

        setup.HasSpans = right - left >= NarrowBox;
        if (setup.HasSpans)
        {
            Edges.FindSpans(&setup.Edges, (bottom - top) / T.Height + 1, T.Height, right - left, setup.SpanFirst, setup.SpanLast);
        }

        (setup.Left, setup.Top, setup.Right, setup.Bottom) = (left, top, right, bottom);
        setup.FromX = -x.ToScalar();
        setup.FromY = -y.ToScalar();
        setup.Depth = DepthPlane.Through(*a, *b, *c, state->Bias);
        setup.Id = state->DrawId | number;
        state->DirtyRows |= (2 << (bottom >> 2)) - (1 << (top >> 2));
        state->DirtyColumns |= (2 << (right >> 2)) - (1 << (left >> 2));
        state->Scan(state, &setup);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Min, int Max) Range(Vector128<int> v)
    {
        Vector128<int> second = Vector128.Shuffle(v, Vector128.Create(1)), third = Vector128.Shuffle(v, Vector128.Create(2));
        return (Vector128.Min(v, Vector128.Min(second, third)).ToScalar(), Vector128.Max(v, Vector128.Max(second, third)).ToScalar());
    }
}

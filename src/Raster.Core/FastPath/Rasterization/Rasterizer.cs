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
        // Read the corners into three lanes, measured from the centre of the tile's first pixel.
        var a = (Vector3*)(state->Vertices + entry->A);
        var b = (Vector3*)(state->Vertices + entry->B);
        var c = (Vector3*)(state->Vertices + entry->C);
        var x = Vector128.ConvertToInt32Native(Vector128.Create(a->X, b->X, c->X, a->X)) - Vector128.Create(state->TileX);
        var y = Vector128.ConvertToInt32Native(Vector128.Create(a->Y, b->Y, c->Y, a->Y)) - Vector128.Create(state->TileY);

        // Find the box of pixels, within the tile, that have a sample between the corners.
        const int RoundUp = Projection.Subpixels - 1, Bits = Projection.SubpixelBits;
        var (minX, maxX) = Range(x);
        var (minY, maxY) = Range(y);
        int left = Math.Max((minX - state->Reach + RoundUp) >> Bits, state->Left);
        int right = Math.Min((maxX + state->Reach) >> Bits, state->Right);
        int top = Math.Max((minY - state->Reach + RoundUp) >> Bits, state->Top);
        int bottom = Math.Min((maxY + state->Reach) >> Bits, state->Bottom);
        if (((right - left) | (bottom - top)) < 0)
        {
            return;
        }

        // Start the box on a whole stamp, and measure the corners from there.
        left &= -T.Width;
        top &= -T.Height;
        x -= Vector128.Create(left << Bits);
        y -= Vector128.Create(top << Bits);

        // Set up the edges. A large triangle needs 64 bits for that, and may turn out to miss the box.
        TriangleSetup setup;
        if (((maxX - minX) | (maxY - minY)) < Edges.SmallSize)
        {
            Edges.SetSmall(&setup.Edges, x, y, state->SampleOffsets, state->Samples);
        }
        else
        {
            int lastColumn = (right - left) | (T.Width - 1);
            int lastRow = (bottom - top) | (T.Height - 1);
            if (!Edges.SetLarge(&setup.Edges, x, y, state->SampleOffsets, state->Samples, lastColumn, lastRow))
            {
                return;
            }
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

        // Few triangles are even large enough to be slivers.
        if ((long)(maxX - minX) * (maxY - minY) > Slivers.ExactBox)
        {
            state->HasSlivers |= Slivers.IsSliver(*(Vector2*)a, *(Vector2*)b, *(Vector2*)c);
        }

        // Note the 4x4 blocks that the box touches, as a run of bits each way, so that the resolve looks at no others.
        state->DirtyRows |= (2 << (bottom >> 2)) - (1 << (top >> 2));
        state->DirtyColumns |= (2 << (right >> 2)) - (1 << (left >> 2));
        state->Scan(state, &setup);
    }

    /// <summary>The least and greatest of the first three lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Min, int Max) Range(Vector128<int> v)
    {
        var second = Vector128.Shuffle(v, Vector128.Create(1));
        var third = Vector128.Shuffle(v, Vector128.Create(2));
        int min = Vector128.Min(v, Vector128.Min(second, third)).ToScalar();
        int max = Vector128.Max(v, Vector128.Max(second, third)).ToScalar();
        return (min, max);
    }
}

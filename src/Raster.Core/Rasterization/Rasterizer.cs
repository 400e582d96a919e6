using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Output;
using Raster.Tiles;

namespace Raster.Rasterization;

/// <summary>
/// Tests one triangle's coverage and depth within a tile, a stamp at a time. Samples that pass are marked with the triangle's id
/// for later, or queued for shading now. Every pixel address is clamped to the tile first.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Rasterizer<T>
    where T : struct, IStamp<T>
{
    // Up to this many columns, testing every stamp in the box costs less than working out where each row starts and ends.
    private const int NarrowBox = 16;

    private static int Lanes => T.Width * T.Height;

    private static int AllLanes => (1 << Lanes) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(RasterState* state, BinEntry* entry, int number)
    {
        // Find the box of pixels, within the tile, that have a sample between the corners.
        Vector3* a = (Vector3*)(state->Vertices + entry->A), b = (Vector3*)(state->Vertices + entry->B), c = (Vector3*)(state->Vertices + entry->C);
        var x = Vector128.ConvertToInt32Native(Vector128.Create(a->X, b->X, c->X, a->X)) - Vector128.Create(state->TileX);
        var y = Vector128.ConvertToInt32Native(Vector128.Create(a->Y, b->Y, c->Y, a->Y)) - Vector128.Create(state->TileY);
        var (minX, maxX) = Range(x);
        var (minY, maxY) = Range(y);
        const int RoundUp = Projection.Subpixels - 1, Bits = Projection.SubpixelBits;
        int left = Math.Max((minX - state->Reach + RoundUp) >> Bits, state->Left), right = Math.Min((maxX + state->Reach) >> Bits, state->Right);
        int top = Math.Max((minY - state->Reach + RoundUp) >> Bits, state->Top), bottom = Math.Min((maxY + state->Reach) >> Bits, state->Bottom);
        if (((right - left) | (bottom - top)) < 0)
        {
            return;
        }

        // Set up the edges at the box's first stamp.
        Setup setup;
        (left, top) = (left & -T.Width, top & -T.Height);
        (x, y) = (x - Vector128.Create(left << Bits), y - Vector128.Create(top << Bits));
        if (((maxX - minX) | (maxY - minY)) < Edges.SmallSize)
        {
            Edges.SetSmall(&setup.Edges, x, y, state->SampleOffsets, state->Samples);
        }
        else if (!Edges.SetLarge(&setup.Edges, x, y, state->SampleOffsets, state->Samples, (right - left) | (T.Width - 1), (bottom - top) | (T.Height - 1)))
        {
            return;
        }

        setup.HasSpans = right - left >= NarrowBox;
        if (setup.HasSpans)
        {
            Edges.FindSpans(&setup.Edges, (bottom - top) / T.Height + 1, T.Height, right - left, setup.Spans);
        }

        (setup.Left, setup.Top, setup.Right, setup.Bottom) = (left, top, right, bottom);
        (setup.FromX, setup.FromY) = (-x.ToScalar(), -y.ToScalar());
        (setup.Depth, setup.Id) = (DepthPlane.Through(*a, *b, *c, state->Bias), state->DrawId | number);
        if (state->Shading == Shading.Ordered)
        {
            Queue(state, &setup);
            return;
        }

        state->DirtyRows |= (2 << (bottom >> 2)) - (1 << (top >> 2));
        state->DirtyColumns |= (2 << (right >> 2)) - (1 << (left >> 2));
        if (state->Samples == 1)
        {
            Scan<No, No>(state, &setup);
        }
        else
        {
            Scan<Yes, No>(state, &setup);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Min, int Max) Range(Vector128<int> v)
    {
        Vector128<int> second = Vector128.Shuffle(v, Vector128.Create(1)), third = Vector128.Shuffle(v, Vector128.Create(2));
        return (Vector128.Min(v, Vector128.Min(second, third)).ToScalar(), Vector128.Max(v, Vector128.Max(second, third)).ToScalar());
    }

    /// <summary>Each triangle ends on a whole batch, so a batch has one triangle and never holds a quad twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Queue(RasterState* state, Setup* setup)
    {
        if (state->Samples == 1)
        {
            Scan<No, Yes>(state, setup);
        }
        else
        {
            Scan<Yes, Yes>(state, setup);
        }

        state->Queued = FragmentQueue.Pad(state->QueueIds, state->QueueCoverage, state->Queued, Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scan<TMultisampled, TOrdered>(RasterState* state, Setup* setup)
    {
        var edges = &setup->Edges;
        T laneX = T.Load(state->LaneX), laneY = T.Load(state->LaneY), id = T.All(setup->Id);
        T slopeX = T.All(setup->Depth.SlopeX), slopeY = T.All(setup->Depth.SlopeY), subpixels = T.All(Projection.Subpixels);
        int queued = state->Queued;
        for (int row = 0, y = setup->Top; y <= setup->Bottom; row++, y += T.Height, laneY += T.All(T.Height))
        {
            int first = setup->HasSpans ? setup->Spans[2 * row] & -T.Width : 0;
            int last = setup->Left + (setup->HasSpans ? setup->Spans[2 * row + 1] : setup->Right - setup->Left);
            T column = laneX + T.All(first);
            T e0 = column * T.All(edges->StepX[0]) + laneY * T.All(edges->StepY[0]);
            T e1 = column * T.All(edges->StepX[1]) + laneY * T.All(edges->StepY[1]);
            T e2 = column * T.All(edges->StepX[2]) + laneY * T.All(edges->StepY[2]);
            T step0 = T.All(edges->StepX[0] * T.Width), step1 = T.All(edges->StepX[1] * T.Width), step2 = T.All(edges->StepX[2] * T.Width);
            T fromX = column * subpixels + T.All(setup->FromX), fromY = laneY * subpixels + T.All(setup->FromY);
            T rowDepth = T.FmaFloats(slopeY, T.ToFloats(fromY), T.All(setup->Depth.Z));
            int rowIndex = TileLayout.IndexOf(0, y);
            for (int x = setup->Left + first; x <= last; x += T.Width, e0 += step0, e1 += step1, e2 += step2, fromX += T.All(T.Width * Projection.Subpixels))
            {
                int index = rowIndex + (T.Width == 4 ? 4 * x : TileLayout.IndexOf(x, 0));
                T excluded = state->IsScissored ? OutsideScissor(state, x, y) : default, covered = default;
                if (typeof(TMultisampled) == typeof(No))
                {
                    T depth = T.FmaFloats(slopeX, T.ToFloats(fromX), rowDepth);
                    T failed = TestSample<TOrdered>(state, index, Outside(e0, e1, e2, edges->AtSample) | excluded, depth, id);
                    covered = T.SelectBySign(failed, covered, T.All(1));
                }
                else if (Outside(e0, e1, e2, edges->Greatest).Signs != AllLanes)
                {
                    for (int sample = 0; sample < state->Samples; sample++)
                    {
                        T down = T.FmaFloats(slopeY, T.ToFloats(fromY + T.All(state->SampleOffsets[2 * sample + 1])), T.All(setup->Depth.Z));
                        T depth = T.FmaFloats(slopeX, T.ToFloats(fromX + T.All(state->SampleOffsets[2 * sample])), down);
                        T outside = Outside(e0, e1, e2, edges->AtSample + 4 * sample) | excluded;
                        T failed = TestSample<TOrdered>(state, index + sample * TileLayout.PlaneWords, outside, depth, id);
                        covered = typeof(TOrdered) == typeof(Yes) ? T.SelectBySign(failed, covered, covered | T.All(1 << sample)) : covered;
                    }
                }

                if (typeof(TOrdered) == typeof(Yes))
                {
                    id.Store(state->QueueIds + queued);
                    var stamp = T.All(x << QueueWord.XShift | y << QueueWord.YShift | index >> 2 << QueueWord.QuadShift);
                    queued += PushQuads(state->QueueCoverage + queued, stamp + T.Load(state->LaneWord) + covered, T.Greater(covered, default).Signs);
                }
            }
        }

        state->Queued = queued;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Outside(T e0, T e1, T e2, int* at) => (e0 + T.All(at[0])) | (e1 + T.All(at[1])) | (e2 + T.All(at[2]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OutsideScissor(RasterState* state, int x, int y)
    {
        T column = T.Load(state->LaneX) + T.All(x), row = T.Load(state->LaneY) + T.All(y);
        return (column - T.All(state->Left)) | (T.All(state->Right) - column) | (row - T.All(state->Top)) | (T.All(state->Bottom) - row);
    }

    /// <summary>Gives a negative word where the sample is outside or fails the depth test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TestSample<TOrdered>(RasterState* state, int index, T outside, T depth, T id)
    {
        int* storedDepth = state->Depth + index;
        T stored = T.Load(storedDepth), clamped = T.Clamp(depth, default, T.All(1f));
        T failed = outside | T.Greater(clamped - stored + T.All(state->DepthOffset), T.All(state->DepthLimit));
        if (state->WritesDepth)
        {
            T.SelectBySign(failed, stored, clamped).Store(storedDepth);
        }

        if (typeof(TOrdered) == typeof(No) && state->Shading == Shading.Deferred)
        {
            int* visible = state->Visible + index;
            T.SelectBySign(failed, T.Load(visible), id).Store(visible);
        }

        return failed;
    }

    /// <summary>Writes the quads that have a covered pixel, closed up, and gives the number of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PushQuads(int* queue, T words, int coveredLanes)
    {
        words.Store(queue);
        if (coveredLanes == AllLanes)
        {
            return Lanes;
        }

        int kept = 0;
        for (int lane = 0; lane < Lanes; lane += 4)
        {
            Vector128.Load(queue + lane).Store(queue + kept);
            kept += ((coveredLanes >> lane & 15) + 15) >> 4 << 2;
        }

        return kept;
    }

    private struct Yes;

    private struct No;

    private struct Setup
    {
        public Edges Edges;
        public DepthPlane Depth;

        /// <summary>The box's first stamp and last pixel; and its first pixel's centre, from the depth plane's corner.</summary>
        public int Left, Top, Right, Bottom, FromX, FromY;
        public int Id;
        public bool HasSpans;
        public fixed int Spans[TileLayout.Size];
    }
}

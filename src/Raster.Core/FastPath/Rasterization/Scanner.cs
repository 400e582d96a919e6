using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>
/// The rasterizer's inner loop: tests a triangle's coverage and depth, a stamp at a time. Samples that pass are marked with the
/// triangle's id for later, or queued for shading now. Marker types pick a version with the other cases compiled out.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Scanner<T>
    where T : struct, IStamp<T>
{
    public static delegate*<RasterState*, TriangleSetup*, void> For(RasterState* state, Compare test) =>
        state->Samples == 1 ? For<OneSample>(state, test) : For<ManySamples>(state, test);

    private static delegate*<RasterState*, TriangleSetup*, void> For<TSamples>(RasterState* state, Compare test)
    {
        if (state->Shading == Shading.Ordered)
        {
            return &Scan<TSamples, Ordered>;
        }

        if (test == Compare.LessEqual && state->WritesDepth && state->Shading == Shading.Deferred && !state->IsScissored)
        {
            return &Scan<TSamples, Opaque>;
        }

        return &Scan<TSamples, AnyState>;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scan<TSamples, TMode>(RasterState* state, TriangleSetup* setup)
    {
        // Work out the three edge functions in each lane of the box's first stamp, and their change to the next stamp across.
        var edges = &setup->Edges;
        T laneX = T.Load(state->LaneX), laneY = T.Load(state->LaneY);
        T row0 = laneX * T.All(edges->StepX[0]) + laneY * T.All(edges->StepY[0]) + T.All(edges->Greatest[0]);
        T row1 = laneX * T.All(edges->StepX[1]) + laneY * T.All(edges->StepY[1]) + T.All(edges->Greatest[1]);
        T row2 = laneX * T.All(edges->StepX[2]) + laneY * T.All(edges->StepY[2]) + T.All(edges->Greatest[2]);
        T step0 = T.All(edges->StepX[0] * T.Width);
        T step1 = T.All(edges->StepX[1] * T.Width);
        T step2 = T.All(edges->StepX[2] * T.Width);

        // Likewise each lane's distance from the depth plane's corner. These are whole numbers, so stepping them is exact.
        T pixel = T.All(Projection.Subpixels);
        T rowX = T.ToFloats(laneX * pixel + T.All(setup->FromX));
        T fromY = T.ToFloats(laneY * pixel + T.All(setup->FromY));

        int queued = state->Queued;
        for (int row = 0, y = setup->Top; y <= setup->Bottom; row++, y += T.Height)
        {
            T e0 = row0, e1 = row1, e2 = row2;
            T fromX = rowX;
            int x = setup->Left, last = setup->Right;
            int rowIndex = TileLayout.IndexOf(0, y);

            // In a wide box, skip to the part of the row that the edges can allow.
            if (setup->HasSpans)
            {
                int skipped = setup->SpanFirst[row] & -T.Width;
                last = x + setup->SpanLast[row];
                x += skipped;
                e0 += T.All(edges->StepX[0] * skipped);
                e1 += T.All(edges->StepX[1] * skipped);
                e2 += T.All(edges->StepX[2] * skipped);
                fromX = T.AddFloats(fromX, T.ToFloats(T.All(skipped * Projection.Subpixels)));
            }

            T rowDepth = T.FmaFloats(T.All(setup->Depth.SlopeY), fromY, T.All(setup->Depth.Z));
            while (x <= last)
            {
                // A lane is negative if all of its pixel's samples are outside one edge, or the pixel is outside the scissor.
                int index = rowIndex + (T.Width == 4 ? 4 * x : TileLayout.IndexOf(x, 0));
                T outside = e0 | e1 | e2;
                if (typeof(TMode) != typeof(Opaque) && state->IsScissored)
                {
                    outside |= OutsideScissor(state, x, y);
                }

                // Test each sample's coverage and depth, and collect a bit for each that passes.
                T covered = default;
                if (typeof(TSamples) == typeof(OneSample))
                {
                    T depth = T.FmaFloats(T.All(setup->Depth.SlopeX), fromX, rowDepth);
                    T failed = TestSample<TMode>(state, index, outside, depth, T.All(setup->Id));
                    covered = T.SelectBySign(failed, covered, T.All(1));
                }
                else if (outside.Signs != (1 << T.Lanes) - 1)
                {
                    int* lower = edges->BelowGreatest;
                    float* offset = state->SampleOffsetFloats;
                    int plane = index;
                    for (int bit = 1; bit < 1 << state->Samples; bit *= 2)
                    {
                        T down = T.FmaFloats(T.All(setup->Depth.SlopeY), T.AddFloats(fromY, T.All(offset[1])), T.All(setup->Depth.Z));
                        T depth = T.FmaFloats(T.All(setup->Depth.SlopeX), T.AddFloats(fromX, T.All(offset[0])), down);
                        T missed = (e0 + T.All(lower[0])) | (e1 + T.All(lower[1])) | (e2 + T.All(lower[2]));
                        if (typeof(TMode) != typeof(Opaque))
                        {
                            missed |= outside;
                        }

                        T failed = TestSample<TMode>(state, plane, missed, depth, T.All(setup->Id));
                        if (typeof(TMode) == typeof(Ordered))
                        {
                            covered = T.SelectBySign(failed, covered, covered | T.All(bit));
                        }

                        plane += TileLayout.PlaneWords;
                        lower += 4;
                        offset += 2;
                    }
                }

                // An ordered draw queues the quads that passed. The others have left their mark in the tile already.
                if (typeof(TMode) == typeof(Ordered))
                {
                    T.All(setup->Id).Store(state->QueueIds + queued);
                    T stamp = T.All(x << QueueWord.XShift | y << QueueWord.YShift | index >> 2 << QueueWord.QuadShift);
                    T words = stamp + T.Load(state->LaneWord) + covered;
                    queued += PushQuads(state->QueueCoverage + queued, words, T.Greater(covered, default).Signs);
                }

                // Step across.
                x += T.Width;
                e0 += step0;
                e1 += step1;
                e2 += step2;
                fromX = T.AddFloats(fromX, T.All((float)(T.Width * Projection.Subpixels)));
            }

            // Step down.
            row0 += T.All(edges->StepY[0] * T.Height);
            row1 += T.All(edges->StepY[1] * T.Height);
            row2 += T.All(edges->StepY[2] * T.Height);
            fromY = T.AddFloats(fromY, T.All((float)(T.Height * Projection.Subpixels)));
        }

        // Each triangle ends on a whole vector, so a vector has one triangle and never holds a quad twice.
        if (typeof(TMode) == typeof(Ordered))
        {
            state->Queued = FragmentQueue.Pad(state->QueueIds, state->QueueCoverage, queued, T.Lanes);
        }
    }

    /// <summary>Gives a negative word where the pixel is beyond any side of the draw's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OutsideScissor(RasterState* state, int x, int y)
    {
        T column = T.Load(state->LaneX) + T.All(x);
        T row = T.Load(state->LaneY) + T.All(y);
        return (column - T.All(state->Left))
            | (T.All(state->Right) - column)
            | (row - T.All(state->Top))
            | (T.All(state->Bottom) - row);
    }

    /// <summary>Gives a negative word where the sample is outside or fails the depth test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TestSample<TMode>(RasterState* state, int index, T outside, T depth, T id)
    {
        int* storedDepth = state->Depth + index;
        int* visible = state->Visible + index;

        // Floats from 0 to 1 order as their bits do, so the clamp and the test are done in integers.
        T stored = T.Load(storedDepth);
        T clamped = T.Clamp(depth, default, T.All(1f));
        T failed = outside | (typeof(TMode) == typeof(Opaque)
            ? stored - clamped
            : T.Greater(clamped - stored + T.All(state->DepthOffset), T.All(state->DepthLimit)));

        // Where it passes, the sample takes the depth and, if shading is put off, the id.
        if (typeof(TMode) == typeof(Opaque) || state->WritesDepth)
        {
            T.SelectBySign(failed, stored, clamped).Store(storedDepth);
        }

        if (typeof(TMode) == typeof(Opaque) || (typeof(TMode) == typeof(AnyState) && state->Shading == Shading.Deferred))
        {
            T.SelectBySign(failed, T.Load(visible), id).Store(visible);
        }

        return failed;
    }

    /// <summary>Writes the quads that have a covered pixel, closed up, and gives the number of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PushQuads(int* queue, T words, int coveredLanes)
    {
        words.Store(queue);
        if (coveredLanes == (1 << T.Lanes) - 1)
        {
            return T.Lanes;
        }

        // Every quad is copied down, but the end moves on by four only if its bits are not all zero. This needs no branch.
        int kept = 0;
        for (int lane = 0; lane < T.Lanes; lane += 4)
        {
            Vector128.Load(queue + lane).Store(queue + kept);
            kept += ((coveredLanes >> lane & 15) + 15) >> 4 << 2;
        }

        return kept;
    }

    private struct OneSample;

    private struct ManySamples;

    /// <summary>The default state, with deferred shading and no scissor.</summary>
    private struct Opaque;

    private struct AnyState;

    private struct Ordered;
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Kernels;
using Raster.Targets;
using static Raster.Rasterization.TriangleBatch;

namespace Raster.Rasterization;

/// <summary>
/// The rasterizer's inner loop: tests coverage, stencil and depth for a <see cref="BlockList"/>. Samples that pass are marked with the
/// triangle's id for later, or queued for shading now. Marker types pick a version with the other cases compiled out.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Scanner<T>
    where T : struct, IStamp<T>
{
    public static delegate*<RasterState*, TriangleBatch*, ushort*, ushort*, void> For(RasterState* state, Compare test) =>
        state->Samples == 1 ? For<OneSample>(state, test) : For<ManySamples>(state, test);

    private static delegate*<RasterState*, TriangleBatch*, ushort*, ushort*, void> For<TSamples>(RasterState* state, Compare test)
    {
        if (state->Shading == Shading.Ordered)
        {
            return &Scan<TSamples, Ordered>;
        }

        if (test != Compare.LessEqual || !state->WritesDepth || state->IsScissored || state->HasStencil)
        {
            return &Scan<TSamples, AnyState>;
        }

        return state->Shading == Shading.Deferred ? &Scan<TSamples, Opaque> : &Scan<TSamples, DepthOnly>;
    }

    /// <summary>An ordered draw's list holds one triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scan<TSamples, TMode>(RasterState* state, TriangleBatch* batch, ushort* item, ushort* end)
    {
        int queued = state->Queued;
        for (; item < end; item++)
        {
            // Seen from its lane, every array of the batch starts with this triangle.
            nint word = *item;
            var own = (TriangleBatch*)((int*)batch + (word >> BlockList.LaneShift));
            nint block = word & BlockList.BlockMask;
            nint column = (word & 15) << 4, row = word & 0xF0;
            if (typeof(TMode) == typeof(Opaque) || (typeof(TMode) == typeof(AnyState) && state->Shading == Shading.Deferred))
            {
                state->IsMarked[block] = true;
            }

            for (nint lane = 0; lane < 16; lane += T.Lanes)
            {
                T x = T.Load(state->Columns + column + lane), y = T.Load(state->Rows + row + lane);
                T e0 = EdgeAt(own, own->Greatest, 0, x, y);
                T e1 = EdgeAt(own, own->Greatest, 1, x, y);
                T e2 = EdgeAt(own, own->Greatest, 2, x, y);
                T scissor = !IsPlain<TMode>() && state->IsScissored ? OutsideScissor(state, x, y) : default;

                // Each lane's distance from the depth plane's corner. These are whole numbers, so they are exact.
                T fromX = T.SubtractFloats(T.Load(state->CentersX + column + lane), T.All(own->X[0]));
                T fromY = T.SubtractFloats(T.Load(state->CentersY + row + lane), T.All(own->Y[0]));

                // Test each sample, and collect a bit for each that passes.
                nint index = 16 * block + lane;
                T covered = default;
                if (typeof(TSamples) == typeof(OneSample))
                {
                    T failed = TestSample<TMode>(state, own, index, e0 | e1 | e2 | scissor, fromX, fromY);
                    covered = T.AndNot(T.All(1), failed >> 31);
                }
                else
                {
                    int* below = own->BelowGreatest;
                    float* offset = state->SampleOffsetFloats;
                    for (int bit = 1, endBit = 1 << state->Samples; bit < endBit; bit *= 2)
                    {
                        T outside = (e0 + T.All(below[0])) | (e1 + T.All(below[Size])) | (e2 + T.All(below[2 * Size])) | scissor;
                        T sampleX = T.AddFloats(fromX, T.All(offset[0]));
                        T sampleY = T.AddFloats(fromY, T.All(offset[1]));
                        T failed = TestSample<TMode>(state, own, index, outside, sampleX, sampleY);
                        if (typeof(TMode) == typeof(Ordered))
                        {
                            covered |= T.AndNot(T.All(bit), failed >> 31);
                        }

                        index += TileLayout.PlaneWords;
                        below += 3 * Size;
                        offset += 2;
                    }
                }

                // An ordered draw queues the quads that passed. The others have left their mark in the tile already.
                if (typeof(TMode) == typeof(Ordered))
                {
                    T.All(own->Id[0]).Store(state->QueueIds + queued);
                    T corner = T.All(QueueWord.OfBlock((int)block));
                    T words = corner + T.Load(state->LaneWord + lane) + covered;
                    queued += PushQuads(state->QueueCoverage + queued, words, T.Greater(covered, default).Signs);
                }
            }
        }

        // Each triangle ends on a whole vector, so a vector has one triangle and never holds a quad twice.
        if (typeof(TMode) == typeof(Ordered))
        {
            state->Queued = FragmentQueue.Pad(state->QueueIds, state->QueueCoverage, queued, T.Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain<TMode>() => typeof(TMode) == typeof(Opaque) || typeof(TMode) == typeof(DepthOnly);

    /// <summary>Gives a negative word where the pixel is beyond any side of the draw's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OutsideScissor(RasterState* state, T x, T y) =>
        (x - T.All(state->Left)) | (T.All(state->Right) - x) | (y - T.All(state->Top)) | (T.All(state->Bottom) - y);

    /// <summary>Gives a negative word where the sample is outside or fails a test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TestSample<TMode>(RasterState* state, TriangleBatch* own, nint index, T outside, T fromX, T fromY)
    {
        int* storedDepth = state->Depth + index;
        int* visible = state->Visible + index;

        // Floats from 0 to 1 order as their bits do, so the clamp and the test are done in integers.
        T depth = T.FmaFloats(T.All(own->SlopeX[0]), fromX, T.FmaFloats(T.All(own->SlopeY[0]), fromY, T.All(own->Depth[0])));
        depth = T.Min(T.Max(depth, T.All(own->Floor[0])), T.All(1f));
        T stored = T.Load(storedDepth);
        T failed = IsPlain<TMode>() ? stored - depth : state->DepthTest.Fails(depth - stored);
        if (!IsPlain<TMode>() && state->HasStencil)
        {
            var side = state->Stencil + state->Entries[own->Id[0] & QueueWord.EntryMask].Side;
            failed |= StencilTest.Run(side, storedDepth + state->StencilOffset, outside, failed);
        }

        // Where it passes, the sample takes the depth and, if shading is put off, the id.
        failed |= outside;
        if (IsPlain<TMode>() || state->WritesDepth)
        {
            T.SelectBySign(failed, stored, depth).Store(storedDepth);
        }

        if (typeof(TMode) == typeof(Opaque) || (typeof(TMode) == typeof(AnyState) && state->Shading == Shading.Deferred))
        {
            T.SelectBySign(failed, T.Load(visible), T.All(own->Id[0])).Store(visible);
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

    /// <summary>The same with no shading, as in a shadow map.</summary>
    private struct DepthOnly;

    private struct AnyState;

    private struct Ordered;
}

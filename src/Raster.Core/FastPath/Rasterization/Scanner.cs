using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Targets;
using static Raster.Rasterization.TriangleBatch;

namespace Raster.Rasterization;

/// <summary>
/// The rasterizer's inner loop: tests coverage, stencil and depth for a <see cref="BlockList"/>. Samples that pass are marked
/// with the triangle's id for later, or queued for shading now. The types of <see cref="ScanLoops"/> pick a version with the
/// other cases compiled out.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Scanner<T, TSamples, TMode, TStencil>
    where T : struct, IStamp<T>
{
    private static bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TMode) == typeof(ScanLoops.Opaque) || typeof(TMode) == typeof(ScanLoops.DepthOnly);
    }

    /// <summary>
    /// The list holds one triangle if the draw is ordered, and one side if there is a stencil. Covered blocks all belong to the
    /// triangle in lane 0, and must be within the scissor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scan<TBlocks>(RasterState* state, TriangleBatch* batch, ushort* item, ushort* end)
    {
        // Take into registers what the stores below might otherwise have changed.
        bool hasEdges = typeof(TBlocks) == typeof(ScanLoops.AnyBlocks);
        bool usesDepth = typeof(TBlocks) != typeof(ScanLoops.BlocksInFront);
        bool isScissored = !IsPlain && state->IsScissored;
        var tests = new Tests(state);
        int* queue = state->QueueIds + state->Queued;
        var own = batch;
        var surface = new DepthSurface<T>(own);
        T id = T.All(own->Id[0]);
        for (; item < end; item++)
        {
            nint block = *item & BlockList.BlockMask;
            nint column = (block & 15) << 4, row = block & 0xF0;
            if (hasEdges)
            {
                // Seen from its lane, every array of the batch starts with this triangle.
                own = (TriangleBatch*)((int*)batch + (*item >> BlockList.LaneShift));
                surface = new DepthSurface<T>(own);
                id = T.All(own->Id[0]);
            }

            if (tests.MarksIds)
            {
                state->IsMarked[block] = true;
            }

            nint lane = 0;
            do
            {
                T x = hasEdges ? T.Load(state->Columns + column + lane) : default;
                T y = hasEdges ? T.Load(state->Rows + row + lane) : default;
                var edges = hasEdges ? new Edges<T>(own, own->Greatest, x, y) : default;
                T scissor = hasEdges && isScissored ? OutsideScissor(state, column + lane, row + lane) : default;
                T fromX = usesDepth ? surface.FromX(T.Load(state->CentersX + column + lane)) : default;
                T fromY = usesDepth ? surface.FromY(T.Load(state->CentersY + row + lane)) : default;
                T covered = TestPixels<TBlocks>(state, own, tests, surface, 16 * block + lane, edges, scissor, fromX, fromY, id);
                queue = Enqueue(state, queue, block, lane, covered, id);

                // With eight lanes, the rest of the block is two rows further down, which saves multiplying.
                if (typeof(T) == typeof(Stamp256))
                {
                    edges = hasEdges ? edges.Below(own, rowBits: 1) : default;
                    scissor = hasEdges && isScissored ? OutsideScissor(state, column, row + 8) : default;
                    fromY = T.AddFloats(fromY, T.All(2f * Projection.Subpixels));
                    covered = TestPixels<TBlocks>(state, own, tests, surface, 16 * block + 8, edges, scissor, fromX, fromY, id);
                    queue = Enqueue(state, queue, block, 8, covered, id);
                }
            }
            while (T.Lanes == 4 && (lane += 4) < 16);
        }

        state->Queued = (int)(queue - state->QueueIds);
    }

    /// <summary>Tests each sample of a vector of pixels. For an ordered draw, gives a bit for each that passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TestPixels<TBlocks>(
        RasterState* state, TriangleBatch* own, in Tests tests, in DepthSurface<T> surface,
        nint index, in Edges<T> edges, T scissor, T fromX, T fromY, T id)
    {
        bool hasEdges = typeof(TBlocks) == typeof(ScanLoops.AnyBlocks);
        if (typeof(TSamples) == typeof(ScanLoops.OneSample))
        {
            T failed = tests.Run<TBlocks>(index, hasEdges ? edges.Outside | scissor : default, surface.At(fromX, fromY), id);
            return (failed >> 31) + T.All(1);
        }

        // The last sample comes first, so that doubling leaves each one's failure at its own bit.
        T failures = default;
        nint last = state->Samples - 1;
        int* below = own->BelowGreatest + last * 3 * Size;
        index += last * TileLayout.PlaneWords;
        do
        {
            float* offset = state->SampleOffsetFloats + 2 * last;
            T outside = hasEdges ? edges.OutsideWhenMore(below) | scissor : default;
            T depth = surface.At(T.AddFloats(fromX, T.All(offset[0])), T.AddFloats(fromY, T.All(offset[1])));
            T failed = tests.Run<TBlocks>(index, outside, depth, id);
            if (typeof(TMode) == typeof(ScanLoops.Ordered))
            {
                failures = failures + failures + (failed >> 31);
            }

            index -= TileLayout.PlaneWords;
            below -= 3 * Size;
        }
        while (--last >= 0);

        return T.All(state->AllSamples) + failures;
    }

    /// <summary>An ordered draw queues the quads that passed. The others have left their mark in the tile already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Enqueue(RasterState* state, int* queue, nint block, nint lane, T covered, T id)
    {
        if (typeof(TMode) != typeof(ScanLoops.Ordered))
        {
            return queue;
        }

        T words = T.All(state->BlockWord[block]) + T.Load(state->LaneWord + lane) + covered;
        id.Store(queue);
        return queue + PushQuads(queue + RasterState.QueueWords, words, (default(T) - covered).Signs);
    }

    /// <summary>Gives a negative word where the pixel is beyond any side of the draw's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OutsideScissor(RasterState* state, nint column, nint row)
    {
        T x = T.Load(state->Columns + column), y = T.Load(state->Rows + row);
        return (x - T.All(state->Left)) | (T.All(state->Right) - x) | (y - T.All(state->Top)) | (T.All(state->Bottom) - y);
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

    /// <summary>The draw's tests of one sample, and what they write.</summary>
    private readonly struct Tests
    {
        private readonly int* depths, ids;
        private readonly nint stencilOffset;
        private readonly RangeTest<T> depthTest;
        private readonly StencilTest<T> stencilTest;
        private readonly bool writesDepth, isDeferred;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tests(RasterState* state)
        {
            depths = state->Depth;
            ids = state->Visible;
            stencilOffset = state->StencilOffset;
            depthTest = new RangeTest<T>(state->DepthTest);
            writesDepth = state->WritesDepth;
            isDeferred = state->Shading == Shading.Deferred;
            if (typeof(TStencil) == typeof(ScanLoops.WithStencil))
            {
                stencilTest = new StencilTest<T>(state->Stencil);
            }
        }

        public bool MarksIds
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => typeof(TMode) == typeof(ScanLoops.Opaque) || (typeof(TMode) == typeof(ScanLoops.AnyState) && isDeferred);
        }

        /// <summary>Gives a negative word where the sample is outside or fails a test.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Run<TBlocks>(nint index, T outside, T depth, T id)
        {
            bool usesDepth = typeof(TBlocks) != typeof(ScanLoops.BlocksInFront);
            T stored = usesDepth ? T.Load(depths + index) : default;
            T failed = !usesDepth ? default : IsPlain ? stored - depth : depthTest.Fails(depth - stored);
            if (typeof(TStencil) == typeof(ScanLoops.WithStencil))
            {
                failed |= stencilTest.Run(depths + index + stencilOffset, outside, failed, depthMayFail: usesDepth);
            }

            // Where it passes, the sample takes the depth and, if shading is put off, the id.
            failed |= outside;
            if (usesDepth && (IsPlain || writesDepth))
            {
                T.SelectBySign(failed, stored, depth).Store(depths + index);
            }

            if (MarksIds)
            {
                T.SelectBySign(failed, T.Load(ids + index), id).Store(ids + index);
            }

            return failed;
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Kernels;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>
/// Remembers which triangle each sample of a tile shows while opaque draws are rasterized, then shades only those. Each draw has
/// two queues: one of 4x4 blocks that show a single triangle, and one that packs quads of many small triangles into each vector.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class VisibilityBuffer<T> : IDisposable
    where T : struct, IStamp<T>
{
    private const int MaxDraws = 255, BlockPixels = 16;

    // A queue is run as soon as it has this length. Padding may write past its end.
    private const int QueueLength = 512, QueueWords = QueueLength + BlockPixels;

    // Each draw has two queues, and each queue a stream of ids and one of coverage words.
    private const int SlotWords = 4 * QueueWords;

    private readonly NativeBlock planes = new(TriangleBatch.MaxSamples * TileLayout.PlaneWords);
    private readonly NativeBlock memory = new((MaxDraws + 1) * SlotWords);
    private readonly Slot[] slots = new Slot[MaxDraws + 1];
    private readonly IQueueShader shader;
    private int used;
    private bool mayHoldSlivers;

    public VisibilityBuffer(IQueueShader shader)
    {
        this.shader = shader;

        // Slot 0 belongs to no draw. The first half of its memory is for work, and the second takes the quads that nobody wants.
        slots[0].Quads.Ids = memory.Start + 2 * QueueWords;
        Reset();
    }

    /// <summary>All zero, which is no triangle, except between <see cref="Add"/> and <see cref="Resolve"/>.</summary>
    public int* Planes => planes.Start;

    public bool IsFull => used == MaxDraws;

    public bool IsEmpty => used == 0;

    /// <summary>Gives a draw its part of an id.</summary>
    public int Add(int draw, Sharing sharing)
    {
        // Slots count from 1, because an id of zero is no triangle.
        used++;
        int* start = memory.Start + used * SlotWords;
        slots[used] = new Slot
        {
            Blocks = new Queue { Draw = draw, Ids = start, HoldsBlocks = true },
            Quads = new Queue { Draw = draw, Ids = start + 2 * QueueWords },
        };
        return used << QueueWord.DrawShift | (sharing == Sharing.None ? QueueWord.SharesQuads : 0);
    }

    public void Reset()
    {
        planes.Words.Clear();
        used = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resolve(RasterState* state)
    {
        mayHoldSlivers = state->HasSlivers;

        // Move each block that may have been drawn in to its draws' queues, which run as they fill.
        for (int rows = state->DirtyRows; rows != 0; rows &= rows - 1)
        {
            int y = 4 * int.TrailingZeroCount(rows);
            int rowIndex = TileLayout.IndexOf(0, y);
            int rowWord = QueueWord.At(0, y);
            for (int columns = state->DirtyColumns; columns != 0; columns &= columns - 1)
            {
                int x = 4 * int.TrailingZeroCount(columns);
                int word = rowWord + (x << QueueWord.XShift) + (x << QueueWord.QuadShift);
                TakeBlock(planes.Start + rowIndex + 4 * x, state->LaneWord, word, state->Samples);
            }
        }

        // Run what is left in them.
        for (; used > 0; used--)
        {
            Flush(ref slots[used].Blocks);
            Flush(ref slots[used].Quads);
        }

        state->DirtyRows = 0;
        state->DirtyColumns = 0;
    }

    public void Dispose()
    {
        planes.Dispose();
        memory.Dispose();
    }

    /// <summary>Queues one 4x4 block, given the coverage word of its first pixel, and leaves its ids zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeBlock(int* ids, int* laneWords, int word, int samples)
    {
        // See whether every sample shows the same triangle.
        T first = T.All(ids[0]);
        T alike = T.All(-1);
        for (int* plane = ids + (samples - 1) * TileLayout.PlaneWords; plane >= ids; plane -= TileLayout.PlaneWords)
        {
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                alike &= T.Equal(first, T.Load(plane + lane));
            }
        }

        if (alike.Signs != (1 << T.Lanes) - 1)
        {
            // A mixed block goes quad by quad.
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                TakeQuads(ids + lane, laneWords + lane, word, samples);
            }
        }
        else if (ids[0] != 0)
        {
            // One triangle's block goes whole, with every sample's bit set.
            ref var queue = ref slots[ids[0] >>> QueueWord.DrawShift].Blocks;
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                first.Store(queue.Ids + queue.Count + lane);
                (T.Load(laneWords + lane) + T.All(word + (1 << samples) - 1)).Store(queue.Ids + queue.Count + QueueWords + lane);
            }

            for (int sample = 0; sample < samples; sample++)
            {
                Unsafe.InitBlockUnaligned(ids + sample * TileLayout.PlaneWords, 0, BlockPixels * sizeof(int));
            }

            Advance(ref queue, BlockPixels);
        }
    }

    /// <summary>Queues each quad of a vector, round after round, until none of its samples holds an id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeQuads(int* ids, int* laneWords, int word, int samples)
    {
        // Find the highest id among each pixel's samples.
        int* planesEnd = ids + samples * TileLayout.PlaneWords;
        T next = default;
        for (int* plane = ids; plane < planesEnd; plane += TileLayout.PlaneWords)
        {
            next = T.Max(next, T.Load(plane));
        }

        int* round = memory.Start;
        for (bool hasMore = true; hasMore;)
        {
            // The highest of a quad leads this round. A pixel brings its own id if that may share a quad with the leader.
            T leader = T.Max(next, T.SwapColumns(next));
            leader = T.Max(leader, T.SwapRows(leader));
            T mayDiffer = T.Greater(leader & T.All(QueueWord.SharesQuads), default) & T.All(QueueWord.EntryMask);
            T taken = T.SelectBySign(T.Equal(T.AndNot(next ^ leader, mayDiffer), default), next, leader);

            // Turn the samples that show those ids into coverage bits, and find the highest ids that remain.
            T bit = T.All(1);
            T coverage = T.Load(laneWords) + T.All(word);
            next = default;
            for (int* plane = ids; plane < planesEnd; plane += TileLayout.PlaneWords)
            {
                T shown = T.Load(plane);
                T isTaken = T.Equal(shown, taken);
                T remaining = T.AndNot(shown, isTaken);
                remaining.Store(plane);
                coverage |= isTaken & bit;
                next = T.Max(next, remaining);
                bit += bit;
            }

            hasMore = T.Greater(next, default).Signs != 0;
            taken.Store(round);
            coverage.Store(round + BlockPixels);
            next.Store(round + 2 * BlockPixels);

            // Hand each quad to its draw. One that has run out goes to slot 0, which never fills: this needs no branch.
            for (int lane = 0; lane < T.Lanes; lane += 4)
            {
                int slot = round[lane] >> QueueWord.DrawShift;
                ref var queue = ref slots[slot].Quads;
                int* end = queue.Ids + queue.Count;
                Vector128.Load(round + lane).Store(end);
                Vector128.Load(round + BlockPixels + lane).Store(end + QueueWords);
                Advance(ref queue, -slot >> 31 & 4);
            }

            // It waited in memory, since running a queue would not spare the register.
            next = T.Load(round + 2 * BlockPixels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(ref Queue queue, int lanes)
    {
        if ((queue.Count += lanes) >= QueueLength)
        {
            Flush(ref queue);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Flush(ref Queue queue)
    {
        int* ids = queue.Ids;
        int* coverage = ids + QueueWords;
        if (queue.Count > 0)
        {
            int count = FragmentQueue.Pad(ids, coverage, queue.Count, T.Lanes);
            shader.Shade(queue.Draw, ids, coverage, count, queue.HoldsBlocks, mayHoldSlivers);
            queue.Count = 0;
        }
    }

    private struct Queue
    {
        /// <summary>The ids; the coverage words follow them.</summary>
        public int* Ids;
        public int Draw, Count;
        public bool HoldsBlocks;
    }

    private struct Slot
    {
        public Queue Blocks, Quads;
    }
}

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

    // A queue is run as soon as it has this length. Its streams are a line further apart, so as not to share cache sets.
    private const int QueueLength = 512, QueueWords = QueueLength + BlockPixels;

    private readonly NativeBlock planes = new(TriangleBatch.MaxSamples * TileLayout.PlaneWords);
    private readonly NativeBlock queueMemory = new((MaxDraws + 1) * 2 * sizeof(Queue) / sizeof(int));
    private readonly NativeBlock streams = new((MaxDraws + 1) * 2 * 2 * QueueWords);
    private readonly IQueueShader shader;

    // One of each for every slot. Slot 0 belongs to no draw, because an id of zero is no triangle.
    private readonly Queue* blockQueues, quadQueues;
    private int used;
    private bool mayHoldSlivers;

    public VisibilityBuffer(IQueueShader shader)
    {
        this.shader = shader;
        blockQueues = (Queue*)queueMemory.Start;
        quadQueues = blockQueues + MaxDraws + 1;
        Open(slot: 0, draw: -1);
        Reset();
    }

    /// <summary>All zero, which is no triangle, except between <see cref="Add"/> and <see cref="Resolve"/>.</summary>
    public int* Planes => planes.Start;

    public bool IsFull => used == MaxDraws;

    public bool IsEmpty => used == 0;

    /// <summary>Gives a draw its part of an id.</summary>
    public int Add(int draw, Sharing sharing)
    {
        Open(++used, draw);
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
        int samples = state->Samples;
        int* ids = planes.Start;
        for (int row = 0; row < TileLayout.Pixels / BlockPixels; row += TileLayout.BlocksAcross)
        {
            uint marked = (Vector128.Load((byte*)state->IsMarked + row) << 7).ExtractMostSignificantBits();
            Vector128<byte>.Zero.Store((byte*)state->IsMarked + row);
            int rowWord = QueueWord.OfBlock(row);
            for (; marked != 0; marked &= marked - 1)
            {
                uint column = uint.TrailingZeroCount(marked);
                int word = rowWord + (int)column * QueueWord.OfBlock(1);
                TakeBlock(ids + ((uint)row + column) * BlockPixels, state->LaneWord, word, samples);
            }
        }

        // Run what is left in them.
        for (; used > 0; used--)
        {
            Flush(blockQueues + used);
            Flush(quadQueues + used);
        }
    }

    public void Dispose()
    {
        planes.Dispose();
        queueMemory.Dispose();
        streams.Dispose();
    }

    private void Open(int slot, int draw)
    {
        int* start = streams.Start + slot * 4 * QueueWords;
        blockQueues[slot] = new Queue(start, draw, holdsBlocks: true);
        quadQueues[slot] = new Queue(start + 2 * QueueWords, draw, holdsBlocks: false);
    }

    /// <summary>Queues one 4x4 block, given the coverage word of its first pixel, and leaves its ids zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeBlock(int* ids, int* laneWords, int word, int samples)
    {
        // See whether every sample shows the same triangle.
        int id = ids[0];
        int* planesEnd = ids + samples * TileLayout.PlaneWords;
        T differences = Differences(ids, id);
        for (int* plane = ids + TileLayout.PlaneWords; plane < planesEnd; plane += TileLayout.PlaneWords)
        {
            differences |= Differences(plane, id);
        }

        if ((default(T) - differences).Signs != 0)
        {
            // A mixed block goes quad by quad.
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                TakeQuads(ids + lane, planesEnd, laneWords + lane, word);
            }
        }
        else if (id != 0)
        {
            // One triangle's block goes whole, with every sample's bit set.
            var queue = blockQueues + (id >> QueueWord.DrawShift);
            int* end = queue->End;
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                T.All(id).Store(end + lane);
                (T.Load(laneWords + lane) + T.All(word + (1 << samples) - 1)).Store(end + QueueWords + lane);
            }

            Unsafe.InitBlockUnaligned(ids, 0, BlockPixels * sizeof(int));
            for (int* plane = ids + TileLayout.PlaneWords; plane < planesEnd; plane += TileLayout.PlaneWords)
            {
                Unsafe.InitBlockUnaligned(plane, 0, BlockPixels * sizeof(int));
            }

            MoveEnd(queue, end + BlockPixels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Differences(int* block, int id)
    {
        T differences = default;
        for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
        {
            differences |= T.All(id) ^ T.Load(block + lane);
        }

        return differences;
    }

    /// <summary>Queues each quad of a vector, round after round, until none of its samples holds an id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeQuads(int* ids, int* planesEnd, int* laneWords, int word)
    {
        // Slot 0 never queues a block, so that memory is free to work in.
        int* round = blockQueues->End;
        bool hasMore;
        do
        {
            // Find the highest id among each pixel's samples. The highest of a quad leads this round.
            T highest = T.Load(ids);
            for (int* plane = ids + TileLayout.PlaneWords; plane < planesEnd; plane += TileLayout.PlaneWords)
            {
                highest = T.Max(highest, T.Load(plane));
            }

            T leader = T.Max(highest, T.SwapColumns(highest));
            leader = T.Max(leader, T.SwapRows(leader));

            // A pixel brings its own id if that may share a quad with the leader.
            T mayDiffer = leader << (31 - QueueWord.EntryBits) >> 31 & T.All(QueueWord.EntryMask);
            T taken = T.SelectBySign(default(T) - T.AndNot(highest ^ leader, mayDiffer), leader, highest);

            // Turn the samples that show those ids into coverage bits.
            T bit = T.All(1), left = default;
            T coverage = T.Load(laneWords) + T.All(word);
            for (int* plane = ids; plane < planesEnd; plane += TileLayout.PlaneWords)
            {
                T shown = T.Load(plane);
                T stays = (default(T) - (shown ^ taken)) >> 31;
                (shown & stays).Store(plane);
                coverage |= T.AndNot(bit, stays);
                left |= shown & stays;
                bit += bit;
            }

            hasMore = (default(T) - left).Signs != 0;
            taken.Store(round);
            coverage.Store(round + BlockPixels);
            PushQuad(round);
            if (T.Lanes >= 8)
            {
                PushQuad(round + 4);
            }

            if (T.Lanes == 16)
            {
                PushQuad(round + 8);
                PushQuad(round + 12);
            }
        }
        while (hasMore);
    }

    /// <summary>Hands a quad to its draw. One that has run out goes to slot 0, whose end never moves, to save a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushQuad(int* ids)
    {
        nint slot = (nint)((uint)ids[0] >> QueueWord.DrawShift);
        var queue = quadQueues + slot;
        int* end = queue->End;
        Vector128.Load(ids).Store(end);
        Vector128.Load(ids + BlockPixels).Store(end + QueueWords);
        MoveEnd(queue, end + (-slot >> 31 & 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveEnd(Queue* queue, int* end)
    {
        queue->End = end;
        if (end == queue->Limit)
        {
            Flush(queue);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Flush(Queue* queue)
    {
        int* ids = queue->Limit - QueueLength;
        int* coverage = ids + QueueWords;
        if (queue->End > ids)
        {
            int count = FragmentQueue.Pad(ids, coverage, (int)(queue->End - ids), T.Lanes);
            queue->End = ids;
            shader.Shade(queue->Draw, ids, coverage, count, queue->HoldsBlocks, mayHoldSlivers);
        }
    }

    /// <summary>A stream of ids. The coverage words are <see cref="QueueWords"/> further on.</summary>
    private struct Queue(int* start, int draw, bool holdsBlocks)
    {
        public readonly int* Limit = start + QueueLength;
        public readonly int Draw = draw;
        public readonly bool HoldsBlocks = holdsBlocks;
        public int* End = start;
    }
}

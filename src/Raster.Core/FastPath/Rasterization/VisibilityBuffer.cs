using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Kernels;
using static Raster.Targets.TileLayout;

namespace Raster.Rasterization;

/// <summary>
/// Remembers which triangle each sample of a tile shows while opaque draws are rasterized, then shades only those. Each draw has
/// two queues: one of 4x4 blocks that show a single triangle, and one that packs quads of many small triangles into each vector.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class VisibilityBuffer<T> : IDisposable
    where T : struct, IStamp<T>
{
    private const int MaxDraws = 255;

    // A queue is run as soon as it has this length. Its streams are a line further apart, so as not to share cache sets.
    private const int QueueLength = 512, QueueWords = QueueLength + BlockPixels;

    private readonly NativeBlock planes = new(TriangleBatch.MaxSamples * PlaneWords);
    private readonly NativeBlock queueMemory = new((MaxDraws + 1) * 2 * sizeof(Queue) / sizeof(int));
    private readonly NativeBlock streams = new((MaxDraws + 1) * 2 * 2 * QueueWords);
    private readonly NativeBlock lists = new(Blocks + Pixels / T.Lanes);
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

    public void Resolve(RasterState* state)
    {
        mayHoldSlivers = state->HasSlivers;
        if (state->Samples == 1)
        {
            QueueAll<ScanLoops.OneSample>(state);
        }
        else
        {
            QueueAll<ScanLoops.ManySamples>(state);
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
        lists.Dispose();
    }

    private void Open(int slot, int draw)
    {
        int* start = streams.Start + slot * 4 * QueueWords;
        blockQueues[slot] = new Queue(start, draw, holdsBlocks: true);
        quadQueues[slot] = new Queue(start + 2 * QueueWords, draw, holdsBlocks: false);
    }

    /// <summary>
    /// Moves every id to its draw's queues, which run as they fill. What a block holds is too random for the CPU to guess, so the
    /// work is sorted into lists without a branch, and each list has its own loop. An item is the number of its first pixel.
    /// </summary>
    private void QueueAll<TSamples>(RasterState* state)
    {
        int* whole = lists.Start, mixed = whole + Blocks;
        var (wholeCount, mixedCount) = BlockSorter<T>.Sort<TSamples>(state, whole, mixed);
        QueueBlocks<TSamples>(state, whole, wholeCount);
        while (mixedCount > 0)
        {
            mixedCount = QueueQuads<TSamples>(state, mixed, mixedCount);
        }
    }

    /// <summary>Queues blocks whole, with every sample's bit set, and leaves their ids zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void QueueBlocks<TSamples>(RasterState* state, int* list, int count)
    {
        nint samples = ScanLoops.SamplesOf<TSamples>(state);
        int* planes = state->Visible;
        for (int* item = list; item < list + count; item++)
        {
            nint pixel = *item;
            int id = planes[pixel];
            var queue = blockQueues + (id >> QueueWord.DrawShift);
            int* end = queue->End;
            T word = T.All(state->BlockWord[pixel >> 4]) + T.All(state->AllSamples);
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                T.All(id).Store(end + lane);
                (T.Load(state->LaneWord + lane) + word).Store(end + QueueWords + lane);
            }

            Unsafe.InitBlockUnaligned(planes + pixel, 0, BlockPixels * sizeof(int));
            for (nint sample = 1; sample < samples; sample++)
            {
                Unsafe.InitBlockUnaligned(planes + pixel + sample * PlaneWords, 0, BlockPixels * sizeof(int));
            }

            MoveEnd(queue, end + BlockPixels);
        }
    }

    /// <summary>Queues each quad of some vectors once. Those that still hold an id stay in the list; gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int QueueQuads<TSamples>(RasterState* state, int* list, int count)
    {
        // Slot 0 never queues a block, so that memory is free to work in.
        int* round = blockQueues->End;
        nint samples = ScanLoops.SamplesOf<TSamples>(state), kept = 0;
        for (int* item = list; item < list + count; item++)
        {
            // Find the highest id among each pixel's samples. The highest of a quad leads this round.
            nint pixel = *item;
            int* ids = state->Visible + pixel;
            T highest = T.Load(ids);
            for (nint sample = 1; sample < samples; sample++)
            {
                highest = T.Max(highest, T.Load(ids + sample * PlaneWords));
            }

            T leader = T.Max(highest, T.SwapColumns(highest));
            leader = T.Max(leader, T.SwapRows(leader));

            // A pixel brings its own id if that may share a quad with the leader.
            T mayDiffer = leader << (31 - QueueWord.EntryBits) >> 31 & T.All(QueueWord.EntryMask);
            T taken = T.SelectBySign(default(T) - T.AndNot(highest ^ leader, mayDiffer), leader, highest);

            // Turn the samples that show those ids into coverage bits.
            T bit = T.All(1), left = default;
            T coverage = T.Load(state->LaneWord + (pixel & 15)) + T.All(state->BlockWord[pixel >> 4]);
            for (nint sample = 0; sample < samples; sample++)
            {
                int* plane = ids + sample * PlaneWords;
                T shown = T.Load(plane);
                T stays = (default(T) - (shown ^ taken)) >> 31;
                (shown & stays).Store(plane);
                coverage |= T.AndNot(bit, stays);
                left |= shown & stays;
                bit += bit;
            }

            list[kept] = (int)pixel;
            kept += -(default(T) - left).Signs >>> 31;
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

        return (int)kept;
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

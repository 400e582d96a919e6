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

    // A queue is run at this length, but one block may first add up to four quads for each of its own.
    private const int QueueLength = 512, Overflow = 4 * BlockPixels, QueueWords = QueueLength + Overflow + 16;

    // Each draw has two queues, and each queue a stream of ids and one of coverage words.
    private const int SlotWords = 4 * QueueWords;

    private readonly NativeBlock planes = new(Edges.MaxSamples * TileLayout.PlaneWords);
    private readonly NativeBlock memory = new((MaxDraws + 1) * SlotWords);
    private readonly Slot[] slots = new Slot[MaxDraws + 1];
    private readonly IQueueShader shader;
    private int used;

    public VisibilityBuffer(IQueueShader shader)
    {
        this.shader = shader;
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
            SharedBits = sharing == Sharing.None ? ~QueueWord.EntryMask : -1,
        };
        return used << QueueWord.DrawShift;
    }

    public void Reset()
    {
        planes.Words.Clear();
        used = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resolve(RasterState* state)
    {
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Higher(Vector128<int> a, Vector128<int> b) => Vector128.Max(a.AsUInt32(), b.AsUInt32()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Highest(Vector128<int> ids)
    {
        ids = Higher(ids, Vector128.Shuffle(ids, Vector128.Create(2, 3, 0, 1)));
        return Higher(ids, Vector128.Shuffle(ids, Vector128.Create(1, 0, 3, 2)));
    }

    /// <summary>Queues the quad for one lane's triangle, unless that lane is empty or an earlier one shows the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* PushIfNew(int* end, Vector128<int> ids, Vector128<int> triangle, Vector128<int> words, int emptyLanes, int lane)
    {
        // Write the quad in any case. A true mask is -1, so subtracting it sets the sample's bit.
        var shows = Vector128.Equals(ids, triangle);
        triangle.Store(end);
        (words - shows).Store(end + QueueWords);

        // Keep it, by moving the end on by four, only if there is no reason to skip it.
        int earlierLanes = (int)shows.ExtractMostSignificantBits() & ((1 << lane) - 1);
        int reasonsToSkip = earlierLanes | (emptyLanes & (1 << lane));
        return end + ((reasonsToSkip - 1) >> 31 & 4);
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
            if (samples > 1 || !TryTakeOneDraw(ids, laneWords, word))
            {
                TakeQuads(ids, laneWords, word, samples);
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

    /// <summary>The usual block within a mesh, with one sample. Which quads are queued is too random to branch on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTakeOneDraw(int* block, int* laneWords, int word)
    {
        // The highest id is certainly some triangle's.
        var upperHalf = Higher(Vector128.Load(block), Vector128.Load(block + 4));
        var lowerHalf = Higher(Vector128.Load(block + 8), Vector128.Load(block + 12));
        var leader = Highest(Higher(upperHalf, lowerHalf));

        // Give up unless every pixel is empty or belongs to that triangle's draw.
        T drawBits = T.All(~QueueWord.EntryMask);
        T draw = T.All(leader.ToScalar()) & drawBits;
        T fits = T.All(-1);
        for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
        {
            fits &= T.Equal(T.Load(block + lane) & drawBits, draw) | T.Equal(T.Load(block + lane), default);
        }

        if (fits.Signs != (1 << T.Lanes) - 1)
        {
            return false;
        }

        ref var slot = ref slots[leader.ToScalar() >>> QueueWord.DrawShift];
        int* start = slot.Quads.Ids + slot.Quads.Count;
        int* end = start;
        for (int lane = 0; lane < BlockPixels; lane += 4)
        {
            var ids = Vector128.Load(block + lane);
            var isEmpty = Vector128.Equals(ids, Vector128<int>.Zero);
            var words = Vector128.Load(laneWords + lane) + Vector128.Create(word);
            int emptyLanes = (int)isEmpty.ExtractMostSignificantBits();
            if (slot.SharedBits == -1)
            {
                // The shader takes derivatives, so the quad is queued once for each triangle in it.
                end = PushIfNew(end, ids, Vector128.Shuffle(ids, Vector128.Create(0)), words, emptyLanes, 0);
                end = PushIfNew(end, ids, Vector128.Shuffle(ids, Vector128.Create(1)), words, emptyLanes, 1);
                end = PushIfNew(end, ids, Vector128.Shuffle(ids, Vector128.Create(2)), words, emptyLanes, 2);
                end = PushIfNew(end, ids, Vector128.Shuffle(ids, Vector128.Create(3)), words, emptyLanes, 3);
            }
            else
            {
                // Each pixel keeps its own triangle, and an empty one borrows the leader. An empty quad is not kept.
                (ids | (leader & isEmpty)).Store(end);
                (words - ~isEmpty).Store(end + QueueWords);
                end += (emptyLanes - 15) >> 31 & 4;
            }
        }

        Unsafe.InitBlockUnaligned(block, 0, BlockPixels * sizeof(int));
        Advance(ref slot.Quads, (int)(end - start));
        return true;
    }

    /// <summary>Any block. Each quad is queued round after round, until none of its samples holds an id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeQuads(int* block, int* laneWords, int word, int samples)
    {
        for (int lane = 0; lane < BlockPixels; lane += 4)
        {
            // Find the highest id among each pixel's samples.
            int* ids = block + lane;
            var next = Vector128<int>.Zero;
            for (int sample = 0; sample < samples; sample++)
            {
                next = Higher(next, Vector128.Load(ids + sample * TileLayout.PlaneWords));
            }

            while (next != Vector128<int>.Zero)
            {
                // The highest of all leads this round. A pixel brings its own id if that may share a quad with the leader.
                var leader = Highest(next);
                ref var slot = ref slots[leader.ToScalar() >>> QueueWord.DrawShift];
                var joins = Vector128.Equals((next ^ leader) & Vector128.Create(slot.SharedBits), Vector128<int>.Zero);
                var taken = Vector128.ConditionalSelect(joins, next, leader);

                // Turn the samples that show those ids into coverage bits, and find the highest ids that remain.
                var bit = Vector128<int>.One;
                var coverage = Vector128.Load(laneWords + lane) + Vector128.Create(word);
                next = Vector128<int>.Zero;
                int* planesEnd = ids + samples * TileLayout.PlaneWords;
                for (int* plane = ids; plane < planesEnd; plane += TileLayout.PlaneWords)
                {
                    var shown = Vector128.Load(plane);
                    var isTaken = Vector128.Equals(shown, taken);
                    var remaining = Vector128.AndNot(shown, isTaken);
                    remaining.Store(plane);
                    coverage |= isTaken & bit;
                    next = Higher(next, remaining);
                    bit += bit;
                }

                taken.Store(slot.Quads.Ids + slot.Quads.Count);
                coverage.Store(slot.Quads.Ids + slot.Quads.Count + QueueWords);
                Advance(ref slot.Quads, 4);
            }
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
        int count = Math.Min(queue.Count, QueueLength);
        if (count > 0)
        {
            shader.Shade(queue.Draw, ids, coverage, FragmentQueue.Pad(ids, coverage, count, T.Lanes), queue.HoldsBlocks);
        }

        // What spills over a full queue waits for the next run, so that only a draw's last vector needs padding.
        queue.Count -= count;
        if (queue.Count > 0)
        {
            Unsafe.CopyBlockUnaligned(ids, ids + QueueLength, Overflow * sizeof(int));
            Unsafe.CopyBlockUnaligned(coverage, coverage + QueueLength, Overflow * sizeof(int));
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

        /// <summary>The bits of an id that the pixels of a queued quad must have in common.</summary>
        public int SharedBits;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Kernels;
using Raster.Output;
using Raster.Tiles;

namespace Raster.Rasterization;

/// <summary>
/// Remembers which triangle each sample of a tile shows while opaque draws are rasterized, then shades only those. Quads are
/// sorted into a queue for each draw, so a vector fills with pixels of many small triangles.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class VisibilityBuffer<T> : IDisposable
    where T : struct, IStamp<T>
{
    private const int MaxDraws = 255, BlockPixels = 16, QueueLength = 512, QueueWords = QueueLength + 32;

    private readonly NativeBlock planes = new(Edges.MaxSamples * TileLayout.PlaneWords), queues = new((MaxDraws + 1) * 2 * QueueWords);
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
        slots[++used] = new Slot { Draw = draw, SharedBits = sharing == Sharing.None ? ~QueueWord.EntryMask : -1 };
        return used << QueueWord.DrawShift;
    }

    public void Reset()
    {
        planes.Words.Clear();
        (used, slots[0].SharedBits) = (0, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resolve(RasterState* state)
    {
        for (int rows = state->DirtyRows; rows != 0; rows &= rows - 1)
        {
            int y = 4 * int.TrailingZeroCount(rows), rowIndex = TileLayout.IndexOf(0, y), rowWord = QueueWord.At(0, y);
            for (int columns = state->DirtyColumns; columns != 0; columns &= columns - 1)
            {
                int x = 4 * int.TrailingZeroCount(columns);
                TakeBlock(planes.Start + rowIndex + 4 * x, state->LaneWord, rowWord + (x << QueueWord.XShift) + (x << QueueWord.QuadShift), state->Samples);
            }
        }

        for (; used > 0; used--)
        {
            Flush(used);
        }

        (state->DirtyRows, state->DirtyColumns) = (0, 0);
    }

    public void Dispose()
    {
        planes.Dispose();
        queues.Dispose();
    }

    /// <summary>Most blocks are empty or can go to one queue whole; the rest are taken a quad at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeBlock(int* ids, int* laneWords, int word, int samples)
    {
        int number = ids[0] >>> QueueWord.DrawShift;
        ref var slot = ref slots[number];
        T shared = T.All(slot.SharedBits), wanted = T.All(ids[0]) & shared, alike = T.All(-1);
        for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
        {
            alike &= T.Equal(T.Load(ids + lane) & shared, wanted);
        }

        for (int* plane = ids + (samples - 1) * TileLayout.PlaneWords; plane > ids; plane -= TileLayout.PlaneWords)
        {
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                alike &= T.Equal(T.Load(ids + lane), T.Load(plane + lane));
            }
        }

        if (alike.Signs != (1 << T.Lanes) - 1)
        {
            TakeQuads(ids, laneWords, word, samples);
        }
        else if (number != 0)
        {
            int* end = QueueOf(number) + slot.Count;
            for (int lane = 0; lane < BlockPixels; lane += T.Lanes)
            {
                T.Load(ids + lane).Store(end + lane);
                (T.Load(laneWords + lane) + T.All(word + (1 << samples) - 1)).Store(end + QueueWords + lane);
            }

            for (int sample = 0; sample < samples; sample++)
            {
                Unsafe.InitBlockUnaligned(ids + sample * TileLayout.PlaneWords, 0, BlockPixels * sizeof(int));
            }

            if ((slot.Count += BlockPixels) >= QueueLength)
            {
                Flush(number);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeQuads(int* block, int* laneWords, int word, int samples)
    {
        for (int lane = 0; lane < BlockPixels; lane += 4)
        {
            // Each round queues the quad once, with the highest id left in each pixel, if it may join the highest of all.
            int* ids = block + lane;
            var next = Vector128<int>.Zero;
            for (int sample = 0; sample < samples; sample++)
            {
                next = Vector128.Max(next.AsUInt32(), Vector128.Load(ids + sample * TileLayout.PlaneWords).AsUInt32()).AsInt32();
            }

            while (next != Vector128<int>.Zero)
            {
                var leader = Vector128.Max(next.AsUInt32(), Vector128.Shuffle(next.AsUInt32(), Vector128.Create(2u, 3, 0, 1)));
                leader = Vector128.Max(leader, Vector128.Shuffle(leader, Vector128.Create(1u, 0, 3, 2)));
                int number = (int)(leader.ToScalar() >> QueueWord.DrawShift);
                ref var slot = ref slots[number];
                var joins = Vector128.Equals((next ^ leader.AsInt32()) & Vector128.Create(slot.SharedBits), Vector128<int>.Zero);
                Vector128<int> taken = Vector128.ConditionalSelect(joins, next, leader.AsInt32()), bit = Vector128<int>.One;
                var coverage = Vector128.Load(laneWords + lane) + Vector128.Create(word);
                next = Vector128<int>.Zero;
                for (int* plane = ids, last = ids + samples * TileLayout.PlaneWords; plane < last; plane += TileLayout.PlaneWords, bit += bit)
                {
                    Vector128<int> shown = Vector128.Load(plane), isTaken = Vector128.Equals(shown, taken), left = Vector128.AndNot(shown, isTaken);
                    left.Store(plane);
                    coverage |= isTaken & bit;
                    next = Vector128.Max(next.AsUInt32(), left.AsUInt32()).AsInt32();
                }

                int* end = QueueOf(number) + slot.Count;
                taken.Store(end);
                coverage.Store(end + QueueWords);
                slot.Count += 4;
                if (slot.Count >= QueueLength)
                {
                    Flush(number);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* QueueOf(int number) => queues.Start + number * 2 * QueueWords;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Flush(int number)
    {
        ref var slot = ref slots[number];
        int* ids = QueueOf(number);
        if (slot.Count > 0)
        {
            // What spills over a full queue waits for the next run, so that only a draw's last vector needs padding.
            int count = Math.Min(slot.Count, QueueLength);
            shader.Shade(slot.Draw, ids, ids + QueueWords, FragmentQueue.Pad(ids, ids + QueueWords, count, T.Lanes));
            slot.Count -= count;
            Unsafe.CopyBlockUnaligned(ids, ids + QueueLength, BlockPixels * sizeof(int));
            Unsafe.CopyBlockUnaligned(ids + QueueWords, ids + QueueWords + QueueLength, BlockPixels * sizeof(int));
        }
    }

    private struct Slot
    {
        public int Draw, Count;

        /// <summary>The bits of an id that the pixels of a queued quad must have in common.</summary>
        public int SharedBits;
    }
}

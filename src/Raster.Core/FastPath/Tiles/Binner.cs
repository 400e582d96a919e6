using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>
/// Collects one job's triangles, then counting-sorts them by tile, which keeps their order within each. Neighbours in a mesh
/// mostly touch the same tiles, so they are sorted as runs.
/// </summary>
internal sealed class Binner
{
    // With more entries than this, and more than four to a triangle, bins are made coarser to bound a job's memory.
    private const int EntryBudget = 1 << 18;

    private const int TileWordMask = (1 << CullKernel.VerdictShift) - 1;

    private BinEntry[] triangles = [];
    private Run[] runs = [default];
    private int count, runCount;

    public void Reset()
    {
        count = 0;
        runCount = 0;
    }

    /// <summary>Makes room for so many more calls of <see cref="Add"/>.</summary>
    public void Reserve(int more)
    {
        if (count + more > triangles.Length)
        {
            Array.Resize(ref triangles, 2 * (count + more));
            Array.Resize(ref runs, triangles.Length + 1);
        }
    }

    /// <summary>The tiles are packed as the cull kernel packs them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(BinEntry entry, int firstTile, int lastTile)
    {
        // Run 0 is an empty one that only marks the start.
        ref var last = ref runs[runCount];
        firstTile &= TileWordMask;

        // Other tiles start a new run. Which way that goes is too random to branch on.
        runCount += ((firstTile ^ last.First) | (lastTile ^ last.Last)) != 0 | count == 0 ? 1 : 0;
        triangles[count++] = entry;
        runs[runCount] = new Run(firstTile, lastTile, count);
    }

    /// <summary>False if there is no room for the bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Publish(ref GeometryJob job, NativeBlock memory)
    {
        // Choose the finest bins that keep within the budget.
        int shift = 0;
        var (bins, entryCount) = Measure(shift);
        while (entryCount > Math.Max(EntryBudget, 4L * count))
        {
            (bins, entryCount) = Measure(++shift);
        }

        int tableWords = bins.Width * bins.Height + 2;
        int table = memory.Take(tableWords);
        int first = memory.Take((int)entryCount * BinEntry.Words);
        if (table < 0 || first < 0)
        {
            return false;
        }

        // Counts go two places on, so that summing and then filling leaves each bin's start in its own place.
        var starts = memory.Words.Slice(table, tableWords);
        starts.Clear();
        starts[0] = first / BinEntry.Words;
        starts[1] = first / BinEntry.Words;
        Visit(bins, shift, starts[2..], []);
        for (int i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        // Copy each run to the bins that it touches.
        Visit(bins, shift, starts[1..], MemoryMarshal.Cast<int, BinEntry>(memory.Words));

        job.Bins = bins;
        job.BinShift = shift;
        job.Table = table;
        job.Triangles = count;
        return true;
    }

    private static int X(int tile, int shift) => (tile & CullKernel.TileMask) >> shift;

    private static int Y(int tile, int shift) => tile >> CullKernel.TileBits >> shift;

    /// <summary>The box of bins that the triangles touch, and the entries that they would make there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (PixelRect Bins, long Entries) Measure(int shift)
    {
        int left = int.MaxValue, top = int.MaxValue, right = 0, bottom = 0;
        int start = 0;
        long entries = 0;
        foreach (var run in runs.AsSpan(1, runCount))
        {
            int x0 = X(run.First, shift), y0 = Y(run.First, shift);
            int x1 = X(run.Last, shift), y1 = Y(run.Last, shift);
            (left, top, right, bottom) = (Math.Min(left, x0), Math.Min(top, y0), Math.Max(right, x1), Math.Max(bottom, y1));
            entries += (long)(x1 - x0 + 1) * (y1 - y0 + 1) * (run.End - start);
            start = run.End;
        }

        return (entries == 0 ? default : new PixelRect(left, top, right - left + 1, bottom - top + 1), entries);
    }

    /// <summary>Advances each touched bin's counter, and stores the entries there unless this is the counting pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(PixelRect bins, int shift, Span<int> counters, Span<BinEntry> entries)
    {
        int start = 0;
        foreach (var run in runs.AsSpan(1, runCount))
        {
            var members = triangles.AsSpan(start, run.End - start);
            int left = X(run.First, shift) - bins.X, right = X(run.Last, shift) - bins.X;
            int top = Y(run.First, shift) - bins.Y, bottom = Y(run.Last, shift) - bins.Y;
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x++)
                {
                    int end = counters[y * bins.Width + x] += members.Length;
                    if (!entries.IsEmpty)
                    {
                        members.CopyTo(entries[(end - members.Length)..]);
                    }
                }
            }

            start = run.End;
        }
    }

    /// <summary>The triangles from the end of one run to the end of the next all touch the tiles from the first to the last.</summary>
    private readonly record struct Run(int First, int Last, int End);
}

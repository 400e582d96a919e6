using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Kernels;

namespace Raster.Tiles;

/// <summary>Collects one job's triangles, then counting-sorts them by tile, which keeps their order within each.</summary>
internal sealed class Binner
{
    // With more entries than this, and more than four to a triangle, bins are made coarser to bound a job's memory.
    private const int EntryBudget = 1 << 18;

    private Triangle[] triangles = new Triangle[1024];
    private int count;

    public void Reset() => count = 0;

    /// <summary>The tiles are packed as the cull kernel packs them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(BinEntry entry, int firstTile, int lastTile)
    {
        if (count == triangles.Length)
        {
            Array.Resize(ref triangles, 2 * count);
        }

        triangles[count++] = new Triangle(entry, firstTile, lastTile);
    }

    /// <summary>False if there is no room for the bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Publish(ref GeometryJob job, NativeBlock memory)
    {
        var all = triangles.AsSpan(0, count);
        int shift = 0;
        var (bins, entryCount) = Measure(all, shift);
        while (entryCount > Math.Max(EntryBudget, 4L * count))
        {
            (bins, entryCount) = Measure(all, ++shift);
        }

        int tableWords = bins.Width * bins.Height + 2, table = memory.Take(tableWords), first = memory.Take((int)entryCount * BinEntry.Words);
        if (table < 0 || first < 0)
        {
            return false;
        }

        // Counts go two places on, so that summing and then filling leaves each bin's start in its own place.
        var starts = memory.Words.Slice(table, tableWords);
        var entries = MemoryMarshal.Cast<int, BinEntry>(memory.Words);
        starts.Clear();
        (starts[0], starts[1]) = (first / BinEntry.Words, first / BinEntry.Words);
        Visit(all, bins, shift, starts[2..], []);
        for (int i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        Visit(all, bins, shift, starts[1..], entries);
        (job.Bins, job.BinShift, job.Table, job.Triangles) = (bins, shift, table, count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (PixelRect Bins, long Entries) Measure(ReadOnlySpan<Triangle> triangles, int shift)
    {
        int left = int.MaxValue, top = int.MaxValue, right = 0, bottom = 0;
        long entries = 0;
        foreach (ref readonly var triangle in triangles)
        {
            int x0 = X(triangle.First, shift), y0 = Y(triangle.First, shift), x1 = X(triangle.Last, shift), y1 = Y(triangle.Last, shift);
            (left, top, right, bottom) = (Math.Min(left, x0), Math.Min(top, y0), Math.Max(right, x1), Math.Max(bottom, y1));
            entries += (x1 - x0 + 1) * (y1 - y0 + 1);
        }

        return (entries == 0 ? default : new PixelRect(left, top, right - left + 1, bottom - top + 1), entries);
    }

    /// <summary>Advances each touched bin's counter, and stores the entry there unless this is the counting pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Visit(ReadOnlySpan<Triangle> triangles, PixelRect bins, int shift, Span<int> counters, Span<BinEntry> entries)
    {
        foreach (ref readonly var triangle in triangles)
        {
            int left = X(triangle.First, shift) - bins.X, right = X(triangle.Last, shift) - bins.X, bottom = Y(triangle.Last, shift) - bins.Y;
            for (int y = Y(triangle.First, shift) - bins.Y; y <= bottom; y++)
            {
                for (int x = left; x <= right; x++)
                {
                    int place = counters[y * bins.Width + x]++;
                    if (!entries.IsEmpty)
                    {
                        entries[place] = triangle.Entry;
                    }
                }
            }
        }
    }

    private static int X(int tile, int shift) => (tile & CullKernel.TileMask) >> shift;

    private static int Y(int tile, int shift) => (tile >> CullKernel.TileBits & CullKernel.TileMask) >> shift;

    private readonly record struct Triangle(BinEntry Entry, int First, int Last);
}

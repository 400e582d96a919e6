using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>Counting-sorts one job's triangles by tile, which keeps their order within each.</summary>
internal sealed class Binner(Batch batch, Arena.Account memory, TriangleRuns collected)
{
    // With more entries than this, and more than four to a triangle, bins are made coarser to bound a job's memory.
    private const int EntryBudget = 1 << 18;

    // In tiles each way. From this size a triangle is worth asking which tiles of its box it crosses.
    private const int LargeBox = 3;

    /// <summary>The memory of a single bin for all of so many triangles.</summary>
    public static int LeastWords(int triangles) => WordsFor(bins: 1, triangles);

    /// <summary>False if there is no room. A job that was promised <see cref="LeastWords"/> always finds some.</summary>
    public bool Publish(ref GeometryJob job, int promised)
    {
        // Choose the finest bins that keep within the budget, and that there is room for.
        int shift = 0;
        long budget = Math.Max(EntryBudget, 4L * collected.Triangles.Length);
        var (bins, entryCount) = Measure(shift);
        while (entryCount > budget || !HasRoom(WordsFor(bins.Width * bins.Height, (int)entryCount) - promised))
        {
            // A job with no promise can wait for the next round instead.
            if (promised == 0 && entryCount <= budget)
            {
                return false;
            }

            (bins, entryCount) = Measure(++shift);
        }

        int table = memory.TakePromised(WordsFor(bins.Width * bins.Height, (int)entryCount));
        int first = (table + Arena.Rounded(bins.Width * bins.Height + 2)) / BinEntry.Words;

        // Counts go two places on, so that summing and then filling leaves each bin's start in its own place.
        var starts = batch.Entries.Words.Slice(table, bins.Width * bins.Height + 2);
        starts.Clear();
        starts[0] = first;
        starts[1] = first;
        Visit(bins, shift, starts[2..], []);
        for (int i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        // Copy each run to the bins that it touches.
        Visit(bins, shift, starts[1..], MemoryMarshal.Cast<int, BinEntry>(batch.Entries.Words));
        job.Bins = bins;
        job.BinShift = shift;
        job.Table = table;
        job.Triangles = collected.Triangles.Length;
        return true;
    }

    private static int WordsFor(int bins, int entries) =>
        Arena.Rounded(bins + 2) + Arena.Rounded(entries * BinEntry.Words);

    private static int X(int tile, int shift) => (tile & CullKernel.TileMask) >> shift;

    private static int Y(int tile, int shift) => tile >> CullKernel.TileBits >> shift;

    private bool HasRoom(int moreWords) => moreWords <= 0 || memory.TryPromise(moreWords);

    private Band BandOf(BinEntry entry, int shift)
    {
        var records = MemoryMarshal.Cast<int, float>(batch.Vertices.Words);
        return new Band(new Vector2(records[entry.A..]), new Vector2(records[entry.B..]), new Vector2(records[entry.C..]), shift);
    }

    /// <summary>The box of bins that the triangles touch, and no fewer than the entries that they would make there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (PixelRect Bins, long Entries) Measure(int shift)
    {
        int left = int.MaxValue, top = int.MaxValue, right = 0, bottom = 0;
        int start = 0;
        long entries = 0;
        foreach (var run in collected.Runs)
        {
            int x0 = X(run.First, shift), y0 = Y(run.First, shift);
            int x1 = X(run.Last, shift), y1 = Y(run.Last, shift);
            (left, top, right, bottom) = (Math.Min(left, x0), Math.Min(top, y0), Math.Max(right, x1), Math.Max(bottom, y1));
            if (Math.Min(x1 - x0, y1 - y0) + 1 < LargeBox)
            {
                entries += (long)(x1 - x0 + 1) * (y1 - y0 + 1) * (run.End - start);
                start = run.End;
            }

            for (; start < run.End; start++)
            {
                entries += (long)Math.Min(x1 - x0 + 1, BandOf(collected.Triangles[start], shift).MostColumns) * (y1 - y0 + 1);
            }
        }

        return (entries == 0 ? default : new PixelRect(left, top, right - left + 1, bottom - top + 1), entries);
    }

    /// <summary>Advances each touched bin's counter, and stores the entries there unless this is the counting pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(PixelRect bins, int shift, Span<int> counters, Span<BinEntry> entries)
    {
        var triangles = collected.Triangles;
        int start = 0;
        foreach (var run in collected.Runs)
        {
            var members = triangles[start..run.End];
            int left = X(run.First, shift), right = X(run.Last, shift);
            int top = Y(run.First, shift), bottom = Y(run.Last, shift);
            start = run.End;
            if (run.First == run.Last)
            {
                Put(members, counters, (top - bins.Y) * bins.Width + left - bins.X, entries);
                continue;
            }

            if (Math.Min(right - left, bottom - top) + 1 < LargeBox)
            {
                for (int y = top; y <= bottom; y++)
                {
                    PutRow(members, counters, (y - bins.Y) * bins.Width - bins.X, left, right, entries);
                }

                continue;
            }

            for (int i = 0; i < members.Length; i++)
            {
                var band = BandOf(members[i], shift);
                for (int y = top; y <= bottom; y++)
                {
                    int first = Math.Max(band.FirstColumn(y), left);
                    int last = Math.Min(Math.Min(band.LastColumn(y), right), first + band.MostColumns - 1);
                    PutRow(members.Slice(i, 1), counters, (y - bins.Y) * bins.Width - bins.X, first, last, entries);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutRow(Span<BinEntry> members, Span<int> counters, int row, int left, int right, Span<BinEntry> entries)
    {
        for (int x = left; x <= right; x++)
        {
            Put(members, counters, row + x, entries);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Span<BinEntry> members, Span<int> counters, int bin, Span<BinEntry> entries)
    {
        int place = counters[bin];
        counters[bin] = place + members.Length;
        if (entries.IsEmpty)
        {
            return;
        }

        // A call to copy would cost more than the one or two triangles of most runs.
        if (members.Length <= 2)
        {
            entries[place] = members[0];
            entries[place + members.Length - 1] = members[^1];
        }
        else
        {
            members.CopyTo(entries[place..]);
        }
    }
}

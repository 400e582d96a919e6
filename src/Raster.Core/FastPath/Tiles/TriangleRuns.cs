using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Kernels;
using Raster.Rasterization;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>The triangles from the end of one run to the end of the next all have the box from the first tile to the last.</summary>
internal readonly record struct TriangleRun(int First, int Last, int End);

/// <summary>One job's triangles, in order. Neighbours in a mesh mostly touch the same tiles, so they are kept in runs.</summary>
internal sealed unsafe class TriangleRuns
{
    // Run 0 is an empty one that only marks the start. No triangle has its tiles.
    private static readonly TriangleRun Start = new(-1, -1, 0);

    private BinEntry[] triangles = [];
    private TriangleRun[] runs = GC.AllocateArray<TriangleRun>(1, pinned: true);
    private int count, runCount;

    public Span<BinEntry> Triangles => triangles.AsSpan(0, count);

    public ReadOnlySpan<TriangleRun> Runs => runs.AsSpan(1, runCount);

    public void Reset()
    {
        count = 0;
        runCount = 0;
        runs[0] = Start;
    }

    /// <summary>Makes room for so many more triangles, which is what keeps the writer in bounds.</summary>
    public Writer Open(int more)
    {
        if (count + more > triangles.Length)
        {
            triangles = Grown(triangles, 2 * (count + more));
            runs = Grown(runs, triangles.Length + 1);
        }

        var first = (BinEntry*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(triangles));
        return new Writer(first, count, (TriangleRun*)Unsafe.AsPointer(ref runs[runCount]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(Writer writer)
    {
        count = writer.Count;
        runCount = (int)(writer.Run - (TriangleRun*)Unsafe.AsPointer(ref runs[0]));
    }

    private static T[] Grown<T>(T[] array, int length)
    {
        var larger = GC.AllocateUninitializedArray<T>(length, pinned: true);
        array.CopyTo(larger, 0);
        return larger;
    }

    /// <summary>Adds triangles. It is a value, so that a loop can hold it in registers.</summary>
    public struct Writer(BinEntry* triangles, int count, TriangleRun* run)
    {
        private int first = run->First, last = run->Last;

        public int Count { get; private set; } = count;

        public TriangleRun* Run { get; private set; } = run;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(BinEntry entry, PixelRect pixels) =>
            Add(entry, TileOf(pixels.X, pixels.Y), TileOf(pixels.Right - 1, pixels.Bottom - 1));

        /// <summary>The tiles are packed as the cull kernel packs them, without its verdict.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(BinEntry entry, int firstTile, int lastTile)
        {
            // Other tiles start a new run. Which way that goes is too random to branch on.
            Run += ((firstTile ^ first) | (lastTile ^ last)) != 0 ? 1 : 0;
            first = firstTile;
            last = lastTile;
            triangles[Count++] = entry;
            *Run = new TriangleRun(firstTile, lastTile, Count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int TileOf(int x, int y) => x >> TileLayout.SizeBits | y >> TileLayout.SizeBits << CullKernel.TileBits;
    }
}

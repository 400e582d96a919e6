namespace Raster.Tiles;

/// <summary>
/// Hands out tiles. Each thread works through a stretch of its own before it helps with the next, so that threads seldom want
/// the same lazy job at the same time, and each finds its own jobs' vertices in its cache.
/// </summary>
internal sealed class TileOrder(int threads)
{
    // Counters lie a cache line apart.
    private const int Spacing = 16;

    private readonly int[] next = new int[threads * Spacing];
    private int tiles, unfinished;

    public bool IsFinished => Volatile.Read(ref unfinished) == 0;

    public void Reset(int count)
    {
        tiles = count;
        unfinished = count;
        for (int stretch = 0; stretch < threads; stretch++)
        {
            next[stretch * Spacing] = StartOf(stretch);
        }
    }

    public bool TryTake(int thread, out int tile)
    {
        for (int i = 0; i < threads; i++)
        {
            int stretch = (thread + i) % threads;
            ref int counter = ref next[stretch * Spacing];
            if (counter < StartOf(stretch + 1) && (tile = Interlocked.Increment(ref counter) - 1) < StartOf(stretch + 1))
            {
                return true;
            }
        }

        tile = -1;
        return false;
    }

    /// <summary>Called by each thread once it finds no more tiles, with the number that it drew.</summary>
    public void NoteFinished(int count) => Interlocked.Add(ref unfinished, -count);

    private int StartOf(int stretch) => (int)((long)tiles * stretch / threads);
}

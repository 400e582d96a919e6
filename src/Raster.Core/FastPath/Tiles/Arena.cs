using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>
/// Memory that the threads fill with one round's geometry, each through an <see cref="Account"/>. It starts with a home for each
/// thread. Small passes stay in those, so a core writes the cache lines that it wrote last time and need not win them from another.
/// </summary>
/// <param name="words">Its length.</param>
/// <param name="homeWords">How much of that is homes.</param>
/// <param name="threads">How many homes there are.</param>
internal sealed unsafe class Arena(int words, int homeWords, int threads) : IDisposable
{
    private readonly NativeBlock block = new(words);
    private readonly int homeSize = homeWords / threads & -16;

    // Of the part after the homes. They lie in the middle of an array, so that no other field shares their cache line.
    private readonly int[] counters = new int[2 * 16 + 2];

    public int* Start => block.Start;

    public int Length => block.Length;

    public Span<int> Words => block.Words;

    private ref int Used => ref counters[16];

    private ref int Promised => ref counters[17];

    /// <summary>Words are handed out in whole cache lines.</summary>
    public static int Rounded(int words) => (words + 15) & -16;

    /// <summary>Starts a round. Every account must then be reset too.</summary>
    public void TakeBackAll()
    {
        Used = homeWords;
        Promised = homeWords;
    }

    /// <summary>What it held is lost.</summary>
    public void Double() => block.Grow(checked(2 * Length));

    public void Dispose() => block.Dispose();

    private bool TryPromise(int words, int spare)
    {
        for (int before = Promised; words <= Length - spare - before; before = Volatile.Read(ref Promised))
        {
            if (Interlocked.CompareExchange(ref Promised, before + words, before) == before)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One thread's dealings with an arena. A promise holds for any thread, so it is always of words after the homes.</summary>
    public sealed class Account(Arena arena, int thread)
    {
        // Words that the arena has promised ahead of need, and words taken at home.
        private int credit, usedAtHome;

        public void Reset()
        {
            credit = 0;
            usedAtHome = 0;
        }

        /// <summary>Gives the offset of so many words, or -1 when the arena is full.</summary>
        public int Take(int words) => TryPromise(Rounded(words)) ? TakePromised(words) : -1;

        /// <summary>Makes sure of words that may be taken later, unless that would leave fewer than those to spare.</summary>
        public bool TryPromise(int words, int spare = 0)
        {
            if (words <= credit)
            {
                credit -= words;
                return true;
            }

            // Ask for more than is needed, so that threads seldom meet at the counter.
            int extra = arena.homeSize / 32;
            if (arena.TryPromise(words - credit + extra, spare))
            {
                credit = extra;
                return true;
            }

            return arena.TryPromise(words, spare);
        }

        /// <summary>What is taken lies together, so promises that are never kept cost no pages.</summary>
        public int TakePromised(int words)
        {
            words = Rounded(words);
            if (words > arena.homeSize - usedAtHome)
            {
                return Interlocked.Add(ref arena.Used, words) - words;
            }

            usedAtHome += words;
            return thread * arena.homeSize + usedAtHome - words;
        }
    }
}

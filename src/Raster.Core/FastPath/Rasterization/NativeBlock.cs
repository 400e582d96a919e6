using System.Runtime.InteropServices;

namespace Raster.Rasterization;

/// <summary>Words outside the managed heap, aligned to a cache line. The system commits only the pages that get used.</summary>
internal sealed unsafe class NativeBlock : IDisposable
{
    private int used, promised;

    public NativeBlock(int words = 0) => Grow(words);

    ~NativeBlock() => NativeMemory.AlignedFree(Start);

    public int* Start { get; private set; }

    public int Length { get; private set; }

    public Span<int> Words => new(Start, Length);

    /// <summary>Makes room for so many words. If it has to grow, what it held is lost.</summary>
    public void Grow(int words)
    {
        if (words > Length)
        {
            int* larger = (int*)NativeMemory.AlignedAlloc(((nuint)words + Texture.SlackWords) * sizeof(int), 64);
            NativeMemory.AlignedFree(Start);
            Start = larger;
            Length = words;
        }
    }

    /// <summary>Words are handed out in whole cache lines.</summary>
    public static int Rounded(int words) => (words + 15) & -16;

    /// <summary>Gives any thread the offset of so many words, or -1 when the block is full.</summary>
    public int Take(int words) => TryPromise(Rounded(words)) ? TakePromised(words) : -1;

    /// <summary>Makes sure of words that may be taken later, unless that would leave fewer than those to spare.</summary>
    public bool TryPromise(int words, int spare = 0)
    {
        for (int before = promised; words <= Length - spare - before; before = Volatile.Read(ref promised))
        {
            if (Interlocked.CompareExchange(ref promised, before + words, before) == before)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What is taken lies together, so promises that are never kept cost no pages.</summary>
    public int TakePromised(int words) => Interlocked.Add(ref used, Rounded(words)) - Rounded(words);

    public void TakeBackAll()
    {
        used = 0;
        promised = 0;
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
        Length = 0;
        GC.SuppressFinalize(this);
    }
}

using System.Runtime.InteropServices;

namespace Raster.Rasterization;

/// <summary>Words outside the managed heap, aligned to a cache line. The system commits only the pages that get used.</summary>
internal sealed unsafe class NativeBlock : IDisposable
{
    private int used;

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

    /// <summary>Hands out whole cache lines to any thread. Gives their offset, or -1 when the block is full.</summary>
    public int Take(int words)
    {
        words = (words + 15) & -16;
        for (int start = used; words <= Length - start; start = Volatile.Read(ref used))
        {
            if (Interlocked.CompareExchange(ref used, start + words, start) == start)
            {
                return start;
            }
        }

        return -1;
    }

    public void TakeBackAll() => used = 0;

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
        Length = 0;
        GC.SuppressFinalize(this);
    }
}

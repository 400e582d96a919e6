using System.Runtime.InteropServices;

namespace Raster.Rasterization;

/// <summary>Words outside the managed heap, aligned to a cache line. The system commits only the pages that get used.</summary>
internal sealed unsafe class NativeBlock : IDisposable
{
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

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
        Length = 0;
        GC.SuppressFinalize(this);
    }
}

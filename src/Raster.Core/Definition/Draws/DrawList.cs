using System.Runtime.InteropServices;
using Raster.Textures;

namespace Raster.Draws;

/// <summary>Where a stage's uniform words and textures start in a <see cref="DrawList"/>.</summary>
internal readonly record struct UniformBlock(int FirstWord, int FirstTexture);

/// <summary>One recorded draw. Its bounds are the pixels it may touch: within the viewport, the scissor and the region.</summary>
internal readonly record struct DrawCall(
    Mesh Mesh, Shader Shader, RenderState State, int Instances, PixelRect Viewport, PixelRect Bounds,
    UniformBlock VertexUniforms, UniformBlock FragmentUniforms, int MeshVersion)
{
    /// <summary>Whether the mesh is no longer as it was when the draw was recorded.</summary>
    public bool IsOutdated => Mesh.Version != MeshVersion;
}

/// <summary>Something that can run a <see cref="DrawList"/>.</summary>
internal interface IPipeline : IDisposable
{
    /// <summary>Draws, resolves into the target's textures and, if asked, leaves the samples in its store.</summary>
    void Run(DrawList list, bool keepSamples, ref RenderStatistics statistics, CancellationToken cancellation);

    /// <summary>Calls <c>work(thread, item)</c> for each item, on the pipeline's threads.</summary>
    void Share(int items, Action<int, int> work, CancellationToken cancellation);
}

/// <summary>The draws of a pass, with their uniforms copied, waiting to be run. Its memory is reused from pass to pass.</summary>
internal sealed class DrawList
{
    private readonly List<DrawCall> draws = [];
    private readonly List<TextureBinding> textures = [];
    private int wordCount;

    public RenderTarget Target { get; set; } = null!;

    public ClearValues Clear { get; set; }

    public ReadOnlySpan<DrawCall> Draws => CollectionsMarshal.AsSpan(draws);

    public long Primitives { get; private set; }

    /// <summary>Of all the draws together.</summary>
    public long Instances { get; private set; }

    /// <summary>Changes whenever the words are dropped.</summary>
    public long Serial { get; private set; } = 1;

    /// <summary>Every draw's uniform words. Pinned, so kernels may hold its address.</summary>
    public int[] Words { get; private set; } = GC.AllocateArray<int>(4096, pinned: true);

    /// <summary>Whether so much is queued that it should be drawn before more is added.</summary>
    public bool IsFull => draws.Count >= 1 << 16 || wordCount >= 1 << 22;

    public ReadOnlySpan<int> WordsOf(UniformBlock block, UniformLayout layout) => Words.AsSpan(block.FirstWord, layout.Words);

    public ReadOnlySpan<int> WordsOf(UniformBlock block, UniformLayout layout, Uniform uniform)
    {
        int place = block.FirstWord + layout.PlaceOf(uniform);
        return Words.AsSpan(uniform.IsLarge ? Words[place] : place, uniform.Words);
    }

    public ReadOnlySpan<TextureBinding> TexturesOf(UniformBlock block, UniformLayout layout) =>
        CollectionsMarshal.AsSpan(textures).Slice(block.FirstTexture, layout.Textures.Length);

    public UniformBlock StartBlock() => new(wordCount, textures.Count);

    /// <summary>Gives room for a block's words.</summary>
    public Span<int> AddWords(int count)
    {
        if (wordCount + count + Texture.SlackWords > Words.Length)
        {
            int[] larger = GC.AllocateArray<int>(2 * (wordCount + count), pinned: true);
            Words.AsSpan(0, wordCount).CopyTo(larger);
            Words = larger;
        }

        return Words.AsSpan((wordCount += count) - count, count);
    }

    /// <summary>Copies a large array, and gives its place.</summary>
    public int AddArray(ReadOnlySpan<int> words)
    {
        words.CopyTo(AddWords(words.Length));
        return wordCount - words.Length;
    }

    public void Add(TextureBinding binding) => textures.Add(binding);

    public void Add(in DrawCall draw)
    {
        draws.Add(draw);
        Primitives += (long)draw.Mesh.PrimitiveCount * draw.Instances;
        Instances += draw.Instances;
    }

    /// <summary>Makes room for draws of one instance each, which must all be filled in. Gives the first one's number.</summary>
    public int AddDraws(int count)
    {
        CollectionsMarshal.SetCount(draws, draws.Count + count);
        Instances += count;
        return draws.Count - count;
    }

    public ref DrawCall DrawAt(int number) => ref CollectionsMarshal.AsSpan(draws)[number];

    public void NotePrimitives(long count) => Primitives += count;

    /// <summary>Meshes and textures are not copied when a draw is recorded, so they are looked at just before it runs.</summary>
    public void CheckResources()
    {
        foreach (ref readonly var draw in Draws)
        {
            if (draw.IsOutdated)
            {
                throw new InvalidOperationException(
                    $"A mesh was updated after shader '{draw.Shader.Name}' drew it in this pass. "
                    + "End the pass first, or use two meshes.");
            }
        }

        foreach (var binding in textures)
        {
            binding.Texture.ThrowIfAwaitingFirstPass();
            binding.Texture.RenewStaleMipmaps();
        }
    }

    public void Reset()
    {
        draws.Clear();
        textures.Clear();
        wordCount = 0;
        Primitives = 0;
        Instances = 0;
        Serial++;
        Clear = default;
    }
}

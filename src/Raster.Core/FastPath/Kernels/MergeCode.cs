using Raster.Compiler;
using Raster.Graph;
using Raster.Textures;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>Blends one of a fragment's colours into the samples that passed, and stores it.</summary>
internal sealed class MergeCode(TileCode tile, FragmentPlan plan, int color, VectorShape shape)
{
    private readonly PixelFormat format = plan.Layout.Format(color);
    private readonly int plane = plan.Layout.ColorPlane(color);

    private int Words => Texels.Words(format);

    private bool IsEightBit => Texels.IsEightBit(format);

    /// <summary>For a deferred draw. In its queue of whole blocks every sample is covered, so no mask is needed.</summary>
    public void Replace(Float4 source)
    {
        var words = TexelCode.Encode(format, Clamped(source));
        int samples = plan.Layout.Samples;
        KernelOps.Either(
            Parameter.Bool(Parameter.OneTrianglePerVector),
            () => ForEachWord(samples, (sample, word) => tile.StoreAll(plane + word, sample, words[word])),
            () => ForEachWord(samples, (sample, word) => tile.StoreCovered(plane + word, sample, words[word])));
    }

    /// <summary>For an ordered draw.</summary>
    public void Blend(Bool[] passes, Float4 source)
    {
        source = Clamped(source);
        if (passes.Length == 1)
        {
            Update(passes, source);
            return;
        }

        // With several samples there is enough work to be worth looking whether any of it is needed.
        Bool matters = false;
        foreach (var pass in passes)
        {
            matters |= pass;
        }

        matters &= IsEightBit && plan.Blend is { } blend ? !BlendCode.ChangesNothing(blend, plan.Mask, source) : true;
        Trace.Current.Flow.IfAny(matters.Node, () => Update(passes, source));
    }

    /// <summary>An 8-bit target clamps before blending and after it.</summary>
    private Float4 Clamped(Float4 color) => IsEightBit ? Saturate(color) : color;

    private void Update(Bool[] passes, Float4 source)
    {
        var stored = new Node[passes.Length * Words];
        ForEachWord(passes.Length, (sample, word) => stored[sample * Words + word] = tile.Load(plane + word, sample).Node);

        var merged = plan.Blend is null || passes.Length == 1 ? MergeEach(source, stored) : MergeAlike(source, stored);
        ForEachWord(passes.Length, (sample, word) =>
        {
            int at = sample * Words + word;
            if (IsEightBit || Writes(word))
            {
                tile.Update(plane + word, sample, passes[sample], new Float(merged[at]), new Float(stored[at]));
            }
        });
    }

    /// <summary>Except along edges a pixel's samples hold one colour, and so need blending only once.</summary>
    private Node[] MergeAlike(Float4 source, Node[] stored)
    {
        var first = MergeEach(source, stored[..Words]);
        var others = new Node[stored.Length - Words];
        Int differences = 0;
        for (int i = 0; i < others.Length; i++)
        {
            others[i] = first[i % Words];
            differences |= RawBits(new Float(stored[Words + i])) ^ RawBits(new Float(stored[i % Words]));
        }

        return [.. first, .. KernelOps.Redo(differences != 0, others, _ => MergeEach(source, stored[Words..]))];
    }

    private Node[] MergeEach(Float4 source, Node[] stored)
    {
        List<Node> merged = [];
        for (int at = 0; at < stored.Length; at += Words)
        {
            var old = Words == 1 ? new Float4(new Float(stored[at]), 0, 0, 0) : Components.Make<Float4>(stored[at..(at + 4)]);
            merged.AddRange(Merge(source, old).ToNodes()[..Words]);
        }

        return [.. merged];
    }

    private Float4 Merge(Float4 source, Float4 stored)
    {
        if (plan.Blend is { } blend)
        {
            source = BlendCode.Apply(blend, source, TexelCode.Decode(format, stored, shape));
            source = BlendCode.StaysInRange(blend) ? source : Clamped(source);
        }

        // The colour mask picks bytes of one word, or else whole words.
        var words = TexelCode.Encode(format, source);
        int written = 0;
        for (int channel = 0; channel < 4; channel++)
        {
            written |= Writes(channel) ? 255 << (8 * channel) : 0;
        }

        return IsEightBit ? AsFloat(RawBits(words.X) & written | RawBits(stored.X) & ~written) : words;
    }

    private bool Writes(int channel) => ((int)plan.Mask >> channel & 1) != 0;

    private void ForEachWord(int samples, Action<int, int> action)
    {
        for (int i = 0; i < samples * Words; i++)
        {
            action(i / Words, i % Words);
        }
    }
}

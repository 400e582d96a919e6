using System.Numerics;
using Raster.Capture;
using Raster.Draws;
using Raster.Targets;
using Raster.Textures;

namespace Raster.Reference;

/// <summary>The end of the pipeline, one sample at a time: stencil, depth, blending, and the resolve.</summary>
internal sealed class ReferenceOutput(RenderTarget target, CancellationToken cancellation = default)
{
    private readonly SampleStore store = target.Store;

    public void Start(ClearValues clear)
    {
        store.Prepare();
        var region = target.Region;
        for (int i = 0; i < region.Width * region.Height; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            int x = region.X + i % region.Width, y = region.Y + i / region.Width;
            for (int sample = 0; sample < target.Samples; sample++)
            {
                ref int depth = ref store.At(x, y, TileLayout.DepthPlane, sample);
                ref int stencil = ref store.At(x, y, TileLayout.StencilPlane, sample);
                depth = clear.Depth is null && store.IsCurrent ? depth : Binary32.Bits(clear.Depth ?? 1);
                stencil = clear.Stencil ?? (store.IsCurrent ? stencil : 0);
                for (int color = 0; color < target.Colors.Count; color++)
                {
                    if (clear.Colors[color] is not null || !store.IsCurrent)
                    {
                        var start = clear.Colors[color] ?? target.Colors[color].GetPixel(x - region.X, y - region.Y);
                        Write(x, y, sample, color, start, ColorMask.All);
                    }
                }
            }
        }
    }

    /// <summary>A value times a blend factor.</summary>
    public static float Weigh(float value, BlendFactor factor, int channel, Vector4 source, Vector4 destination) => factor switch
    {
        BlendFactor.Zero => 0,
        BlendFactor.SrcColor => value * source[channel],
        BlendFactor.OneMinusSrcColor => value * (1 - source[channel]),
        BlendFactor.SrcAlpha => value * source.W,
        BlendFactor.OneMinusSrcAlpha => value * (1 - source.W),
        BlendFactor.DstColor => value * destination[channel],
        BlendFactor.OneMinusDstColor => value * (1 - destination[channel]),
        BlendFactor.DstAlpha => value * destination.W,
        BlendFactor.OneMinusDstAlpha => value * (1 - destination.W),
        BlendFactor.SrcAlphaSaturate when channel < 3 => value * (source.W < 1 - destination.W ? source.W : 1 - destination.W),
        _ => value,
    };

    /// <summary>An 8-bit target clamps a fragment's colour before blending.</summary>
    public Vector4 Clamped(Vector4 color, int index)
    {
        for (int channel = 0; channel < 4 && Texels.IsEightBit(store.Layout.Format(index)); channel++)
        {
            color[channel] = Binary32.Saturate(color[channel]);
        }

        return color;
    }

    public SampleState Peek(int x, int y, int sample) => new(
        target.Colors.Count > 0 ? Read(x, y, sample, 0) : default,
        BitConverter.Int32BitsToSingle(store.At(x, y, TileLayout.DepthPlane, sample)),
        (byte)store.At(x, y, TileLayout.StencilPlane, sample));

    public FragmentOutcome Merge(
        int x, int y, int sample, RenderState state, bool isFront, float depth, ReadOnlySpan<Vector4> colors)
    {
        ref int storedDepth = ref store.At(x, y, TileLayout.DepthPlane, sample);
        bool passes = Passes(state.DepthTest, depth, BitConverter.Int32BitsToSingle(storedDepth));
        if (state.Stencil is { } stencil)
        {
            ref int stored = ref store.At(x, y, TileLayout.StencilPlane, sample);
            var side = isFront ? stencil.Front : stencil.Back;
            bool passesStencil = Passes(side.Compare, stencil.Reference & stencil.ReadMask, stored & stencil.ReadMask);
            int changed = Apply(!passesStencil ? side.Fail : passes ? side.Pass : side.DepthFail, stored, stencil.Reference);
            stored = (changed & stencil.WriteMask) | (stored & ~stencil.WriteMask);
            if (!passesStencil)
            {
                return FragmentOutcome.FailedStencil;
            }
        }

        if (!passes)
        {
            return FragmentOutcome.FailedDepth;
        }

        storedDepth = state.DepthWrite ? Binary32.Bits(depth) : storedDepth;
        for (int i = 0; i < Math.Min(colors.Length, target.Colors.Count); i++)
        {
            var color = Clamped(colors[i], i);
            Write(x, y, sample, i, state.Blend is { } blend ? Blend(blend, color, Read(x, y, sample, i)) : color, state.ColorMask);
        }

        return state.Blend is null ? FragmentOutcome.Written : FragmentOutcome.Blended;
    }

    public void Resolve()
    {
        var region = target.Region;
        target.MayHoldStencil = true;
        Span<int> samples = stackalloc int[4 * target.Samples];
        for (int i = 0; i < region.Width * region.Height; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            int x = region.X + i % region.Width, y = region.Y + i / region.Width;
            for (int color = 0; color < target.Colors.Count; color++)
            {
                int words = Texels.Words(store.Layout.Format(color));
                for (int n = 0; n < words * target.Samples; n++)
                {
                    samples[n] = store.At(x, y, store.Layout.ColorPlane(color) + n % words, n / words);
                }

                Texels.Average(
                    store.Layout.Format(color), samples[..(words * target.Samples)], target.Colors[color].TopLevel[(i * words)..]);
            }

            if (target.StencilValues is { } stencil)
            {
                target.Depth.TopLevel[i] = store.At(x, y, TileLayout.DepthPlane, 0);
                stencil[i] = (byte)store.At(x, y, TileLayout.StencilPlane, 0);
            }
        }
    }

    private static bool Passes(Compare test, float value, float stored) =>
        (test & (value < stored ? Compare.Less : value == stored ? Compare.Equal : Compare.Greater)) != 0;

    private static int Apply(StencilOp op, int stored, int reference) => op switch
    {
        StencilOp.Zero => 0,
        StencilOp.Replace => reference,
        StencilOp.IncrSat => Math.Min(stored + 1, 255),
        StencilOp.DecrSat => Math.Max(stored - 1, 0),
        StencilOp.Invert => ~stored,
        StencilOp.IncrWrap => stored + 1,
        StencilOp.DecrWrap => stored - 1,
        _ => stored,
    };

    private static Vector4 Blend(BlendState blend, Vector4 source, Vector4 destination)
    {
        var result = Vector4.Zero;
        for (int channel = 0; channel < 4; channel++)
        {
            var equation = channel < 3 ? blend.Color : blend.Alpha;
            float s = source[channel], d = destination[channel];
            float weighedSource = Weigh(s, equation.Source, channel, source, destination);
            float weighedDestination = Weigh(d, equation.Destination, channel, source, destination);
            result[channel] = equation.Op switch
            {
                BlendOp.Min => s < d ? s : d,
                BlendOp.Max => s > d ? s : d,
                BlendOp.Sub => weighedSource - weighedDestination,
                BlendOp.RevSub => weighedDestination - weighedSource,
                _ => weighedSource + weighedDestination,
            };
        }

        return result;
    }

    private Vector4 Read(int x, int y, int sample, int color)
    {
        Span<int> words = stackalloc int[Texels.Words(store.Layout.Format(color))];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = store.At(x, y, store.Layout.ColorPlane(color) + i, sample);
        }

        return Texels.Decode(store.Layout.Format(color), words);
    }

    private void Write(int x, int y, int sample, int color, Vector4 value, ColorMask mask)
    {
        for (int channel = 0; channel < 4; channel++)
        {
            value[channel] = ((int)mask >> channel & 1) != 0 ? value[channel] : Read(x, y, sample, color)[channel];
        }

        Span<int> words = stackalloc int[Texels.Words(store.Layout.Format(color))];
        Texels.Encode(store.Layout.Format(color), value, words);
        for (int i = 0; i < words.Length; i++)
        {
            store.At(x, y, store.Layout.ColorPlane(color) + i, sample) = words[i];
        }
    }
}

using System.Numerics;
using Raster.Reference;
using Raster.Targets;

namespace Raster.Capture;

/// <summary>
/// Finds where each primitive of a draw was lost: the fast pipeline says which are seen, and the reference why the rest are
/// not.
/// </summary>
internal static class FateCounter
{
    private const int SeenWidth = 4096, BandRows = 128;

    /// <summary>A draw that blends is followed through this many layers of itself; any deeper count as hidden.</summary>
    private const int MaxLayers = 64;

    private static readonly Sampler2D Seen = Uniform.Sampler2D("seen");
    private static readonly Int PerInstance = Uniform.Int("primitives"), Corners = Uniform.Int("corners");

    public static Dictionary<PrimitiveFate, long> Count(CapturedDraw draw)
    {
        int count = draw.Mesh.PrimitiveCount;
        long total = (long)count * draw.Instances;
        if (total > (long)SeenWidth * Texture.MaxSize)
        {
            throw new InvalidOperationException(
                $"The draw has {total} primitives; fates can be counted for {SeenWidth * Texture.MaxSize}.");
        }

        var seen = FindSeen(draw, (int)total);
        var stages = draw.Stages(draw.Call.Bounds);
        var fates = Enum.GetValues<PrimitiveFate>().ToDictionary(fate => fate, _ => 0L);
        for (int i = 0; i < total; i++)
        {
            fates[seen.Floats[i] != 0 ? PrimitiveFate.Drawn : WhyLost(draw, stages, i % count, i / count)]++;
        }

        return fates;
    }

    private static PrimitiveFate WhyLost(CapturedDraw draw, ReferenceDraw stages, int index, int instance)
    {
        var primitive = new PrimitiveJourney(draw, stages, index, instance);
        if (primitive.Fate != PrimitiveFate.Drawn || !draw.Shader.Program.Discards)
        {
            return primitive.Fate == PrimitiveFate.Drawn ? PrimitiveFate.Hidden : primitive.Fate;
        }

        foreach (var piece in primitive.Pieces)
        {
            (int X, int Y) shaded = (-1, -1);
            foreach (var (x, y) in piece.CoveredPixels())
            {
                if (shaded != (x & ~1, y & ~1))
                {
                    shaded = (x & ~1, y & ~1);
                    stages.ShadeQuad(piece.Triangle, shaded.X, shaded.Y);
                }

                if (!stages.IsDiscarded((x & 1) + 2 * (y & 1)))
                {
                    return PrimitiveFate.Hidden;
                }
            }
        }

        return PrimitiveFate.Discarded;
    }

    /// <summary>Draws the pass with the primitives' numbers as their colours, and reads which are left in any sample.</summary>
    private static Texture FindSeen(CapturedDraw draw, int total)
    {
        var pass = draw.Pass;
        var variants = draw.Pass.Recording.Variants;
        var seen = new Texture(SeenWidth, (total - 1) / SeenWidth + 1, PixelFormat.Float);
        var mesh = ShaderCopy.Unshare(draw.Mesh, draw.Shader);
        bool layered = draw.State is { Blend: not null }, found = true;
        var shader = variants.Get(draw.Shader, nameof(FateCounter), Numbered, unshared: true);
        SampleStore? spare = null;
        for (int layer = 0; found && layer < (layered ? MaxLayers : 1); layer++)
        {
            var before = seen.Clone();
            var bounds = draw.Call.Bounds;
            found = false;
            for (int top = bounds.Y; top < bounds.Bottom; top += BandRows)
            {
                var target = pass.NewTarget([PixelFormat.Rgba8], bounds.Intersect(bounds with { Y = top, Height = BandRows }));
                target.Store.Inherit(spare);
                spare = target.Store;
                PassReplay.Run(pass, target, Vector4.Zero, int.MaxValue, (r, other) => Draw(r, other, before), keepSamples: true);
                found |= MarkSeen(target, seen.Floats);
            }
        }

        return seen;

        void Draw(Renderer renderer, CapturedDraw other, Texture before)
        {
            bool covers = other == draw || other.State is { Blend: null, ColorMask: not ColorMask.None };
            var state = other.State with { Blend = null, ColorMask = covers ? ColorMask.All : ColorMask.None };
            renderer.Set(Seen, before);
            renderer.Set(PerInstance, draw.Mesh.PrimitiveCount);
            renderer.Set(Corners, draw.Mesh.Corners);
            renderer.Repeat(other, other == draw ? mesh : other.Mesh, other == draw ? shader : variants.Blank(other.Shader), state);
        }
    }

    private static FragmentOutput Numbered(ShaderCopy copy) => copy.Recolor(_ =>
    {
        var number = copy.InstanceId * PerInstance + copy.VertexId / Corners;
        Hlsl.Clip(-Seen.Fetch(number % SeenWidth, (Int)Seen.Size.Y - 1 - number / SeenWidth).X);
        Float Byte(int shift) => (Float)((number + 1) >> shift & 255) / 255;
        return [new Float4(Byte(0), Byte(8), Byte(16), Byte(24))];
    });

    private static bool MarkSeen(RenderTarget target, Span<float> seen)
    {
        var region = target.Region;
        var store = target.Store;
        bool found = false;
        for (int i = 0; i < region.Width * region.Height; i++)
        {
            for (int sample = 0; sample < target.Samples; sample++)
            {
                int number = store.At(
                    region.X + i % region.Width, region.Y + i / region.Width, TileLayout.StencilPlane + 1, sample);
                if (number != 0)
                {
                    seen[number - 1] = 1;
                    found = true;
                }
            }
        }

        return found;
    }
}

using System.Numerics;
using Raster.Reference;

namespace Raster.Capture;

/// <summary>
/// Tells a pixel's history. The fast pipeline finds the few primitives that may touch the pixel, and the reference pipeline
/// draws only those, with an observer.
/// </summary>
internal static class PixelTracer
{
    private static readonly Int DrawIndex = Uniform.Int("draw");

    public static PixelHistory Trace(CapturedPass pass, int x, int y)
    {
        var pixel = new PixelRect(x, y, 1, 1);
        var candidates = FindCandidates(pass, pixel);
        var target = pass.NewTarget(pass.Formats, pixel);
        var output = new ReferenceOutput(target);
        List<PixelFragment> fragments = [];
        foreach (var batch in pass.Batches)
        {
            target.Store.IsCurrent = batch != pass.Batches[0] && batch.StartColors is null;
            SampleCopies.Restore(batch, target, withColors: true);
            output.Start(batch.Clear);
            foreach (var draw in batch.Draws.Where(draw => candidates.Contains(draw.Index)))
            {
                Draw(draw, PrimitivesAt(draw.Mesh, candidates[draw.Index]), pixel, output, fragments);
            }
        }

        output.Resolve();
        return new PixelHistory(
            pass.Formats.Count > 0 ? target.Color.GetPixel(0, 0) : default, States(pass, output, pixel), fragments);
    }

    /// <summary>
    /// Draws the one pixel with every test off, and a fragment stage that only reports its primitive's first vertex.
    /// </summary>
    private static ILookup<int, (int Instance, int Vertex)> FindCandidates(CapturedPass pass, PixelRect pixel)
    {
        var renderer = pass.Recording.Renderer;
        var variants = pass.Recording.Variants;
        var reported = variants.Reported;
        reported.Clear();
        renderer.Begin(pass.NewTarget([PixelFormat.Float], pixel));
        foreach (var draw in pass.Draws)
        {
            renderer.Set(DrawIndex, draw.Index);
            var shader = variants.Get(draw.Shader, nameof(PixelTracer), copy => new FragmentOutput(Hlsl.CallSlow(
                Report, Join(copy.InstanceId, copy.VertexId), Join(DrawIndex, 0))));
            renderer.Repeat(draw, draw.Mesh, shader, FrameViews.Counting(draw.State));
        }

        renderer.End();
        return reported.ToLookup(hit => hit.Draw, hit => (hit.Instance, hit.Vertex));

        static Float4 Join(Int first, Int second) => new(ShaderVariants.Halves(first), ShaderVariants.Halves(second));

        static int Whole(float high, float low) => (int)high << 16 | (int)low;

        Vector4 Report(Vector4 primitive, Vector4 draw)
        {
            lock (reported)
            {
                reported.Add((Whole(draw.X, draw.Y), Whole(primitive.X, primitive.Y), Whole(primitive.Z, primitive.W)));
            }

            return Vector4.Zero;
        }
    }

    private static List<(int Instance, int Primitive)> PrimitivesAt(Mesh mesh, IEnumerable<(int Instance, int Vertex)> hits)
    {
        List<(int, int)> primitives = [];
        foreach (var (instance, vertex) in hits)
        {
            for (int at = Array.IndexOf(mesh.Indices, vertex); at >= 0; at = Array.IndexOf(mesh.Indices, vertex, at + 1))
            {
                if (at % mesh.Corners == 0)
                {
                    primitives.Add((instance, at / mesh.Corners));
                }
            }
        }

        primitives.Sort();
        return primitives;
    }

    private static void Draw(
        CapturedDraw draw, List<(int Instance, int Primitive)> primitives,
        PixelRect pixel, ReferenceOutput output, List<PixelFragment> fragments)
    {
        var stages = draw.Stages(pixel);
        var states = States(draw.Pass, output, pixel);
        foreach (var (instance, primitive) in primitives.Where(hit => (uint)hit.Instance < draw.Instances))
        {
            stages.ShadeVertices(instance, primitive);
            foreach (var (piece, triangle) in stages.Assemble().Index())
            {
                var fragment = new PixelFragment(draw, instance, primitive, piece, pixel.X, pixel.Y, triangle);
                stages.Observer = (sample, depth, colors, outcome) =>
                {
                    fragment.Color = colors.IsEmpty ? default : colors[0];
                    var before = states[sample];
                    states[sample] = output.Peek(pixel.X, pixel.Y, sample);
                    bool blended = outcome == FragmentOutcome.Blended && !colors.IsEmpty && draw.Pass.Formats.Count > 0;
                    fragment.Covered.Add(new FragmentSample(
                        sample, outcome, depth, before, states[sample],
                        blended ? Terms(draw.State.Blend!.Value, output.Clamped(colors[0], 0), before.Color) : null));
                };
                stages.Rasterize(triangle, output);
                if (fragment.Covered.Count > 0)
                {
                    fragments.Add(fragment);
                }
            }
        }
    }

    private static SampleState[] States(CapturedPass pass, ReferenceOutput output, PixelRect pixel) =>
        [.. Enumerable.Range(0, pass.Samples).Select(sample => output.Peek(pixel.X, pixel.Y, sample))];

    private static BlendTerms Terms(BlendState blend, Vector4 source, Vector4 destination)
    {
        Vector4 ofSource = Vector4.One, ofDestination = Vector4.One;
        for (int channel = 0; channel < 4; channel++)
        {
            if ((channel < 3 ? blend.Color : blend.Alpha) is { Op: not (BlendOp.Min or BlendOp.Max) } equation)
            {
                ofSource[channel] = ReferenceOutput.Weigh(1, equation.Source, channel, source, destination);
                ofDestination[channel] = ReferenceOutput.Weigh(1, equation.Destination, channel, source, destination);
            }
        }

        return new BlendTerms(source, ofSource, ofDestination);
    }
}

using Raster.Compiler;
using Raster.Geometry;
using Raster.Graph;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>Shades a queue of quads and merges them into the tile. It mirrors <see cref="Reference.ReferenceOutput"/>.</summary>
internal static class FragmentKernel
{
    public static void Trace(
        ShaderProgram program, FragmentPlan plan, Sharing sharing, SamplerKind[] samplers, VectorShape shape, FragmentExtras extras)
    {
        // Run the shader once for the pixel.
        var coverage = new Int(Slots.Read(Slots.Coverage).Stream(Kind.Int));
        var tile = new TileCode(plan, coverage);
        bool mendsSlivers = (extras & FragmentExtras.MendsSlivers) != 0;
        var triangle = new InterpolationCode(Sharing.Vector, coverage, mendsSlivers);
        var inputs = ReadInputs(program, triangle, sharing, other => new InterpolationCode(other, coverage, mendsSlivers));
        var results = new ShaderReplay(program.Fragment, program.FragmentUniforms, samplers, shape).Run(input => inputs[input]);

        // A deferred draw has passed its tests already.
        if (plan.Shading == Shading.Deferred)
        {
            for (int color = 0; color < plan.Colors; color++)
            {
                new MergeCode(tile, plan, color, shape).Replace(ColorOf(color));
            }

            return;
        }

        // Test each sample that is covered and not discarded.
        var passes = new Bool[plan.Layout.Samples];
        var positions = SamplePattern.Of(passes.Length);
        for (int sample = 0; sample < passes.Length; sample++)
        {
            passes[sample] = tile.Covers(sample) & !new Bool(results[^1]);
            if (plan.Late is { } tests)
            {
                int offsetX = positions[2 * sample] - Projection.Subpixels / 2;
                int offsetY = positions[2 * sample + 1] - Projection.Subpixels / 2;
                var depth = program.WritesDepth ? Saturate(new Float(results[^2])) : triangle.SampleDepth(offsetX, offsetY);
                var code = new LateTestCode(tile, tests, sample, breaksTies: (extras & FragmentExtras.BreaksTies) != 0);
                passes[sample] = code.Run(passes[sample], depth, triangle.IsFrontFace);
            }
        }

        for (int color = 0; color < plan.Colors; color++)
        {
            new MergeCode(tile, plan, color, shape).Blend(passes, ColorOf(color));
        }

        Float4 ColorOf(int color) => Components.Make<Float4>(results[(4 * color)..(4 * color + 4)]);
    }

    /// <summary>A deferred draw has two kinds of queue. One kernel serves both, which compiles sooner than two.</summary>
    private static Dictionary<Node, Node> ReadInputs(
        ShaderProgram program, InterpolationCode triangle, Sharing sharing, Func<Sharing, InterpolationCode> interpolate)
    {
        Node[] wanted = [.. program.Fragment.Steps.Where(static step => step.Op is Op.Input or Op.Varying)];

        // A full-screen pass mostly wants nothing of its triangle.
        bool isPlaceAlone = Array.TrueForAll(
            wanted, static input => input is { Op: Op.Input, Immediate: (int)SystemValue.ScreenX or (int)SystemValue.ScreenY });
        var values = sharing == Sharing.Vector || isPlaceAlone
            ? Read(triangle)
            : KernelOps.Either(
                Parameter.Bool(Parameter.OneTrianglePerVector),
                Array.ConvertAll(wanted, static input => input.Kind),
                () => Read(interpolate(Sharing.Vector)),
                () => Read(interpolate(sharing)));
        return wanted.ToDictionary(input => input, input => values[Array.IndexOf(wanted, input)]);

        Node[] Read(InterpolationCode code) => Array.ConvertAll(wanted, input => code.Read(input, program).As(input.Kind));
    }
}

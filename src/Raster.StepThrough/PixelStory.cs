using System.Globalization;
using System.Numerics;
using Raster.Capture;
using static System.FormattableString;

namespace Raster.StepThrough;

/// <summary>Tells a pixel's history as text. Its lines quote names from the scene, so a terminal must have them made safe.</summary>
internal sealed class PixelStory(Inspection inspection, Action<string> writeLine)
{
    private const int MaxSteps = 200;

    private static readonly string[] Outcomes =
        ["discarded", "failed the stencil test", "failed the depth test", "blended", "written"];
    private static readonly string[] Comparisons = ["(never)", "<", "=", "<=", ">", "!=", ">=", "(always)"];
    private static readonly string[] Lanes = ["top left", "top right", "bottom left", "bottom right"];

    /// <param name="x">The pixel's column.</param>
    /// <param name="y">Its row.</param>
    /// <param name="followed">The fragment whose shader is shown line by line.</param>
    public void Tell(int x, int y, int followed)
    {
        var history = inspection.Pixel(null, x, y);
        var final = inspection.Frame.FinalPass;
        Say($"Pixel {x},{y} of {inspection.Input} ({final.Width}x{final.Height})");
        if (history.Fragments.Count == 0)
        {
            writeLine("");
            Say($"No fragment reached it, so it keeps the colour that it was cleared to.");
        }

        foreach (var (index, fragment) in history.Fragments.Index())
        {
            writeLine("");
            TellFragment(index, fragment);
            if (index == followed)
            {
                TellShader(fragment);
            }

            TellOutput(fragment);
        }

        int[] bytes = inspection.BytesOf(final, history.Color);
        writeLine("");
        string mean = final.Samples > 1 ? $", the mean of {final.Samples} samples" : "";
        Say($"Final colour: {string.Join(' ', bytes)} (#{bytes[0]:x2}{bytes[1]:x2}{bytes[2]:x2}){mean}");
    }

    private static string Text(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1e10 ? $"{(long)value}" : value.ToString("G4", CultureInfo.InvariantCulture);

    private static string Text(IReadOnlyList<double> values) =>
        values.Count == 1 ? Text(values[0]) : $"({string.Join(", ", values.Select(Text))})";

    private static string Text(Vector4 value) => Text([value.X, value.Y, value.Z, value.W]);

    /// <summary>Each call is one line, whatever the names in it hold.</summary>
    private void Say(FormattableString line) => writeLine(Invariant(line).ReplaceLineEndings("\uFFFD"));

    private void TellFragment(int index, PixelFragment fragment)
    {
        var draw = fragment.Draw;
        var reason = Inspection.ReasonOf(fragment.Draw);
        var weights = fragment.Barycentrics;
        string?[] why =
        [
            $"shader {draw.Shader.Name}",
            Inspection.PassNameOf(draw) is { } pass ? $"pass {pass}" : null,
            reason.Object is null ? null : $"queue {reason.Queue}",
            Inspection.NameOf(reason.Light),
        ];
        Say($"Fragment {index}: {draw.Label!.Name}, {Outcomes[(int)fragment.Outcome]}");
        Say($"  draw {draw.Index}: {string.Join(", ", why.OfType<string>())}");
        Say($"  state: {string.Join(", ", FrameAnswers.Words(draw.State))}");
        string kind = Json.Word(draw.Mesh.Topology)[..^1], side = fragment.IsFrontFace ? "front" : "back";
        Say($"  {kind} {fragment.Primitive}: {side} face, weights {Text([weights.X, weights.Y, weights.Z])}");
    }

    private void TellShader(PixelFragment fragment)
    {
        var run = fragment.Debug();
        var lane = (fragment.X & 1) + 2 * (fragment.Y & 1);
        foreach (var varying in run.Varyings.Where(varying => varying.Lanes.Count > 0))
        {
            Say($"  varying {varying.Name} = {Text(varying.Lanes[lane])}");
        }

        // A shader file's own includes are followed; the built-in shaders' library of functions is not.
        string? first = inspection.Sources.FilesOf(run).FirstOrDefault();
        var steps = inspection.Sources.StepsOf(run).Where(step => step.File == first || step.Name is not null)
            .Where(step => step.Lanes.Count > 0 && (step.ActiveLanes >> lane & 1) != 0).ToList();
        ShaderStep? previous = null;
        foreach (var step in steps.Take(MaxSteps))
        {
            if (step.File != previous?.File)
            {
                Say($"  {ShaderSources.NameOf(step.File)}, for the {Lanes[lane]} pixel of its quad:");
            }

            if ((step.File, step.Line) != (previous?.File, previous?.Line))
            {
                Say($"  {step.Line,5}  {inspection.Sources.Line(step)?.Trim()}");
            }

            string value = step.IsBoolean
                ? string.Join(", ", step.Lanes[lane].Select(part => part != 0 ? "true" : "false"))
                : Text(step.Lanes[lane]);
            Say($"             {(inspection.Sources.NameOf(step) is { } name ? $"{name} = " : "-> ")}{value}");
            previous = step;
        }

        if (steps.Count > MaxSteps || !run.IsComplete)
        {
            Say($"         ...and more steps");
        }

        foreach (var reads in ShaderAnswers.Reads(run).GroupBy(read => read.Name))
        {
            var read = reads.First();
            var at = reads.First().Coordinates;
            string more = reads.Count() > 1 ? $" (the first of {reads.Count()} reads)" : "";
            string place = Text(read.Texture.IsCube ? [at.X, at.Y, at.Z] : [at.X, at.Y]), result = Text(read.Result);
            Say($"  texture {read.Name} at {place}: {read.Taps.Count} texels, mip level {read.Level:0.##} -> {result}{more}");
        }
    }

    private void TellOutput(PixelFragment fragment)
    {
        var state = fragment.Draw.State;
        Say($"  the shader gave {Text(fragment.Color)}");
        foreach (var (index, outcome, depth, before, after, blend) in fragment.Samples)
        {
            List<string> parts = [];
            if (outcome > FragmentOutcome.Discarded && state.Stencil is { } stencil)
            {
                var compare = (fragment.IsFrontFace ? stencil.Front : stencil.Back).Compare;
                parts.Add(
                    $"stencil {stencil.Reference & stencil.ReadMask} {Comparisons[(int)compare]} {before.Stencil & stencil.ReadMask} "
                    + (outcome == FragmentOutcome.FailedStencil ? "fails" : "passes")
                    + (after.Stencil == before.Stencil ? "" : $", now {after.Stencil}"));
            }

            if (outcome > FragmentOutcome.FailedStencil)
            {
                string verdict = outcome == FragmentOutcome.FailedDepth ? "fails" : "passes";
                parts.Add(Invariant($"depth {depth} {Comparisons[(int)state.DepthTest]} {before.Depth} {verdict}"));
            }

            if (outcome is not (FragmentOutcome.FailedStencil or FragmentOutcome.FailedDepth))
            {
                parts.Add(outcome == FragmentOutcome.Discarded ? "discarded" : $"{Text(before.Color)} -> {Text(after.Color)}");
            }

            Say($"  sample {index}: {string.Join("; ", parts)}");
            if (blend is var (source, sourceFactor, destinationFactor))
            {
                string from = $"{Text(source)} * {Text(sourceFactor)}", to = $"{Text(before.Color)} * {Text(destinationFactor)}";
                var op = state.Blend!.Value.Color.Op;
                string equation = op switch
                {
                    BlendOp.Add => $"{from} + {to}",
                    BlendOp.Sub => $"{from} - {to}",
                    BlendOp.RevSub => $"{to} - {from}",
                    _ => $"{op}({Text(source)}, {Text(before.Color)})",
                };
                Say($"    {equation}");
            }
        }
    }
}

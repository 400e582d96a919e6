using System.Text.Json.Nodes;
using Raster.Capture;

namespace Raster.StepThrough;

/// <summary>A pixel's history, as the page and <c>trace --json</c> get it.</summary>
internal static class PixelAnswers
{
    /// <summary>With no pass, the pixel is the whole frame's.</summary>
    public static JsonObject History(Inspection inspection, CapturedPass? pass, int x, int y)
    {
        var history = inspection.Pixel(pass, x, y);
        return new()
        {
            ["pixel"] = Json.Whole(x, y),
            ["color"] = Json.Whole(inspection.BytesOf(pass ?? inspection.Frame.FinalPass, history.Color)),
            ["value"] = Json.Of(history.Color),
            ["samples"] = Json.List(history.Samples, State),
            ["shown"] = Inspection.ShownFragment(history),
            ["fragments"] = Json.List(history.Fragments, fragment => new JsonObject
            {
                ["outcome"] = Json.Word(fragment.Outcome),
                ["draw"] = fragment.Draw.Index,
                ["object"] = fragment.Draw.Label!.Name,
                ["shader"] = fragment.Draw.Shader.Name,
                ["pass"] = Inspection.PassNameOf(fragment.Draw),
                ["instance"] = fragment.Instance,
                ["primitive"] = fragment.Primitive,
                ["piece"] = fragment.Piece,
                ["pixel"] = Json.Whole(fragment.X, fragment.Y),
                ["isFrontFace"] = fragment.IsFrontFace,
                ["barycentrics"] = Json.Of(fragment.Barycentrics),
                ["color"] = Json.Of(fragment.Color),
                ["samples"] = Json.List(fragment.Samples, Sample),
            }),
        };
    }

    private static JsonObject Sample(FragmentSample sample) => new()
    {
        ["index"] = sample.Index,
        ["outcome"] = Json.Word(sample.Outcome),
        ["depth"] = Json.Of(sample.Depth),
        ["before"] = State(sample.Before),
        ["after"] = State(sample.After),
        ["blend"] = sample.Blend is not { } blend ? null : new JsonObject
        {
            ["source"] = Json.Of(blend.Source),
            ["sourceFactor"] = Json.Of(blend.SourceFactor),
            ["destinationFactor"] = Json.Of(blend.DestinationFactor),
        },
    };

    private static JsonObject State(SampleState state) =>
        new() { ["color"] = Json.Of(state.Color), ["depth"] = Json.Of(state.Depth), ["stencil"] = state.Stencil };
}

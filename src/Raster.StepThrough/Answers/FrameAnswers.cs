using System.Numerics;
using System.Text.Json.Nodes;
using Raster.Capture;
using Raster.Geometry;
using Raster.Scenes;
using Raster.Shaders;
using static System.FormattableString;

namespace Raster.StepThrough;

/// <summary>The application stage: targets, draws and their state.</summary>
internal sealed class FrameAnswers(Inspection inspection, PictureAnswers pictures)
{
    private const int MaxNumbers = 64, MaxCulled = 1000;

    /// <summary>A state in ShaderLab's words.</summary>
    public static IEnumerable<string> Words(RenderState state) => new[]
    {
        $"Cull {state.Cull}",
        $"ZTest {state.DepthTest}",
        $"ZWrite {(state.DepthWrite ? "On" : "Off")}",
        state.Blend is { } blend ? Words(blend) : null,
        state.ColorMask == ColorMask.All ? null : $"ColorMask {state.ColorMask}",
        state.DepthBias == default ? null : Invariant($"Offset {state.DepthBias.Slope}, {state.DepthBias.Units}"),
        state.Stencil is { Front: var face } stencil
            ? $"Stencil Ref {stencil.Reference} Comp {face.Compare} Pass {face.Pass} Fail {face.Fail} ZFail {face.DepthFail}"
            : null,
    }.OfType<string>();

    public static string Words(BlendState blend)
    {
        return $"Blend {Equation(blend.Color)}{(blend.Alpha == blend.Color ? "" : $", {Equation(blend.Alpha)}")}";

        static string Equation(BlendEquation equation) =>
            $"{equation.Source} {equation.Destination}{(equation.Op == BlendOp.Add ? "" : $" ({equation.Op})")}";
    }

    public JsonObject Frame(int version, (int X, int Y) start)
    {
        var frame = inspection.Frame;
        return new()
        {
            ["version"] = version,
            ["title"] = Path.GetFileName(inspection.Input),
            ["width"] = frame.FinalPass.Width,
            ["height"] = frame.FinalPass.Height,
            ["main"] = frame.MainPass.Index,
            ["final"] = frame.FinalPass.Index,
            ["start"] = Json.Whole(start.X, start.Y),
            ["tileSize"] = Raster.Targets.TileLayout.Size,
            ["palette"] = Json.List(FrameViews.Palette, color => $"#{color:x6}"),
            ["passes"] = Json.List(frame.Passes, Pass),
            ["draws"] = Json.List(frame.Draws, Summary),
            ["culled"] = Json.List(inspection.Culled.Take(MaxCulled), item =>
                new JsonObject { ["name"] = item.Name, ["reason"] = Json.Word(item.Reason) }),
        };
    }

    public JsonObject Details(CapturedDraw draw)
    {
        var projection = draw.Label!.Projection!.Value;
        return new()
        {
            ["state"] = State(draw.State),
            ["viewport"] = Json.Of(draw.Viewport),
            ["model"] = Json.Of(draw.Label.Model!.Value),
            ["view"] = Json.Of(draw.Label.View!.Value),
            ["projection"] = Json.Of(projection),
            ["planes"] = new JsonArray(Json.Of(WAt(-1)), Json.Of(WAt(1))),
            ["uniforms"] =
                Json.List(draw.Uniforms.OrderBy(uniform => uniform.Uniform.Name, StringComparer.Ordinal), uniform => new JsonObject
                {
                    ["name"] = uniform.Uniform.Name,
                    ["numbers"] = Json.List(uniform.Numbers.Take(MaxNumbers), Json.Of),
                    ["texture"] = uniform.Texture is { } texture ? pictures.Describe(texture) : null,
                    ["source"] = uniform.Source?.Index,
                }),
        };

        // The clip-space w of the near or far plane.
        float WAt(float z) => Math.Min(Math.Abs(1 / projection.Inverse().Apply(new Vector4(0, 0, z, 1)).W), 1e6f);
    }

    private static JsonObject Pass(CapturedPass pass)
    {
        var target = pass.Draws.Count > 0 ? Inspection.ReasonOf(pass.Draws[0]).Target : default;
        return new()
        {
            ["purpose"] = Json.Word(pass.Draws.Count == 0 && pass.Formats.Count == 0 ? PassPurpose.DepthTexture : target.Purpose),
            ["name"] = target.Effect?.ToString() ?? Inspection.NameOf(target.Light) ?? target.Camera?.Name,
            ["width"] = pass.Width,
            ["height"] = pass.Height,
            ["samples"] = pass.Samples,
            ["samplePositions"] = Json.List(SamplePattern.Of(pass.Samples).ToArray().Chunk(2), Json.Whole),
            ["formats"] = Json.List(pass.Formats, format => format.ToString()),
        };
    }

    private static JsonObject Summary(CapturedDraw draw)
    {
        var reason = Inspection.ReasonOf(draw);
        var shader = reason.Object?.Material?.Shader;
        bool sorted = reason.Object is not null && reason.Target.Purpose is PassPurpose.Camera or PassPurpose.GBuffer;
        return new()
        {
            ["name"] = draw.Label!.Name,
            ["pass"] = draw.Pass.Index,
            ["passName"] = Inspection.PassNameOf(draw),
            ["shader"] = shader?.Name ?? draw.Shader.Name,
            ["lightMode"] = reason.Object is null ? null : reason.Pass.LightMode.ToString(),
            ["fallback"] = shader is not null && Fallbacks(shader).Any(fallback => fallback.Passes.Contains(reason.Pass)),
            ["queue"] = sorted ? reason.Queue : null,
            ["distance"] = sorted ? Json.Of(reason.Distance) : null,
            ["light"] = Inspection.NameOf(reason.Light),
            ["topology"] = Json.Word(draw.Mesh.Topology),
            ["primitives"] = draw.Mesh.PrimitiveCount,
            ["instances"] = draw.Instances,
        };

        static IEnumerable<MaterialShader> Fallbacks(MaterialShader shader) =>
            shader.Fallback is { } next ? [next, .. Fallbacks(next)] : [];
    }

    private static JsonObject State(RenderState state) => new()
    {
        ["words"] = Json.List(Words(state), word => word),
        ["frontCounterClockwise"] = state.FrontCounterClockwise,
        ["depthTest"] = Json.Word(state.DepthTest),
        ["blend"] = state.Blend is not { } blend ? null : new JsonObject
        {
            ["words"] = Words(blend),
            ["colorOp"] = Json.Word(blend.Color.Op),
            ["alphaOp"] = Json.Word(blend.Alpha.Op),
        },
        ["stencil"] = state.Stencil is not { } stencil ? null : new JsonObject
        {
            ["reference"] = stencil.Reference,
            ["readMask"] = stencil.ReadMask,
            ["front"] = Json.Word(stencil.Front.Compare),
            ["back"] = Json.Word(stencil.Back.Compare),
        },
    };
}

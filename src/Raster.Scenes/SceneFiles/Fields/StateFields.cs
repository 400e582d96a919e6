using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>A material's changes to the fixed-function state, in ShaderLab's words.</summary>
internal static class StateFields
{
    private static readonly WordShape Culls = new("cull mode", "Back", "Front", "Off");
    private static readonly WordShape Compares =
        new("comparison", "Never", "Less", "Equal", "LEqual", "Greater", "NotEqual", "GEqual", "Always", "Off");
    private static readonly WordShape BlendOps = new("blend operation", "Add", "Sub", "RevSub", "Min", "Max");
    private static readonly WordShape StencilOps =
        new("stencil operation", "Keep", "Zero", "Replace", "IncrSat", "DecrSat", "Invert", "IncrWrap", "DecrWrap");

    private static readonly WordShape Factors = new("blend factor",
        "Zero", "One", "SrcColor", "OneMinusSrcColor", "SrcAlpha", "OneMinusSrcAlpha",
        "DstColor", "OneMinusDstColor", "DstAlpha", "OneMinusDstAlpha", "SrcAlphaSaturate");

    private static readonly Shape Blend =
        new TextShape("blend factors", () => ["SrcAlpha OneMinusSrcAlpha", "One One", "DstColor Zero", "Off"]);

    private static readonly RecordShape Stencil = new("an object")
    {
        { "ref", Integer(0, 255), "The value to compare with and to store; 0 by default." },
        { "comp", Compares, "How ref must compare with the stored value; Always by default." },
        { "pass", StencilOps, "Done when the stencil and depth tests pass; Keep by default." },
        { "fail", StencilOps, "Done when the stencil test fails." },
        { "zFail", StencilOps, "Done when only the depth test fails." },
        { "readMask", Integer(0, 255), "The bits that are compared." },
        { "writeMask", Integer(0, 255), "The bits that may change." },
    };

    public static readonly RecordShape<Draft> State = new()
    {
        { "cull", Culls, "The side of triangles that is not drawn.",
            (d, v) => d.State = d.State with { Cull = (Cull)Culls.IndexOf(v) } },
        { "zTest", Compares, "The depth test.", (d, v) => d.State = d.State with { DepthTest = CompareOf(v) } },
        { "zWrite", Flag, "Whether depth is stored.", (d, v) => d.State = d.State with { DepthWrite = v.Flag } },
        { "offset", Pair, "The depth bias: a slope factor and units.",
            (d, v) => d.State = d.State with { DepthBias = new(v.Vector2.X, v.Vector2.Y) } },
        { "blend", Blend, "Two factors, optionally a comma and two for alpha; or Off.",
            (d, v) => d.State = d.State with { Blend = BlendOf(v) } },
        { "blendOp", BlendOps, "How the weighted colours combine.",
            (d, v) => d.State = WithOp(d.State, (BlendOp)BlendOps.IndexOf(v)) },
        { "colorMask", new ChoiceShape(Text, Integer(0, 0)), "The channels written, such as RGB; or 0.",
            (d, v) => d.State = d.State with { ColorMask = MaskOf(v) } },
        { "stencil", Stencil, "The stencil test.", (d, v) => d.State = d.State with { Stencil = StencilOf(v) } },
        { "pointSize", Range(0, 256), "The side of points in pixels.", (d, v) => d.State = d.State with { PointSize = v.Float } },
        { "lineWidth", Range(0, 256), "The width of lines in pixels.", (d, v) => d.State = d.State with { LineWidth = v.Float } },
    };

    public static Func<RenderState, RenderState> Read(JsonValue json)
    {
        // A trial run finds mistakes now, and not in the middle of a frame.
        Change(RenderState.Default);
        return Change;

        RenderState Change(RenderState state) => State.Apply(new Draft(state), json, reader: null!).State;
    }

    private static Compare CompareOf(JsonValue word) => (Compare)Math.Min(Compares.IndexOf(word), (int)Compare.Always);

    private static BlendState? BlendOf(JsonValue json) =>
        json.Text.Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var word] when word.Equals("off", StringComparison.OrdinalIgnoreCase) => null,
            { Length: 2 or 4 } words => new BlendState(Equation(words[0], words[1], json), Equation(words[^2], words[^1], json)),
            _ => throw json.Error(
                $"expected two factors such as \"SrcAlpha OneMinusSrcAlpha\", or four, or \"Off\", but found {json.Description}"),
        };

    private static BlendEquation Equation(string source, string destination, JsonValue json) =>
        new((BlendFactor)Factors.IndexOf(source, json), (BlendFactor)Factors.IndexOf(destination, json));

    private static RenderState WithOp(RenderState state, BlendOp op) =>
        state.Blend is { } blend ? state with { Blend = new(blend.Color with { Op = op }, blend.Alpha with { Op = op }) } : state;

    private static ColorMask MaskOf(JsonValue json) => (json.Text == "0" ? "" : json.Text).Aggregate(ColorMask.None, (mask, letter) =>
        "RGBA".IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal) is >= 0 and var channel
            ? mask | (ColorMask)(1 << channel)
            : throw json.Error($"expected some of the letters RGBA, or \"0\", but found {json.Description}"));

    private static StencilState StencilOf(JsonValue json)
    {
        var face = new StencilFace(json["comp"] is { } comp ? CompareOf(comp) : Compare.Always, Op("pass"), Op("fail"), Op("zFail"));
        return new((byte)(json["ref"]?.Int ?? 0), face, face, (byte)(json["readMask"]?.Int ?? 255),
            (byte)(json["writeMask"]?.Int ?? 255));

        StencilOp Op(string name) => json[name] is { } word ? (StencilOp)StencilOps.IndexOf(word) : StencilOp.Keep;
    }

    internal sealed class Draft(RenderState state)
    {
        public RenderState State { get; set; } = state;
    }
}

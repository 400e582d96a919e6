using Raster.ShaderLab.Lab;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>Turns a pass's commands into Core's state, taking bracketed values from a material.</summary>
internal sealed class RenderStates(Section pass, PropertyValues values)
{
    public static bool DependsOnMaterial(Section? section) =>
        section is not null && (section.Settings.Values.Any(setting => setting.Property is not null)
            || DependsOnMaterial(section.Outer));

    public RenderState Build()
    {
        int mask = (int)Number("ColorMask", 15);
        var blend = new BlendState(
            Equation("Source", "Destination", "BlendOp"), Equation("SourceAlpha", "DestinationAlpha", "BlendOpAlpha"));
        return new RenderState
        {
            Cull = Word("Cull", Words.Cull, Cull.Back),
            DepthTest = Comparison("ZTest", Compare.LessEqual),
            DepthWrite = Number("ZWrite", 1) != 0,
            DepthBias = new DepthBias(Offset("OffsetFactor"), Offset("OffsetUnits")),
            Blend = blend == new BlendState(BlendFactor.One, BlendFactor.Zero) ? null : blend,

            // Unity counts the bits from alpha up to red.
            ColorMask = (ColorMask)((mask >> 3 & 1) | (mask >> 1 & 2) | (mask << 1 & 4) | (mask << 3 & 8)),
            Stencil = pass.Find("Stencil") is null ? null
                : new StencilState(Byte("Ref", 0), Face("Front"), Face("Back"), Byte("ReadMask", 255), Byte("WriteMask", 255)),
        };
    }

    private float Number(string name, float otherwise) => pass.Find(name) switch
    {
        null => otherwise,
        { Property: { } property } => values.GetFloat(property),
        var setting => setting.Value.X,
    };

    // Core takes no more than this, which is far beyond the whole range of depth.
    private float Offset(string name) => Math.Clamp(Number(name, 0) is var value && float.IsNaN(value) ? 0 : value, -1e9f, 1e9f);

    private byte Byte(string name, byte otherwise) => (byte)(int)Number(name, otherwise);

    private T Word<T>(string name, string[] words, T otherwise)
        where T : struct, Enum => words.ElementAtOrDefault((int)Number(name, -1)) is { } word ? Enum.Parse<T>(word) : otherwise;

    // Core's comparisons are in Unity's order, which starts with one more: "disabled".
    private Compare Comparison(string name, Compare otherwise) => (int)Number(name, -1) switch
    {
        0 => Compare.Always,
        >= 1 and <= 8 and var number => (Compare)(number - 1),
        _ => otherwise,
    };

    private BlendEquation Equation(string source, string destination, string operation) => new(
        Word(source, Words.BlendFactor, BlendFactor.One), Word(destination, Words.BlendFactor, BlendFactor.Zero),
        Word(operation, Words.BlendOp, BlendOp.Add));

    private StencilFace Face(string side)
    {
        return new StencilFace(
            Comparison("Comp" + side, Comparison("Comp", Compare.Always)),
            Operation("Pass"),
            Operation("Fail"),
            Operation("ZFail"));

        StencilOp Operation(string name) => Word(name + side, Words.StencilOp, Word(name, Words.StencilOp, StencilOp.Keep));
    }
}

namespace Raster.ShaderLab.Lab;

/// <summary>The words of ShaderLab's commands. Each is at the number that a property uses for it, as in <c>Cull [_Cull]</c>.</summary>
internal static class Words
{
    public static readonly string[] Switch = ["Off", "On"];

    public static readonly string[] Cull = ["Off", "Front", "Back"];

    public static readonly string[] Comparison = ["Off", "Never", "Less", "Equal", "LEqual", "Greater", "NotEqual", "GEqual", "Always"];

    public static readonly string[] BlendOp = ["Add", "Sub", "RevSub", "Min", "Max"];

    public static readonly string[] StencilOp = ["Keep", "Zero", "Replace", "IncrSat", "DecrSat", "Invert", "IncrWrap", "DecrWrap"];

    public static readonly string[] BlendFactor =
    [
        "Zero", "One", "DstColor", "SrcColor", "OneMinusDstColor", "SrcAlpha", "OneMinusSrcColor", "DstAlpha", "OneMinusDstAlpha",
        "SrcAlphaSaturate", "OneMinusSrcAlpha",
    ];

    public static readonly string[] ColorMaterial = ["AmbientAndDiffuse", "Emission"];
}

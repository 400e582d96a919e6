using Raster.Graph;

namespace Raster;

/// <summary>What the fragment stage knows besides its varyings.</summary>
public static class Fragment
{
    /// <summary>The pixel's centre, in pixels from the image's bottom left; then its depth from 0 to 1, and 1 / w.</summary>
    public static Float4 Position => new(
        new Float(Input(SystemValue.ScreenX)),
        new Float(Input(SystemValue.ScreenY)),
        new Float(Input(SystemValue.Depth)),
        new Float(Input(SystemValue.InverseW)));

    /// <summary>Whether the triangle faces the viewer. Lines and points always do.</summary>
    public static Bool IsFrontFace => new(Input(SystemValue.FrontFace, Kind.Bool));

    private static Node Input(SystemValue value, Kind kind = Kind.Float) =>
        new(Op.Input, kind, [], (int)value) { Scope = Trace.InFragmentStage("Fragment").Root };
}

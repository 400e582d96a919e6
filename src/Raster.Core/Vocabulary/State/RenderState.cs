namespace Raster;

/// <summary>Which side of a triangle is not drawn.</summary>
public enum Cull
{
    /// <summary>Back faces are dropped.</summary>
    Back,

    /// <summary>Front faces are dropped.</summary>
    Front,

    /// <summary>Both sides are drawn.</summary>
    Off,
}

/// <summary>A test of a new value against the stored one.</summary>
public enum Compare
{
    // The three bits mean "passes if less", "if equal" and "if greater".

    /// <summary>Never passes.</summary>
    Never,

    /// <summary>Passes if the new value is less.</summary>
    Less,

    /// <summary>Passes if they are equal.</summary>
    Equal,

    /// <summary>Passes if the new value is less or equal.</summary>
    LessEqual,

    /// <summary>Passes if the new value is greater.</summary>
    Greater,

    /// <summary>Passes if they differ.</summary>
    NotEqual,

    /// <summary>Passes if the new value is greater or equal.</summary>
    GreaterEqual,

    /// <summary>Always passes.</summary>
    Always,
}

/// <summary>The colour channels that a draw may change.</summary>
[Flags]
public enum ColorMask
{
    /// <summary>No channel.</summary>
    None = 0,

    /// <summary>Red.</summary>
    R = 1,

    /// <summary>Green.</summary>
    G = 2,

    /// <summary>Blue.</summary>
    B = 4,

    /// <summary>Alpha.</summary>
    A = 8,

    /// <summary>All but alpha.</summary>
    Rgb = R | G | B,

    /// <summary>Every channel.</summary>
    All = Rgb | A,
}

/// <summary>Pushes a triangle's depth away from the viewer, as ShaderLab's <c>Offset</c> does.</summary>
/// <param name="Slope">Multiplies the steepest change of depth from one pixel to the next.</param>
/// <param name="Units">Multiplies 2^-24.</param>
public readonly record struct DepthBias(float Slope, float Units);

/// <summary>The fixed-function settings of a draw. Make variations with <c>with</c>, and keep them to reuse.</summary>
public sealed record RenderState
{
    private const float MaxWidth = 256, MaxBias = 1e9f;

    /// <summary>Opaque drawing: back faces culled, depth tested and written, no blending.</summary>
    public static RenderState Default { get; } = new();

    /// <summary>Which side of triangles is dropped.</summary>
    public Cull Cull { get; init => field = Checked.Defined(value); }

    /// <summary>Swaps front and back, as a mirrored model or view needs.</summary>
    public bool FrontCounterClockwise { get; init; }

    /// <summary>How a fragment's depth must compare with the stored depth.</summary>
    public Compare DepthTest { get; init => field = Checked.Defined(value); } = Compare.LessEqual;

    /// <summary>Whether a fragment that passes stores its depth.</summary>
    public bool DepthWrite { get; init; } = true;

    /// <summary>An offset to the depth that is tested and stored.</summary>
    public DepthBias DepthBias
    {
        get;
        init => field = new(Checked.InRange(value.Slope, -MaxBias, MaxBias), Checked.InRange(value.Units, -MaxBias, MaxBias));
    }

    /// <summary>The stencil test, or null for none.</summary>
    public StencilState? Stencil { get; init; }

    /// <summary>How colours mix with those already there, or null to replace them.</summary>
    public BlendState? Blend { get; init; }

    /// <summary>The channels that are written.</summary>
    public ColorMask ColorMask { get; init => field = value & ColorMask.All; } = ColorMask.All;

    /// <summary>The side of a point's square in pixels, up to 256.</summary>
    public float PointSize { get; init => field = Checked.InRange(value, 0, MaxWidth); } = 1;

    /// <summary>The width of lines in pixels, up to 256.</summary>
    public float LineWidth { get; init => field = Checked.InRange(value, 0, MaxWidth); } = 1;
}

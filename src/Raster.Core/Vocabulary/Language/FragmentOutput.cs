namespace Raster;

/// <summary>A fragment stage's result when it is more than one colour.</summary>
public sealed class FragmentOutput
{
    /// <summary>Colours for the target's textures, in order. A texture that gets none keeps its pixels.</summary>
    public FragmentOutput(params ReadOnlySpan<Float4> colors)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(colors.Length, RenderTarget.MaxColors);
        Colors = colors.ToArray();
    }

    /// <summary>The colours.</summary>
    public IReadOnlyList<Float4> Colors { get; }

    /// <summary>A depth to test and write in place of the triangle's; it is clamped to [0, 1].</summary>
    public Float? Depth { get; init; }
}

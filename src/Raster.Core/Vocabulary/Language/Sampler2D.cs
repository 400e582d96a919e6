using Raster.Graph;

namespace Raster;

/// <summary>A shader's view of a 2D texture, made by <see cref="Uniform.Sampler2D"/>. UV (0, 0) is the bottom left.</summary>
public sealed class Sampler2D
{
    internal Sampler2D(Uniform uniform) => Uniform = uniform;

    /// <summary>The uniform behind the sampler.</summary>
    public Uniform Uniform { get; }

    /// <summary>The width and height in texels.</summary>
    public Float2 Size => new SampleRequest(Uniform, SampleMode.Size).Record().XY;

    /// <summary>The number of mip levels in use.</summary>
    public Float Levels => new SampleRequest(Uniform, SampleMode.Size).Record().Z;

    /// <summary>The filtered colour, at the mip level that suits the pixel plus a bias. The vertex stage starts from level 0.</summary>
    public Float4 Sample(Float2 uv, Float bias = default) => Trace.Current.Stage == Stage.Vertex
        ? SampleLevel(uv, bias)
        : new SampleRequest(Uniform, SampleMode.Automatic).Record(uv, bias);

    /// <summary>The filtered colour at a mip level.</summary>
    public Float4 SampleLevel(Float2 uv, Float level) => new SampleRequest(Uniform, SampleMode.Level).Record(uv, level);

    /// <summary>The filtered colour, given how the UV changes to the next pixel across and up.</summary>
    public Float4 SampleGrad(Float2 uv, Float2 ddx, Float2 ddy) => new SampleRequest(Uniform, SampleMode.Gradient).Record(uv, ddx, ddy);

    /// <summary>The filtered share of level 0's texels whose red is at least <paramref name="depth"/>: a shadow-map lookup.</summary>
    public Float SampleCompare(Float2 uv, Float depth) => new SampleRequest(Uniform, SampleMode.Compare).Record(uv, depth).X;

    /// <summary>One texel, unfiltered, counted from the bottom left. Coordinates are clamped to the level.</summary>
    public Float4 Fetch(Int x, Int y, Int level = default) => new SampleRequest(Uniform, SampleMode.Fetch).Record(x, y, level);
}

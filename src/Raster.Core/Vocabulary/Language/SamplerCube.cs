using Raster.Graph;

namespace Raster;

/// <summary>A shader's view of a cube texture, made by <see cref="Uniform.SamplerCube"/>. Directions need not be unit length.</summary>
public sealed class SamplerCube
{
    internal SamplerCube(Uniform uniform) => Uniform = uniform;

    /// <summary>The uniform behind the sampler.</summary>
    public Uniform Uniform { get; }

    /// <summary>The side of a face in texels.</summary>
    public Float Size => new SampleRequest(Uniform, SampleMode.Size).Record().X;

    /// <summary>The number of mip levels in use.</summary>
    public Float Levels => new SampleRequest(Uniform, SampleMode.Size).Record().Z;

    /// <summary>The filtered colour, at the mip level that suits the pixel plus a bias. The vertex stage starts from level 0.</summary>
    public Float4 Sample(Float3 direction, Float bias = default) => Trace.Current.Stage == Stage.Vertex
        ? SampleLevel(direction, bias)
        : new SampleRequest(Uniform, SampleMode.Automatic).Record(direction, bias);

    /// <summary>The filtered colour at a mip level.</summary>
    public Float4 SampleLevel(Float3 direction, Float level) => new SampleRequest(Uniform, SampleMode.Level).Record(direction, level);

    /// <summary>The filtered colour, given how the direction changes to the next pixel across and up.</summary>
    public Float4 SampleGrad(Float3 direction, Float3 ddx, Float3 ddy) =>
        new SampleRequest(Uniform, SampleMode.Gradient).Record(direction, ddx, ddy);

    /// <summary>The filtered share of level 0's texels whose red is at least <paramref name="depth"/>: a shadow-map lookup.</summary>
    public Float SampleCompare(Float3 direction, Float depth) =>
        new SampleRequest(Uniform, SampleMode.Compare).Record(direction, depth).X;
}

using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Fog, for the shaders that apply it.</summary>
public sealed record Fog
{
    /// <summary>How it thickens with depth.</summary>
    public FogMode Mode { get; set => field = Checked.Defined(value); } = FogMode.ExponentialSquared;

    /// <summary>The colour, in sRGB.</summary>
    public Vector3 Color { get; set; } = new(0.5f);

    /// <summary>The density of exponential fog.</summary>
    public float Density { get; set; } = 0.01f;

    /// <summary>The depth at which linear fog begins.</summary>
    public float Start { get; set; }

    /// <summary>The depth at which linear fog hides everything.</summary>
    public float End { get; set; } = 300;
}

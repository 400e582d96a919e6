using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>How both edge detectors draw what they find.</summary>
internal sealed class EdgeStyle(ShaderProperties properties)
{
    private readonly Float edgeOnly = properties.Range("_EdgeOnly", 0, 0, 1, "1 draws the edges on _BackgroundColor alone.");
    private readonly Float4 edgeColor = properties.Color("_EdgeColor", Vector4.UnitW);
    private readonly Float4 background = properties.Color("_BackgroundColor");

    /// <summary>The colour of a pixel that is 0 on an edge and 1 far from any.</summary>
    public Float4 Draw(Float4 source, Float flatness) =>
        Lerp(Lerp(edgeColor, source, flatness), Lerp(edgeColor, background, flatness), edgeOnly);
}

using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>
/// What a normal-mapped shader passes from vertex to pixel. The book packs the first two into TtoW0, TtoW1 and TtoW2.
/// </summary>
internal readonly record struct BumpVaryings(Float3x3 Axes, Float3 Position, Float2 Uv, Float2 BumpUv, Float4 ClipPosition)
{
    public static BumpVaryings Of(Vertex v, TextureProperty mainTex, TextureProperty bumpMap) => new(
        TangentToWorld(v.Normal, v.Tangent), WorldPosition(v.Position), mainTex.Transform(v.Uv), bumpMap.Transform(v.Uv),
            ObjectToClip(v.Position));

    /// <summary>The mesh's own normal in the world.</summary>
    public Float3 Normal => Mul(Axes, new Float3(0, 0, 1));

    /// <summary>A tangent-space direction in the world, at unit length.</summary>
    public Float3 ToWorld(Float3 direction) => Normalize(Mul(Axes, direction));

    /// <summary>A world direction in tangent space, at unit length.</summary>
    public Float3 ToTangent(Float3 direction) => Normalize(Mul(direction, Axes));

    /// <summary>
    /// The picture behind this pixel, shifted by so many texels. The clip z keeps the shift from fading with distance.
    /// </summary>
    public Float3 Behind(ScreenTexture picture, Float2 texels)
    {
        var screen = ScreenPosition(ClipPosition);
        return picture.Sample((texels * picture.TexelSize.XY * screen.Z + screen.XY) / screen.W).RGB;
    }
}

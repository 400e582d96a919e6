using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Brings colours and textures into a scene's colour space.</summary>
internal static class ColorSpaces
{
    private static readonly ConditionalWeakTable<Texture, TextureTwin> Twins = [];

    public static Vector3 Convert(this ColorSpace space, Vector3 srgb) =>
        space == ColorSpace.Gamma ? srgb : new(Decode(srgb.X), Decode(srgb.Y), Decode(srgb.Z));

    public static Vector4 Convert(this ColorSpace space, Vector4 srgb) => new(space.Convert(srgb.AsVector3()), srgb.W);

    /// <summary>The same bytes, marked as sRGB or not. A float texture is returned as it is.</summary>
    public static Texture Reinterpret(Texture texture, bool srgb) => TwinOf(texture, srgb)?.Current ?? texture;

    /// <summary>Null if the texture serves as it is.</summary>
    public static TextureTwin? TwinOf(Texture texture, bool srgb) =>
        texture.Format == (srgb ? PixelFormat.Rgba8 : PixelFormat.Rgba8Srgb) ? Twins.GetValue(texture, static t => new(t)) : null;

    private static float Decode(float value) => (float)ExactMath.SrgbToLinear(value);
}

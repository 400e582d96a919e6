namespace Raster.Shaders;

/// <summary>Everything outside the material that a pass may be specialised for, as bits.</summary>
[Flags]
internal enum VariantKey
{
    None = 0,
    Point = 1,
    Spot = 2,
    HardShadows = 4,
    SoftShadows = 8,
    Cookie = 16,
    VertexLights = 32,
    Harmonics = 64,
    Environment = 128,
    LinearFog = 256,
    ExponentialFog = 512,
    LinearColor = 1024,
    NoNormals = 2048,
    NoTangents = 4096,
    NoColors = 8192,
    NoSecondUv = 16384,

    // Fields of two bits, which hold a LightType, a ShadowMode and a FogMode.
    Light = Point | Spot,
    Shadows = HardShadows | SoftShadows,
    Fog = LinearFog | ExponentialFog,
}

internal static class VariantKeys
{
    public const int ShadowShift = 2, FogShift = 8;

    public static VariantKey Of(LightType type) => (VariantKey)type;

    public static VariantKey Of(ShadowMode mode) => (VariantKey)((int)mode << ShadowShift);

    public static VariantKey Of(FogMode mode) => (VariantKey)((int)mode << FogShift);
}

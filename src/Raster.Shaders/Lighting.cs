using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>
/// The terms that lighting models are made of. Import them with <c>using static Raster.Shaders.Lighting;</c>. Directions are of
/// unit length and point away from the surface; nl, nv and nh are the normal's cosines with the light, viewer and half vector.
/// </summary>
public static partial class Lighting
{
    /// <summary>Lambert's law: <c>Saturate(Dot(normal, toLight))</c>.</summary>
    public static Float Lambert(Float3 normal, Float3 toLight) => Saturate(Dot(normal, toLight));

    /// <summary>Valve's half Lambert: <c>Dot(normal, toLight) * 0.5 + 0.5</c>.</summary>
    public static Float HalfLambert(Float3 normal, Float3 toLight) => Dot(normal, toLight) * 0.5f + 0.5f;

    /// <summary>
    /// Phong's highlight: the cosine between the reflected light and the viewer, to the power <paramref name="gloss"/>.
    /// </summary>
    public static Float Phong(Float3 normal, Float3 toLight, Float3 toCamera, Float gloss) =>
        Pow(Saturate(Dot(Normalize(Reflect(-toLight, normal)), toCamera)), gloss);

    /// <summary>
    /// Blinn's highlight: the cosine between the normal and the half vector, to the power <paramref name="gloss"/>.
    /// </summary>
    public static Float BlinnPhong(Float3 normal, Float3 toLight, Float3 toCamera, Float gloss) =>
        Pow(Saturate(Dot(normal, Normalize(toLight + toCamera))), gloss);

    /// <summary>Schlick's approximation of reflectance: <c>f0 + (1 - f0) * (1 - cosine)^5</c>.</summary>
    public static Float FresnelSchlick(Float f0, Float cosine) => f0 + (1 - f0) * Pow(1 - cosine, 5);

    /// <inheritdoc cref="FresnelSchlick(Float, Float)"/>
    public static Float3 FresnelSchlick(Float3 f0, Float cosine) => f0 + (1 - f0) * Pow(1 - cosine, 5);

    /// <summary>The GGX distribution of microfacets, with alpha = roughness². Its denominator is held above 0.001.</summary>
    public static Float Ggx(Float nh, Float roughness) => Ggx(nh, roughness, 0.001f);

    /// <summary>
    /// The share of microfacets both lit and seen: Smith's product of Schlick's terms, with k = (roughness + 1)² / 8.
    /// </summary>
    public static Float SmithSchlick(Float nv, Float nl, Float roughness)
    {
        var k = (roughness + 1) * (roughness + 1) / 8;
        return nv / Max(k + (1 - k) * nv, 0.001f) * (nl / Max(k + (1 - k) * nl, 0.001f));
    }

    /// <summary>Heitz's height-correlated Smith term for GGX, already divided by 4 nl nv.</summary>
    public static Float SmithVisibility(Float nv, Float nl, Float roughness)
    {
        var a2 = Pow(roughness, 4);
        return 0.5f / Max(nl * Sqrt(nv * nv * (1 - a2) + a2) + nv * Sqrt(nl * nl * (1 - a2) + a2), 1e-5f);
    }

    /// <summary>Karis's fit to the split-sum table: a surface reflects <c>f0 * X + Y</c> of a prefiltered environment.</summary>
    public static Float2 EnvironmentBrdf(Float nv, Float roughness)
    {
        var r = roughness * new Float4(-1, -0.0275f, -0.572f, 0.022f) + new Float4(1, 0.0425f, 1.04f, -0.04f);
        var grazing = Min(r.X * r.X, Exp2(-9.28f * nv)) * r.X + r.Y;
        return new Float2(-1.04f, 1.04f) * grazing + r.ZW;
    }

    internal static Float Ggx(Float nh, Float roughness, float floor)
    {
        var a2 = Pow(roughness, 4);
        var d = nh * nh * (a2 - 1) + 1;
        return a2 / Max(MathF.PI * d * d, floor);
    }
}

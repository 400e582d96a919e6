using static Raster.Hlsl;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal enum ReflectanceModel { Lambert, BlinnPhong, Microfacet }

/// <summary>
/// The built-in lighting models, in one form for the forward and deferred paths. Its shape is Blinn's exponent or the roughness.
/// The microfacet model only makes sense in linear light, so in a gamma scene it squares what goes in and takes the root after.
/// </summary>
internal sealed record Reflectance(ReflectanceModel Model, Float3 Diffuse, Float3 Specular, Float Shape)
{
    // Below this, a highlight is narrower than a float can resolve.
    private const float LeastRoughness = 0.06f;

    public static Float3 Decode(Float3 color, ShaderVariant variant) =>
        variant.ColorSpace == ColorSpace.Gamma ? color * color : color;

    public Float3 Direct(SurfaceLight light)
    {
        var nl = Lambert(light.Normal, light.ToLight);
        var response = Model switch
        {
            ReflectanceModel.Lambert => Diffuse * nl,
            ReflectanceModel.BlinnPhong => Diffuse * nl + Specular * BlinnPhong(light.Normal, light.ToLight, light.ToCamera, Shape),
            _ => Encode(Microfacet(light, nl) * nl, light.Variant),
        };
        return response * (light.Color * light.Attenuation);
    }

    public Float3 Indirect(Float3 irradiance, Float3 normal, Float3 toCamera, ShaderVariant variant)
    {
        if (Model != ReflectanceModel.Microfacet)
        {
            return Diffuse * irradiance;
        }

        // Fdez-Agüera's multiple scattering returns the light that one bounce loses, so a white furnace stays white.
        var roughness = Saturate(Shape);
        var fit = EnvironmentBrdf(Saturate(Dot(normal, toCamera)), roughness);
        var once = Specular * fit.X + fit.Y;
        var lost = 1 - (fit.X + fit.Y);
        var average = Specular + (1 - Specular) * (1f / 21);
        var again = lost * once * average / (1 - average * lost);
        var radiance = variant.Environment(Reflect(-toCamera, normal), roughness);
        return Encode(
            once * Decode(radiance, variant) + (again + Diffuse * (1 - once - again)) * Decode(irradiance, variant), variant);
    }

    private static Float3 Encode(Float3 color, ShaderVariant variant) =>
        variant.ColorSpace == ColorSpace.Gamma ? Sqrt(Max(color, 0)) : color;

    /// <summary>glTF's BRDF times pi, which makes a light of intensity 1 turn a white surface white.</summary>
    private Float3 Microfacet(SurfaceLight light, Float nl)
    {
        var halfway = Normalize(light.ToLight + light.ToCamera);
        var roughness = Clamp(Shape, LeastRoughness, 1);
        var fresnel = FresnelSchlick(Specular, Saturate(Dot(halfway, light.ToCamera)));
        var distribution = Ggx(Saturate(Dot(light.Normal, halfway)), roughness, 1e-12f);
        var visibility = SmithVisibility(Abs(Dot(light.Normal, light.ToCamera)), nl, roughness);
        return (1 - fresnel) * Diffuse + fresnel * (MathF.PI * distribution * visibility);
    }
}

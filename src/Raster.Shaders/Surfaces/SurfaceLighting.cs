using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>How a <see cref="Surface"/> answers light.</summary>
public sealed class SurfaceLighting
{
    private readonly Func<Surface, SurfaceLight, Float4>? custom;

    /// <summary>A model of your own, which gives one light's colour and the alpha. It is always drawn forward.</summary>
    public SurfaceLighting(Func<Surface, SurfaceLight, Float4> shade) =>
        custom = shade ?? throw new ArgumentNullException(nameof(shade));

    private SurfaceLighting(Func<Surface, ShaderVariant, Reflectance> describe) => Describe = describe;

    /// <summary>Diffuse light alone.</summary>
    public static SurfaceLighting Lambert { get; } = new(static (s, _) => new Reflectance(ReflectanceModel.Lambert, s.Albedo, 0, 1));

    /// <summary>Diffuse light and Blinn's highlight.</summary>
    public static SurfaceLighting BlinnPhong { get; } =
        new(static (s, _) => new Reflectance(ReflectanceModel.BlinnPhong, s.Albedo, s.Specular, s.Gloss));

    /// <summary>glTF's metallic-roughness model, with the environment.</summary>
    public static SurfaceLighting Standard { get; } = new(static (s, variant) =>
    {
        var albedo = Reflectance.Decode(s.Albedo, variant);
        return new Reflectance(ReflectanceModel.Microfacet, albedo * (1 - s.Metallic), Lerp(0.04f, albedo, s.Metallic), s.Roughness);
    });

    /// <summary>The same model, with the reflectance given as a colour.</summary>
    public static SurfaceLighting StandardSpecular { get; } = new(static (s, variant) => new Reflectance(
        ReflectanceModel.Microfacet, Reflectance.Decode(s.Albedo, variant), Reflectance.Decode(s.Specular, variant), s.Roughness));

    /// <summary>The surface in the form that the G-buffer holds; null for a custom model.</summary>
    internal Func<Surface, ShaderVariant, Reflectance>? Describe { get; }

    internal Float4 Direct(Surface surface, SurfaceLight light) =>
        custom?.Invoke(surface, light) ?? new Float4(Describe!(surface, light.Variant).Direct(light), surface.Alpha);

    internal Float3 Indirect(Surface surface, Float3 normal, SurfaceInput input)
    {
        var irradiance = input.Variant.AmbientLight(normal) + input.VertexLights;
        return surface.Occlusion
            * (Describe?.Invoke(surface, input.Variant).Indirect(irradiance, normal, input.ToCamera, input.Variant)
                ?? surface.Albedo * irradiance);
    }
}

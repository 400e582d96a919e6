using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The deferred path's four textures, and the full-screen passes that turn them into a lit picture.</summary>
internal static class GBuffer
{
    /// <summary>
    /// Diffuse and model; specular and whether shadows are received; normal and shape; ambient light and emission.
    /// </summary>
    public static readonly PixelFormat[] Formats =
        [PixelFormat.Rgba8Srgb, PixelFormat.Rgba8Srgb, PixelFormat.RgbaFloat, PixelFormat.RgbaFloat];

    public static readonly ScreenTexture[] Textures = [new("_GBuffer0"), new("_GBuffer1"), new("_GBuffer2"), new("_GBuffer3")];

    public static readonly ScreenTexture Depth = new("_GBufferDepth");

    /// <summary>Copies the depth and the light that needs no pass of its own.</summary>
    public static readonly ShaderPass Resolve = new(LightMode.ForwardBase, static variant => Shader.Create(
        v => (ObjectToClip(v.Position), 0),
        _ =>
        {
            var depth = CoveredDepth();
            var color = new Float4(Textures[3].Sample(ScreenUv).RGB, 1);
            return new FragmentOutput(variant.ApplyFog(color, LinearEyeDepth(depth))) { Depth = depth };
        },
        "deferred ambient"))
    {
        Name = "AMBIENT",
        State = new RenderState { Cull = Cull.Off },
    };

    /// <summary>Adds one light.</summary>
    public static readonly ShaderPass AddLight = new(LightMode.ForwardAdd, static variant => Shader.Create(
        v => ObjectToClip(v.Position), () => Shade(variant), "deferred light"))
    {
        Name = "LIGHT",
        State = new RenderState
        {
            Cull = Cull.Off,
            DepthTest = Compare.Always,
            DepthWrite = false,
            Blend = BlendState.Additive,
            ColorMask = ColorMask.Rgb,
        },
    };

    public static FragmentOutput Write(Reflectance surface, Float3 normal, Float3 withoutLights) => new(
        new Float4(surface.Diffuse, surface.Model == ReflectanceModel.Microfacet ? 1 : 0),
        new Float4(surface.Specular, ObjectParams.Y),
        new Float4(normal, surface.Shape),
        new Float4(withoutLights, 1));

    private static Float CoveredDepth()
    {
        var depth = Depth.Sample(ScreenUv).R;
        If(depth >= 1, Discard);
        return depth;
    }

    private static Float4 Shade(ShaderVariant variant)
    {
        var depth = CoveredDepth();
        var position = WorldFromDepth(ScreenUv, depth);
        var color = Var<Float3>(0);
        var reaching = variant.UnshadowedAttenuation(position);
        If((reaching > 0) & (depth < 1), () =>
        {
            Float4 diffuse = Textures[0].Sample(ScreenUv), specular = Textures[1].Sample(ScreenUv),
                normal = Textures[2].Sample(ScreenUv);
            var attenuation = reaching * Select(specular.A > 0.5f, variant.Shadow(position, normal.XYZ), 1);
            var light = new SurfaceLight(
                normal.XYZ, Normalize(variant.ToLight(position)), Normalize(ToCamera(position)), LightColor.RGB, attenuation, variant);
            If(diffuse.A > 0.5f, () => Light(ReflectanceModel.Microfacet)).Else(() => Light(ReflectanceModel.BlinnPhong));

            void Light(ReflectanceModel model) =>
                color.Value = new Reflectance(model, diffuse.RGB, specular.RGB, normal.W).Direct(light);
        });
        return variant.ApplyFog(new Float4(color.Value, 0), LinearEyeDepth(depth));
    }
}

using Raster.Shaders;
using static Raster.ShaderLab.Lowering.Scalars;

namespace Raster.ShaderLab.Lowering;

/// <summary>The functions that the built-in includes declare with no body: the engine's own, which the C# shaders call too.</summary>
internal static class EngineFunctions
{
    public static object[] Call(string name, object[][] a, ShaderVariant variant) => name switch
    {
        "__ObjectToClip" => Box(Engine.ObjectToClip(new Float4(a[0].ToFloat3(), 1))),
        "__ClipToWorld" => Box(Divide(Hlsl.Mul(Engine.ClipToWorld, a[0].ToFloat4()))),
        "__TangentToWorld" => Rows(Engine.TangentToWorld(a[0].ToFloat3(), a[1].ToFloat4())),
        "UnityObjectToViewPos" => Box(Engine.ObjectToView(new Float4(a[0].ToFloat3(), 1))),
        "UnityWorldToClipPos" => Box(Engine.WorldToClip(a[0].ToFloat3())),
        "UnityObjectToWorldDir" => Box(Engine.WorldDirection(a[0].ToFloat3())),
        "UnityObjectToWorldNormal" => Box(Engine.WorldNormal(a[0].ToFloat3())),
        "UnityWorldSpaceViewDir" => Box(Engine.ToCamera(a[0].ToFloat3())),
        "ComputeScreenPos" => Box(Engine.ScreenPosition(a[0].ToFloat4())),
        "UnpackNormal" => Box(Engine.UnpackNormal(a[0].ToFloat4())),
        "UnpackNormalWithScale" => Box(Engine.UnpackNormal(a[0].ToFloat4(), a[1].ToFloat())),
        "Linear01Depth" => Box(Engine.Linear01Depth(a[0].ToFloat())),
        "LinearEyeDepth" => Box(Engine.LinearEyeDepth(a[0].ToFloat())),
        "EncodeDepthNormal" => Box(Engine.EncodeDepthNormal(a[0].ToFloat(), a[1].ToFloat3())),
        "__DecodeDepthNormal" => Join(Engine.DecodeDepthNormal(a[0].ToFloat4())),
        "__EyeDepth" => Box(Engine.EyeDepth(a[0].ToFloat4())),
        "__Fog" => Box(
            a.Length == 2
                ? variant.ApplyFog(a[0].ToFloat4(), a[1].ToFloat())
                : variant.ApplyFog(a[0].ToFloat4(), a[1].ToFloat(), a[2].ToFloat3())),
        "__LightColor" => Box(Engine.LightColor),
        "__Shadow" => Box(variant.Shadow(a[0].ToFloat3())),
        "__Falloff" => Box(variant.UnshadowedAttenuation(a[0].ToFloat3())),
        "__Ambient" => Box(variant.AmbientLight(a[0].ToFloat3())),
        "__VertexLights" => Box(variant.VertexLights(a[0].ToFloat3(), a[1].ToFloat3())),
        "ShadeSH9" => Box(Engine.ShadeHarmonics(a[0].ToFloat4())),
        "Shade4PointLights" => Box(Engine.FourPointLights(
            a[0].ToFloat4(), a[1].ToFloat4(), a[2].ToFloat4(), [.. a[3..7].Select(Scalars.ToFloat3)], a[7].ToFloat4(),
            a[8].ToFloat3(), a[9].ToFloat3())),
        "__Metal" => Pack(SurfaceLighting.Standard.Describe!(
            new Surface { Albedo = a[0].ToFloat3(), Metallic = a[1].ToFloat(), Roughness = a[2].ToFloat() }, variant)),
        "__Glossy" => Pack(SurfaceLighting.StandardSpecular.Describe!(
            new Surface { Albedo = a[0].ToFloat3(), Specular = a[1].ToFloat3(), Roughness = a[2].ToFloat() }, variant)),
        "__Direct" => Box(
            Unpack(a[0]).Direct(new SurfaceLight(a[1].ToFloat3(), a[2].ToFloat3(), a[3].ToFloat3(), a[4].ToFloat3(), 1, variant))),
        "__Indirect" => Box(Unpack(a[0]).Indirect(a[1].ToFloat3(), a[2].ToFloat3(), a[3].ToFloat3(), variant)),
        "__WriteGBuffer" => [.. GBuffer.Write(Unpack(a[0]), a[1].ToFloat3(), a[2].ToFloat3()).Colors.SelectMany(color => Box(color))],
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, null),
    };

    private static Float3 Divide(Float4 homogeneous) => homogeneous.XYZ / homogeneous.W;

    private static object[] Rows(Float3x3 m) => [.. Box(m.Row0), .. Box(m.Row1), .. Box(m.Row2)];

    private static object[] Join((Float Depth, Float3 Normal) texel) => Box(new Float4(texel.Normal, texel.Depth));

    private static object[] Pack(Reflectance surface) =>
        [(Int)(int)surface.Model, .. Box(surface.Diffuse), .. Box(surface.Specular), surface.Shape];

    private static Reflectance Unpack(object[] v) =>
        new((ReflectanceModel)(((Int)v[0]).Constant ?? 0), v[1..].ToFloat3(), v[4..].ToFloat3(), (Float)v[7]);
}

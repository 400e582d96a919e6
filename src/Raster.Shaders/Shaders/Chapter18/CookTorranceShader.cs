using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class CookTorranceShader
{
    private const string Name = "cook-torrance";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var baseColor = properties.Color("_BaseColor");
        var roughness = properties.Range("_Roughness", 0.5f, 0, 1);
        var metallic = properties.Range("_Metallic", 0, 0, 1);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var halfway = Normalize(toLight + toCamera);
                Float nl = Lambert(normal, toLight), nv = Saturate(Dot(normal, toCamera));
                var albedo = mainTex.Sample(i.Uv).RGB * baseColor.RGB;

                var distribution = Ggx(Saturate(Dot(normal, halfway)), roughness);
                var geometry = SmithSchlick(nv, nl, roughness);
                var fresnel = FresnelSchlick(Lerp(0.04f, albedo, metallic), Saturate(Dot(halfway, toCamera)));
                var diffuse = (1 - fresnel) * (1 - metallic) * albedo * (1 / MathF.PI);
                var specular = fresnel * (distribution * geometry / Max(4 * nv * nl, 0.001f));
                var direct = (diffuse + specular) * nl * (LightColor.RGB * variant.Attenuation(i.Position, i.Normal));
                return new Float4(Ambient.RGB * albedo + direct, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "The microfacet model: GGX, Smith's masking and Schlick's Fresnel.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class NormalMapWorldShader
{
    private const string Name = "normal-map-world";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var mainTex = properties.Texture("_MainTex");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var bumpScale = properties.Float("_BumpScale", 1);
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), BumpVaryings.Of(v, mainTex, bumpMap)),
            fragment: i =>
            {
                Float3 toLight = Normalize(variant.ToLight(i.Position)), toCamera = Normalize(ToCamera(i.Position));
                var normal = i.ToWorld(UnpackNormal(bumpMap.Sample(i.BumpUv), bumpScale));
                var albedo = mainTex.Sample(i.Uv).RGB * color.RGB;
                var diffuse = LightColor.RGB * albedo * Lambert(normal, toLight);
                var specular = LightColor.RGB * specularColor.RGB * BlinnPhong(normal, toLight, toCamera, gloss);
                var attenuation = variant.Attenuation(i.Position, i.Normal);
                return new Float4(Ambient.RGB * albedo + diffuse * attenuation + specular * attenuation, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "A normal map, lit in world space: the normal is taken there at each pixel.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class SingleTextureShader
{
    private const string Name = "single-texture";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var light = LightColor.RGB * variant.Attenuation(i.Position, i.Normal);
                var albedo = mainTex.Sample(i.Uv).RGB * color.RGB;
                var diffuse = light * albedo * Lambert(normal, toLight);
                var specular = light * specularColor.RGB * BlinnPhong(normal, toLight, toCamera, gloss);
                return new Float4(Ambient.RGB * albedo + diffuse + specular, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Blinn-Phong with a texture for the diffuse colour.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

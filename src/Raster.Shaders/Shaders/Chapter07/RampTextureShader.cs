using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class RampTextureShader
{
    private const string Name = "ramp-texture";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var ramp = properties.Texture("_RampTex");
        var color = properties.Color("_Color");
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var light = LightColor.RGB * variant.Attenuation(i.Position, i.Normal);
                var diffuse = light * (ramp.Sample(HalfLambert(normal, toLight)).RGB * color.RGB);
                var specular = light * specularColor.RGB * BlinnPhong(normal, toLight, toCamera, gloss);
                return new Float4(Ambient.RGB + diffuse + specular, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Diffuse light looked up in a ramp by the half-Lambert term.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

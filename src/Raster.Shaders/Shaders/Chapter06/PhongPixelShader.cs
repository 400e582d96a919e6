using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class PhongPixelShader
{
    private const string Name = "phong-pixel";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var diffuseColor = properties.Color("_Diffuse");
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: Mul(v.Normal, (Float3x3)WorldToObject), Position: WorldPosition(v.Position))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(LightPosition.XYZ);
                var toCamera = Normalize(ToCamera(i.Position));
                var light = LightColor.RGB * variant.Attenuation(i.Position, i.Normal);
                var diffuse = light * diffuseColor.RGB * Lambert(normal, toLight);
                var specular = light * specularColor.RGB * Phong(normal, toLight, toCamera, gloss);
                return new Float4(Ambient.RGB + diffuse + specular, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Phong's highlight at each pixel.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

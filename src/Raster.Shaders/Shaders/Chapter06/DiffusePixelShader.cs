using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class DiffusePixelShader
{
    private const string Name = "diffuse-pixel";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var diffuseColor = properties.Color("_Diffuse");

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: Mul(v.Normal, (Float3x3)WorldToObject), Position: WorldPosition(v.Position))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(LightPosition.XYZ);
                var light = LightColor.RGB * variant.Attenuation(i.Position, i.Normal);
                var diffuse = light * diffuseColor.RGB * Lambert(normal, toLight);
                return new Float4(Ambient.RGB + diffuse, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Lambert's law at each pixel.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

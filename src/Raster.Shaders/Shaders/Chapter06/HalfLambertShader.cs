using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class HalfLambertShader
{
    private const string Name = "half-lambert";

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
                var diffuse = light * diffuseColor.RGB * HalfLambert(normal, toLight);
                return new Float4(Ambient.RGB + diffuse, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Diffuse light that reaches round to the far side.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

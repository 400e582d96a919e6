using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class ReflectionShader
{
    private const string Name = "reflection";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var reflectColor = properties.Color("_ReflectColor");
        var reflectAmount = properties.Range("_ReflectAmount", 1, 0, 1);
        var cubemap = properties.Cube("_Cubemap");

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v =>
            {
                Float3 normal = WorldNormal(v.Normal), position = WorldPosition(v.Position);
                return (ObjectToClip(v.Position),
                    (Normal: normal, Position: position, Reflected: Reflect(-ToCamera(position), normal)));
            },
            fragment: i =>
            {
                var diffuse = LightColor.RGB * color.RGB * Lambert(Normalize(i.Normal), Normalize(variant.ToLight(i.Position)));
                var reflection = cubemap.Sample(i.Reflected).RGB * reflectColor.RGB;
                var attenuation = variant.Attenuation(i.Position, i.Normal);
                return new Float4(Ambient.RGB + Lerp(diffuse, reflection, reflectAmount) * attenuation, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Mirrors a cube map, along a direction found at each vertex.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

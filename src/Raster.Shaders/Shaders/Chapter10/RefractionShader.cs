using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class RefractionShader
{
    private const string Name = "refraction";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var refractColor = properties.Color("_RefractColor");
        var refractAmount = properties.Range("_RefractAmount", 1, 0, 1);
        var ratio = properties.Range("_RefractRatio", 0.5f, 0.1f, 1, "The index of refraction outside over that inside.");
        var cubemap = properties.Cube("_Cubemap");

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v =>
            {
                Float3 normal = WorldNormal(v.Normal), position = WorldPosition(v.Position);
                var refracted = Refract(-Normalize(ToCamera(position)), normal, ratio);
                return (ObjectToClip(v.Position), (Normal: normal, Position: position, Refracted: refracted));
            },
            fragment: i =>
            {
                var diffuse = LightColor.RGB * color.RGB * Lambert(Normalize(i.Normal), Normalize(variant.ToLight(i.Position)));
                var refraction = cubemap.Sample(i.Refracted).RGB * refractColor.RGB;
                var attenuation = variant.Attenuation(i.Position, i.Normal);
                return new Float4(Ambient.RGB + Lerp(diffuse, refraction, refractAmount) * attenuation, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Looks through to a cube map, bent once by Snell's law.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

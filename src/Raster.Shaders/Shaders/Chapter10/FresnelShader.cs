using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class FresnelShader
{
    private const string Name = "fresnel";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var model = properties.Choice("_Model", ["schlick", "empirical"]);
        var scale = properties.Range("_FresnelScale", 0.5f, 0, 1, "Schlick's reflectance head on, or the empirical scale.");
        var bias = properties.Range("_FresnelBias", 0, 0, 1, "For the empirical model.");
        var power = properties.Range("_FresnelPower", 5, 0.1f, 16, "For the empirical model.");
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
                var normal = Normalize(i.Normal);
                var cosine = Dot(Normalize(ToCamera(i.Position)), normal);
                var fresnel = variant.Choice(model) == "schlick"
                    ? Saturate(FresnelSchlick(scale, cosine))
                    : FresnelEmpirical(bias, scale, power, cosine);
                var diffuse = LightColor.RGB * color.RGB * Lambert(normal, Normalize(variant.ToLight(i.Position)));
                var reflection = cubemap.Sample(i.Reflected).RGB;
                return new Float4(Ambient.RGB + Lerp(diffuse, reflection, fresnel) * variant.Attenuation(i.Position, i.Normal), 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Mirrors a cube map more at grazing angles than head on.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

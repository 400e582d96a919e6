using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The usual formula: a smoothstep of the distance from the centre, which is 1 at the middle of each side.</summary>
internal static class VignetteEffect
{
    private const string Name = "vignette";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color", Vector4.UnitW);
        var intensity = properties.Range("_Intensity", 0.8f, 0, 1);
        var radius = properties.Range("_Radius", 0.5f, 0, 1.5f, "Where it starts.");
        var softness = properties.Range("_Softness", 0.9f, 0.01f, 2, "How much further out it is full.");

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var source = Source.Sample(uv);
            var shade = Smoothstep(radius, radius + softness, Length(uv * 2 - 1)) * intensity;
            return new Float4(Lerp(source.RGB, color.RGB, shade), source.A);
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Darkens, or colours, the picture toward its corners.",
            Reach = _ => 0,
        };
    }
}

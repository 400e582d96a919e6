using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The usual formula: a shell that grows from a point, brightest at its front, on positions rebuilt from depth.</summary>
internal static class DepthScanEffect
{
    private const string Name = "depth-scan";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color", new Vector4(0.2f, 0.9f, 1, 1));
        var center = properties.Vector("_Center", description: "Where it starts, in the world.");
        var radius = properties.Float("_Radius", 3, "How far it has come at time 0.");
        var speed = properties.Float("_Speed", 2, "Units per second.");
        var width = properties.Float("_Width", 1, "The length of its tail.");

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var (source, depth) = (Source.Sample(uv), DepthTexture.Sample(uv).R);
            var behindFront = radius + speed * Time.Y - Distance(WorldFromDepth(uv, depth), center.XYZ);
            var glow = Select(behindFront >= 0 & depth < 1, Pow(Saturate(1 - behindFront / width), 2), 0);
            return new Float4(source.RGB + color.RGB * glow, source.A);
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "A wave of light that sweeps over the scene.",
            Reach = _ => 0,
        };
    }
}

using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The usual recipe: (base + rim + scan lines + sweep) * flicker, added to the picture.</summary>
internal static class HologramShader
{
    private const string Name = "hologram";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color", new Vector4(0.2f, 0.8f, 1, 1), "Its alpha is the glow that is everywhere.");
        var rimPower = properties.Range("_RimPower", 2, 0.1f, 16);
        var density = properties.Float("_LineDensity", 20, "Scan lines per unit of height in the world.");
        var lineStrength = properties.Range("_LineStrength", 0.3f, 0, 1);
        var speed = properties.Float("_ScanSpeed", 0.3f, "How fast lines and sweep rise, in units per second.");
        var spacing = properties.Float("_SweepSpacing", 2, "The height between sweeps.");
        var flicker = properties.Range("_Flicker", 0.1f, 0, 1);

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position))),
            fragment: i =>
            {
                var rim = Pow(1 - Saturate(Dot(Normalize(i.Normal), Normalize(ToCamera(i.Position)))), rimPower);
                var height = i.Position.Y - Time.Y * speed;
                var lines = Smoothstep(0.4f, 0.9f, Abs(Frac(height * density) * 2 - 1)) * lineStrength;
                var sweep = Pow(Frac(height / spacing), 12);
                var steady = 1 - flicker * Hash.Random(0, 0, Time.Y * 20);
                return new Float4(color.RGB * ((0.15f * color.A + rim + lines + sweep) * steady), 1);
            },
            Name))
        {
            State = new RenderState { DepthWrite = false, Blend = BlendState.Additive },
        };

        return new MaterialShader(Name, properties, AlphaBlendZwriteShader.DepthOnly(), pass)
        {
            Description = "A figure of light: a Fresnel rim, rising scan lines, a sweep and a flicker.",
            Queue = RenderQueue.Transparent,
            RenderType = "Transparent",
        };
    }
}

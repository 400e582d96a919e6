using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The usual formula: some bands of the picture slide sideways at random, and red and blue part from green.</summary>
internal static class GlitchEffect
{
    private const string Name = "glitch";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var intensity = properties.Range("_Intensity", 0.05f, 0, 0.5f, "The furthest that a band slides, as a share of the width.");
        var share = properties.Range("_Probability", 0.4f, 0, 1, "The share of bands that slide.");
        var bands = properties.Range("_Bands", 24, 1, 256);
        var split = properties.Range("_ColorSplit", 0.004f, 0, 0.1f, "How far red and blue are from green, even in a still band.");
        var speed = properties.Float("_Speed", 10, "Changes per second.");

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var (band, moment) = (uv.Y * bands, Time.Y * speed);
            var slide = Select(Hash.Random(0, band, moment) < share, (Hash.Random(1, band, moment) * 2 - 1) * intensity, 0);
            var apart = split + Abs(slide) * 0.25f;
            Float4 At(Float shift) => Source.Sample(uv with { X = uv.X + shift });
            return At(slide) with { X = At(slide + apart).R, Z = At(slide - apart).B };
        });

        return new EffectShader(Name, properties, pass) { Description = "A broken signal: torn bands and split colours." };
    }
}

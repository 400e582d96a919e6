using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class NoiseFogEffect
{
    private const string Name = "noise-fog";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var density = properties.Range("_FogDensity", 1, 0.1f, 3);
        var color = properties.Color("_FogColor");
        var start = properties.Float("_FogStart", 0, "The height of full fog.");
        var end = properties.Float("_FogEnd", 2, "The height of no fog.");
        var noiseTex = properties.Texture(
            "_NoiseTex", DefaultTexture.Gray, isData: true, description: "Laid over the screen; read in red.");
        var speedX = properties.Range("_FogXSpeed", 0.1f, -0.5f, 0.5f);
        var speedY = properties.Range("_FogYSpeed", 0.1f, -0.5f, 0.5f);
        var noiseAmount = properties.Range("_NoiseAmount", 1, 0, 3);

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var (source, height) = (Source.Sample(uv), WorldFromDepth(uv, DepthTexture.Sample(uv).R).Y);
            var noise = (noiseTex.Sample(noiseTex.Transform(uv) + Time.Y * new Float2(speedX, speedY)).R - 0.5f) * noiseAmount;
            var fog = (end - height) / (end - start) * density * Max(1 + noise, 0);
            return new Float4(Lerp(source.RGB, color.RGB, Saturate(fog)), source.A);
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Height fog, made uneven by drifting noise.",
            Reach = _ => 0,
        };
    }
}

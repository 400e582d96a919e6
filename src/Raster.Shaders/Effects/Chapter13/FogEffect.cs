using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class FogEffect
{
    private const string Name = "fog";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var mode = properties.Choice("_Mode", ["height", "linear", "exponential", "squared"]);
        var density = properties.Range("_FogDensity", 1, 0, 3, "Not used by linear fog.");
        var color = properties.Color("_FogColor");
        var start = properties.Float("_FogStart", 0, "The height of full fog, or the distance at which linear fog starts.");
        var end = properties.Float("_FogEnd", 2, "The height of no fog, or the distance of full linear fog.");

        var pass = ShaderPass.FullScreen(Name, (variant, uv) =>
        {
            var (source, depth) = (Source.Sample(uv), DepthTexture.Sample(uv).R);
            var distance = LinearEyeDepth(depth);
            var fog = variant.Choice(mode) switch
            {
                "height" => (end - WorldFromDepth(uv, depth).Y) / (end - start) * density,
                "linear" => 1 - (end - distance) / (end - start),
                "exponential" => 1 - Exp(-(density * distance)),
                _ => 1 - Exp(-Pow(density * distance, 2)),
            };
            return new Float4(Lerp(source.RGB, color.RGB, Saturate(fog)), source.A);
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Fog by height or distance, from the depth texture.",
            Reach = _ => 0,
        };
    }
}

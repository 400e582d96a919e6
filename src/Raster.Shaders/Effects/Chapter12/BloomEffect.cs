using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class BloomEffect
{
    private const string Name = "bloom";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var threshold = properties.Range("_LuminanceThreshold", 0.6f, 0, 4);
        var blur = new Blur(properties);
        var glow = new ScreenTexture("_Bloom");

        var extract = ShaderPass.FullScreen("extract bright", uv =>
        {
            var color = Source.Sample(uv);
            return color * Saturate(Luminance(color.RGB) - threshold);
        });

        var combine = ShaderPass.FullScreen("add bloom", uv =>
        {
            var sum = Source.Sample(uv) + glow.Sample(uv);
            return new Float4(sum.RGB, Saturate(sum.A));
        });

        EffectImage Render(EffectContext context)
        {
            context.Set(glow.Name, blur.Run(context, extract));
            return context.Blit(context.Source, combine);
        }

        return new EffectShader(Name, properties, Render) { Description = "Makes what is bright glow.", Reach = Blur.Reach };
    }
}

using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class VelocityBlurEffect
{
    private const string Name = "velocity-blur";
    private const int MaxSamples = 32;

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var size = properties.Range("_BlurSize", 0.5f, 0, 1, "The distance between taps, as a share of one frame's movement.");
        properties.Range("_Samples", 3, 1, MaxSamples);

        var pass = ShaderPass.FullScreen(Name, (variant, uv) =>
        {
            // Find this pixel's point in the world, and where the camera saw that point a frame ago.
            var previous = Mul(PreviousWorldToClip, new Float4(WorldFromDepth(uv, DepthTexture.Sample(uv).R), 1));
            var velocity = (uv * 2 - 1 - previous.XY / previous.W) / 2;

            int samples = Math.Clamp((int)variant.Constant("_Samples"), 1, MaxSamples);
            var sum = Source.Sample(uv);
            for (int i = 1; i < samples; i++)
            {
                uv += velocity * size;
                sum += Source.Sample(uv);
            }

            return sum / samples;
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Blurs along the camera's movement, found from the depth texture.",
        };
    }
}

using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class MotionBlurEffect
{
    private const string Name = "motion-blur";
    private const float MaxAmount = 0.9f;

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var amount = properties.Range("_BlurAmount", 0.5f, 0, MaxAmount, "The share of the last frame that stays.");
        var history = new ScreenTexture("_History");
        var pass = ShaderPass.FullScreen(Name, uv => Lerp(Source.Sample(uv), history.Sample(uv), Clamp(amount, 0, MaxAmount)));

        EffectImage Render(EffectContext context)
        {
            context.Set(history.Name, context.History ?? context.Source);
            return context.Blit(context.Source, pass);
        }

        return new EffectShader(Name, properties, Render)
        {
            Description = "Leaves trails, by mixing each frame into those before it.",
            Reach = _ => 0,
            HistoryFrames = FramesThatShow,
        };
    }

    /// <summary>The frames after which less than 1/256 of a frame is left.</summary>
    private static int FramesThatShow(PropertyValues values) =>
        values.GetFloat("_BlurAmount") is > 0 and var amount
            ? (int)Math.Ceiling(-8 / ExactMath.Log2(Math.Min(amount, MaxAmount))) : 0;
}

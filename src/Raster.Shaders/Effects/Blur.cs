using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The book's blur: five Gaussian taps down and then across, repeated wider each time, on a smaller picture.</summary>
internal sealed class Blur
{
    private const int MaxIterations = 64, MaxDownSample = 64;

    private readonly Float size = Uniform.Float("_BlurSize");
    private readonly ShaderPass vertical, horizontal;

    public Blur(ShaderProperties properties)
    {
        properties.Range("_Iterations", 3, 0, 4);
        properties.Range("_BlurSpread", 0.6f, 0.2f, 3, "How much further apart the taps are in each iteration, in texels.");
        properties.Range("_DownSample", 2, 1, 8, "How many times smaller the blurred picture is.");
        vertical = ShaderPass.FullScreen("blur down", uv => Taps(uv, new Float2(0, Source.TexelSize.Y)));
        horizontal = ShaderPass.FullScreen("blur across", uv => Taps(uv, new Float2(Source.TexelSize.X, 0)));
    }

    public static int Reach(PropertyValues values)
    {
        // Every read is bilinear and so may take one more texel; so may shrinking and enlarging.
        float texels = 3;
        for (int i = 0; i < Iterations(values); i++)
        {
            texels += 2 * Math.Abs(Size(values, i)) + 1;
        }

        return (int)Math.Min(texels * (DownSample(values) + 1), Texture.MaxSize);
    }

    /// <summary>Shrinks the source through a pass, or by copying, and blurs it.</summary>
    public EffectImage Run(EffectContext context, ShaderPass? first)
    {
        int downSample = DownSample(context.Values);
        var image = context.Blit(context.Source, first, downSample);
        for (int i = 0; i < Iterations(context.Values); i++)
        {
            context.Set("_BlurSize", Size(context.Values, i));
            var halfway = context.Blit(image, vertical, downSample);
            context.Release(image);
            image = context.Blit(halfway, horizontal, downSample);
            context.Release(halfway);
        }

        return image;
    }

    private static int Iterations(PropertyValues values) => Math.Clamp((int)values.GetFloat("_Iterations"), 0, MaxIterations);

    private static int DownSample(PropertyValues values) => Math.Clamp((int)values.GetFloat("_DownSample"), 1, MaxDownSample);

    private static float Size(PropertyValues values, int iteration) => 1 + iteration * values.GetFloat("_BlurSpread");

    private Float4 Taps(Float2 uv, Float2 texel)
    {
        ReadOnlySpan<float> weights = [0.4026f, 0.2442f, 0.0545f];
        var sum = Source.Sample(uv) * weights[0];
        for (int tap = 1; tap < weights.Length; tap++)
        {
            sum += Source.Sample(uv + texel * tap * size) * weights[tap];
            sum += Source.Sample(uv - texel * tap * size) * weights[tap];
        }

        return sum;
    }
}

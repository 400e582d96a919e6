namespace Raster.Shaders;

internal static class GaussianBlurEffect
{
    private const string Name = "gaussian-blur";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var blur = new Blur(properties);

        return new EffectShader(Name, properties, context => context.Blit(blur.Run(context, first: null), pass: null))
        {
            Description = "A separable Gaussian blur.",
            Reach = Blur.Reach,
        };
    }
}

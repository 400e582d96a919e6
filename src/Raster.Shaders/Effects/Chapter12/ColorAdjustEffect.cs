using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class ColorAdjustEffect
{
    private const string Name = "color-adjust";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var brightness = properties.Range("_Brightness", 1, 0, 3);
        var saturation = properties.Range("_Saturation", 1, 0, 3);
        var contrast = properties.Range("_Contrast", 1, 0, 3);

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            // Each control mixes with a neutral picture: black, then the grey one, then flat middle grey.
            var source = Source.Sample(uv);
            var color = Lerp(Luminance(source.RGB), source.RGB * brightness, (Float3)saturation);
            return new Float4(Lerp(0.5f, color, (Float3)contrast), source.A);
        });

        return new EffectShader(Name, properties, pass) { Description = "Brightness, saturation and contrast.", Reach = _ => 0 };
    }
}

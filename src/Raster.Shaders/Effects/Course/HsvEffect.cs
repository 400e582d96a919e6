using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class HsvEffect
{
    private const string Name = "hsv";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var hue = properties.Range("_Hue", 0, -1, 1, "Added to the hue, in turns.");
        var saturation = properties.Range("_Saturation", 1, 0, 3);
        var value = properties.Range("_Value", 1, 0, 3);

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var source = Source.Sample(uv);
            var hsv = RgbToHsv(source.RGB);
            return new Float4(HsvToRgb(new Float3(hsv.X + hue, Saturate(hsv.Y * saturation), hsv.Z * value)), source.A);
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Turns the hue, and scales saturation and value.",
            Reach = _ => 0,
        };
    }
}

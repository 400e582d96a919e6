using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class EdgeDetectEffect
{
    private const string Name = "edge-detect";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var style = new EdgeStyle(properties);

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            // Sobel's kernels: a difference along one axis, smoothed 1, 2, 1 along the other.
            Float2 gradient = 0;
            for (int y = -1; y <= 1; y++)
            {
                for (int x = -1; x <= 1; x++)
                {
                    var luminance = Luminance(Source.Sample(uv + Source.TexelSize.XY * new Float2(x, y)).RGB);
                    gradient += luminance * new Float2(x * (2 - y * y), y * (2 - x * x));
                }
            }

            return style.Draw(Source.Sample(uv), Saturate(1 - Abs(gradient.X) - Abs(gradient.Y)));
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Draws lines where the brightness changes (Sobel).",
            Reach = _ => 2,
        };
    }
}

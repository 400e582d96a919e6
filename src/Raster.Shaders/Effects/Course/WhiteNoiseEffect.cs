using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>The usual formula: a random grey for each cell and moment. An integer hash stands in for frac(sin(x) * large).</summary>
internal static class WhiteNoiseEffect
{
    private const string Name = "white-noise";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var intensity = properties.Range("_Intensity", 0.3f, 0, 1);
        var size = properties.Range("_Size", 1, 1, 16, "A grain's side in pixels.");
        var speed = properties.Float("_Speed", 30, "Changes per second.");

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var (source, cell) = (Source.Sample(uv), Fragment.Position.XY / size);
            return new Float4(Lerp(source.RGB, Hash.Random(cell.X, cell.Y, Time.Y * speed), (Float3)intensity), source.A);
        });

        return new EffectShader(Name, properties, pass) { Description = "Television static.", Reach = _ => 0 };
    }
}

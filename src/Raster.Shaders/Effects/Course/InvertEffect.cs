using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class InvertEffect
{
    private const string Name = "invert";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var amount = properties.Range("_Amount", 1, 0, 1);

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var source = Source.Sample(uv);
            return new Float4(Lerp(source.RGB, 1 - Saturate(source.RGB), amount), source.A);
        });

        return new EffectShader(Name, properties, pass) { Description = "A negative.", Reach = _ => 0 };
    }
}

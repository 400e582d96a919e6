using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class ToneMapEffect
{
    private const string Name = "tone-map";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var exposure = properties.Range("_Exposure", 1, 0, 8, "Multiplies the colour first.");

        var pass = ShaderPass.FullScreen(Name, uv =>
        {
            var source = Source.Sample(uv);
            return new Float4(Aces(Max(source.RGB * exposure, 0)), source.A);
        });

        return new EffectShader(Name, properties, pass)
        {
            Description = "Brings an HDR picture into 0 to 1 along the ACES film curve. It is meant for linear colour.",
            Reach = _ => 0,
        };
    }
}

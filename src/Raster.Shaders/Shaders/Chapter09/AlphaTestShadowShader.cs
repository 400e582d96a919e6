using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class AlphaTestShadowShader
{
    private const string Name = "alpha-test-shadow";

    public static MaterialShader Create()
    {
        var test = AlphaTestShader.Create(Cull.Off);
        var (mainTex, cutoff) = (new ShaderProperties().Texture("_MainTex"), Uniform.Float("_Cutoff"));

        // The faces turned from the light cast too, or light that came in through a hole would pass through them.
        var caster = new ShaderPass(LightMode.ShadowCaster, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), mainTex.Transform(v.Uv)),
            fragment: uv =>
            {
                Clip(mainTex.Sample(uv).A - cutoff);
                return new FragmentOutput();
            },
            Name))
        {
            State = new RenderState { Cull = Cull.Off },
        };

        return new MaterialShader(Name, test.Properties, test.Passes[0], caster)
        {
            Description = "The two-sided alpha test, casting a shadow with the same holes from both sides.",
            Queue = test.Queue,
            RenderType = test.RenderType,
        };
    }
}

using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class FlowMapShader
{
    private const string Name = "flow-map";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var flowMap = properties.Texture(
            "_FlowMap", DefaultTexture.Gray, isData: true, description: "A direction in red and green; 0.5 is still.");
        var speed = properties.Float("_FlowSpeed", 1, "Cycles per second.");
        var power = properties.Float("_FlowPower", 1, "How far the texture is dragged in a cycle, in UV.");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (Uv: mainTex.Transform(v.Uv), FlowUv: flowMap.Transform(v.Uv))),
            fragment: i =>
            {
                // Two copies are dragged half a cycle apart, and each is invisible at the moment when it snaps back.
                var phase = Frac(Time.Y * speed);
                var flow = (flowMap.Sample(i.FlowUv).RG * 2 - 1) * power;
                Float4 first = mainTex.Sample(i.Uv - flow * phase), second = mainTex.Sample(i.Uv - flow * Frac(phase + 0.5f));
                return Lerp(first, second, Abs(phase - 0.5f) / 0.5f);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Makes a texture flow without end along the directions in a map.",
            Fallback = Fallbacks.Opaque,
        };
    }
}

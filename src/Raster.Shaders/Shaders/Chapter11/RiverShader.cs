using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class RiverShader
{
    private const string Name = "river";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var magnitude = properties.Float("_Magnitude", 1, "How far the mesh sways along its own x.");
        var frequency = properties.Float("_Frequency", 1, "Radians per second.");
        var inverseWavelength = properties.Float("_InvWaveLength", 10, "Radians per unit.");
        var speed = properties.Float("_Speed", 0.5f, "How fast the texture flows along v.");

        Float4 Sway(Float4 p) => p with
        {
            X = p.X + Sin(
                frequency * Time.Y + p.X * inverseWavelength + p.Y * inverseWavelength + p.Z * inverseWavelength) * magnitude,
        };

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(Sway(v.Position)), mainTex.Transform(v.Uv) + new Float2(0, Time.Y * speed)),
            fragment: uv => mainTex.Sample(uv) * new Float4(color.RGB, 1),
            Name))
        {
            State = new RenderState { Cull = Cull.Off, DepthWrite = false, Blend = BlendState.Transparent },
        };

        // A fallback's caster would give the shadow of the mesh at rest.
        var caster = new ShaderPass(LightMode.ShadowCaster, _ => Shader.Create(v => ObjectToClip(Sway(v.Position)), () => 0, Name))
        {
            State = new RenderState { Cull = Cull.Off },
        };

        return new MaterialShader(Name, properties, pass, caster)
        {
            Description = "Sways its vertices with a sine wave, and its shadow with them.",
            Queue = RenderQueue.Transparent,
            RenderType = "Transparent",
            BoundsPadding = values => Math.Abs(values.GetFloat("_Magnitude")),
        };
    }
}

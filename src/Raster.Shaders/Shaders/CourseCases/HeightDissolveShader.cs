using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class HeightDissolveShader
{
    private const string Name = "height-dissolve";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var noiseTex = properties.Texture("_NoiseTex", DefaultTexture.Gray, isData: true);
        var roughness = properties.Float("_BurningValue", 1, "How far white noise raises the cut.");
        var width = properties.Float("_BurningWidth", 0.01f, "The height of the glowing edge.");
        var offset = properties.Float("_BurningOffset", 0.55f, "How far below the mesh's origin the cut lies at its lowest.");
        var glow = properties.Color("_Color", description: "The edge's colour; more than 1 blooms.");
        var fresnelScale = properties.Range("_FresnelScale", 0, 0, 0.05f);
        var rimColor = properties.Color("_EdgeColor", Vector4.UnitW, "The rim light's colour.");

        // The height is the mesh's own, so that the cut moves with it.
        Float Cut(Float height, Float2 uv)
        {
            var above = height + offset - noiseTex.Sample(noiseTex.Transform(uv)).R * roughness;
            Clip(above);
            return above;
        }

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position),
                (Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), v.Uv, Height: v.Position.Y)),
            fragment: i =>
            {
                var fresnel = FresnelSchlick(fresnelScale, Saturate(Dot(Normalize(i.Normal), Normalize(ToCamera(i.Position)))));
                var color = mainTex.Sample(mainTex.Transform(i.Uv)).RGB + rimColor.RGB * fresnel;
                return new Float4(Select(Cut(i.Height, i.Uv) <= width, glow.RGB, color), 1);
            },
            Name));

        var caster = new ShaderPass(LightMode.ShadowCaster, _ => Shader.Create(
            v => (ObjectToClip(v.Position), (v.Uv, Height: v.Position.Y)), i => (Float4)Cut(i.Height, i.Uv), Name));

        return new MaterialShader(Name, properties, pass, caster)
        {
            Description = "Burns a mesh away from below, along a ragged glowing edge.",
        };
    }
}

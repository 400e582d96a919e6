using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class DissolveShader
{
    private const string Name = "dissolve";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var amount = properties.Range("_BurnAmount", 0, 0, 1);
        var lineWidth = properties.Range("_LineWidth", 0.1f, 0, 0.2f);
        var mainTex = properties.Texture("_MainTex");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var firstColor = properties.Color("_BurnFirstColor", new Vector4(1, 0, 0, 1), "Where the burning starts.");
        var secondColor = properties.Color("_BurnSecondColor", new Vector4(1, 0, 0, 1), "At the edge of a hole.");
        var burnMap = properties.Texture("_BurnMap", isData: true, description: "What is darkest in red burns first.");
        var bothSides = new RenderState { Cull = Cull.Off };

        Float Burn(Float2 uv)
        {
            var left = burnMap.Sample(uv).R - amount;
            Clip(left);
            return left;
        }

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v =>
            {
                var position = WorldPosition(v.Position);
                return (ObjectToClip(v.Position), (
                    ToLight: Mul(variant.ToLight(position), TangentToWorld(v.Normal, v.Tangent)), Position: position,
                    Normal: WorldNormal(v.Normal), Uv: mainTex.Transform(v.Uv), BumpUv: bumpMap.Transform(v.Uv),
                    BurnUv: burnMap.Transform(v.Uv)));
            },
            fragment: i =>
            {
                var heat = 1 - Smoothstep(0, lineWidth, Burn(i.BurnUv));
                var albedo = mainTex.Sample(i.Uv).RGB;
                var diffuse = LightColor.RGB * albedo * Lambert(UnpackNormal(bumpMap.Sample(i.BumpUv)), Normalize(i.ToLight));
                var lit = Ambient.RGB * albedo + diffuse * variant.Attenuation(i.Position, i.Normal);
                var embers = Pow(Lerp(firstColor.RGB, secondColor.RGB, heat), 5);
                return new Float4(Lerp(lit, embers, heat * Step(0.0001f, amount)), 1);
            },
            Name))
        {
            State = bothSides,
        };

        var caster = new ShaderPass(LightMode.ShadowCaster, _ => Shader.Create(
            v => (ObjectToClip(v.Position), burnMap.Transform(v.Uv)), uv => (Float4)Burn(uv), Name))
        {
            State = bothSides,
        };

        return new MaterialShader(Name, properties, pass, caster)
        {
            Description = "Burns holes where a noise texture is dark, in the shadow too.",
        };
    }
}

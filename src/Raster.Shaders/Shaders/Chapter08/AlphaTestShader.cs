using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class AlphaTestShader
{
    private const string Name = "alpha-test";

    public static MaterialShader Create() => Create(Cull.Back);

    public static MaterialShader Create(Cull cull)
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var cutoff = properties.Range("_Cutoff", 0.5f, 0, 1);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var texel = mainTex.Sample(i.Uv);
                Clip(texel.A - cutoff);
                var albedo = texel.RGB * color.RGB;
                var diffuse = LightColor.RGB * variant.Attenuation(i.Position, i.Normal) * albedo * Lambert(normal, toLight);
                return new Float4(Ambient.RGB * albedo + diffuse, 1);
            },
            Name))
        {
            State = new RenderState { Cull = cull },
        };

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Drops the pixels where the texture's alpha is below a cutoff.",
            Queue = RenderQueue.AlphaTest,
            RenderType = "TransparentCutout",
            Fallback = Fallbacks.Cutout,
        };
    }
}

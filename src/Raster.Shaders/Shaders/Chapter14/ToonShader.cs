using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class ToonShader
{
    private const string Name = "toon";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var ramp = properties.Texture("_Ramp");
        var width = properties.Range("_Outline", 0.1f, 0, 1, "The outline's width in world units.");
        var outlineColor = properties.Color("_OutlineColor", Vector4.UnitW);
        var specularColor = properties.Color("_Specular");
        var specularScale = properties.Range("_SpecularScale", 0.01f, 0, 0.1f);

        // The back faces, pushed outward in view space. Flattening the normal keeps them from poking through the front.
        var outline = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v =>
            {
                var outward = Mul((Float3x3)MatrixITMV, v.Normal) with { Z = -0.5f };
                return Mul(MatrixP, Mul(MatrixMV, v.Position) + new Float4(Normalize(outward), 0) * width);
            },
            fragment: () => new Float4(outlineColor.RGB, 1),
            "toon outline"))
        {
            Name = "OUTLINE",
            State = new RenderState { Cull = Cull.Front },
        };

        var lit = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv))),
            fragment: i =>
            {
                var normal = Normalize(i.Normal);
                var toLight = Normalize(variant.ToLight(i.Position));
                var halfway = Normalize(toLight + Normalize(ToCamera(i.Position)));
                var albedo = mainTex.Sample(i.Uv).RGB * color.RGB;
                var attenuation = variant.Attenuation(i.Position, i.Normal);
                var tone = HalfLambert(normal, toLight) * attenuation;
                var diffuse = LightColor.RGB * albedo * ramp.Sample(tone).RGB;

                // A hard threshold would alias; fwidth says how far the cosine moves in one pixel.
                var cosine = Dot(normal, halfway);
                var edge = Fwidth(cosine) * 2;
                var specular = specularColor.RGB * Smoothstep(-edge, edge, cosine + specularScale - 1) * Step(0.0001f, specularScale);
                return new Float4(Ambient.RGB * albedo + diffuse + specular * attenuation, 1);
            },
            Name));

        return new MaterialShader(Name, properties, outline, lit)
        {
            Description = "Cartoon shading: an outline, a ramp for the diffuse light and a crisp highlight.",
            Fallback = Fallbacks.Opaque,
            BoundsPadding = values => Math.Abs(values.GetFloat("_Outline")),
        };
    }
}

using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>Shadow casters to use as a <see cref="MaterialShader.Fallback"/>.</summary>
public static class Fallbacks
{
    /// <summary>Casts the mesh's own shape, like Unity's VertexLit, Diffuse and Specular.</summary>
    public static MaterialShader Opaque { get; } = new("opaque caster", [], new ShaderPass(LightMode.ShadowCaster, static _ =>
        Shader.Create(v => Engine.ObjectToClip(v.Position), () => 0, "shadow caster")));

    /// <summary>Leaves holes where <c>_MainTex</c>'s alpha times <c>_Color</c>'s is below <c>_Cutoff</c>.</summary>
    public static MaterialShader Cutout => field ??= CreateCutout();

    private static MaterialShader CreateCutout()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var cutoff = properties.Float("_Cutoff", 0.5f);
        return new MaterialShader("cutout caster", properties, new ShaderPass(LightMode.ShadowCaster, _ => Shader.Create(
            vertex: v => (Engine.ObjectToClip(v.Position), mainTex.Transform(v.Uv)),
            fragment: uv =>
            {
                Clip(mainTex.Sample(uv).A * color.A - cutoff);
                return new Float4(0, 0, 0, 0);
            },
            "cutout shadow caster")));
    }
}

using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class CelShader
{
    private const string Name = "cel";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var shadowColor = properties.Color("_ShadowColor", new Vector4(0.55f, 0.5f, 0.7f, 1), "Multiplies the dark side.");
        var diffuseStep = properties.Range("_StepValue", 0.5f, 0, 1, "The half Lambert at which the light side starts.");
        var specularColor = properties.Color("_Specular");
        var specularStep = properties.Range("_SpecularStep", 0.99f, 0, 1, "The N.H at which the highlight starts.");
        var rimColor = properties.Color("_RimColor", new Vector4(0.25f, 0.25f, 0.25f, 1));
        var rimStep = properties.Range("_RimStep", 0.65f, 0, 1, "The 1 - N.V at which the rim starts.");
        var viewColor = properties.Color("_ViewLightColor", new Vector4(0.08f, 0.08f, 0.08f, 1));
        var viewStep = properties.Range("_ViewLightStep", 0.9f, 0, 1, "The N.V at which the view light starts.");
        var width = properties.Float("_OutlineWidth", 1, "In hundredths of the mesh's units.");
        var outlineColor = properties.Color("_OutlineColor", Vector4.UnitW);

        var lit = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var (facing, attenuation) = (Dot(normal, toCamera), variant.Attenuation(i.Position, i.Normal));
                var side = Step(diffuseStep, HalfLambert(normal, toLight)) * attenuation;
                var diffuse = mainTex.Sample(i.Uv).RGB * color.RGB * Lerp(shadowColor.RGB, LightColor.RGB, side);
                var specular = specularColor.RGB * (Step(specularStep, Dot(normal, Normalize(toLight + toCamera))) * side);
                return new Float4(
                    diffuse + specular + rimColor.RGB * Step(rimStep, 1 - facing) + viewColor.RGB * Step(viewStep, facing), 1);
            },
            Name));

        return new MaterialShader(Name, properties, lit, Outline(v => v.Normal * width, outlineColor))
        {
            Description = "Cel shading, in which the diffuse light, highlight, rim and view light are each cut to a hard edge.",
            Fallback = Fallbacks.Opaque,
            BoundsPadding = values => Math.Abs(values.GetFloat("_OutlineWidth")) * 0.01f,
        };
    }

    /// <summary>The back faces, each vertex moved by a hundredth of a vector in object space.</summary>
    public static ShaderPass Outline(Func<Vertex, Float3> push, Float4 color) => new(LightMode.Always, _ => Shader.Create(
        v => ObjectToClip(v.Position + new Float4(push(v) * 0.01f, 0)), () => new Float4(color.RGB, 1), "outline"))
    {
        Name = "OUTLINE",
        State = new RenderState { Cull = Cull.Front },
    };
}

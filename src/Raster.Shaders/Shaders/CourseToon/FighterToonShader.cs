using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

/// <summary>
/// The Guilty Gear material. A vertex colour's red below one half keeps the surface in shadow, and its alpha scales the outline.
/// </summary>
internal static class FighterToonShader
{
    private const string Name = "fighter-toon";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var baseMap = properties.Texture("_BaseMap", description: "Its tiling serves all four textures.");
        var shadowMap = properties.Texture("_ShadowMap", DefaultTexture.Gray, description: "Multiplies the dark side.");
        var lightMap = properties.Texture("_LightMap", isData: true, description:
            "Red of 255: cloth to 60, leather to 190, then metal. Green shifts the terminator, blue scales highlights, alpha draws lines.");
        var lineMap = properties.Texture("_LineMap", description: "Marks of wear.");
        var lineIntensity = properties.Range("_LineIntensity", 0, 0, 1);
        var threshold = properties.Range("_LightThreshold", 0.5f, -2, 2);
        var rampOffset = properties.Range("_RampOffset", 0, -2, 2);
        var darkIntensity = properties.Range("_DarkIntensity", 0, 0, 1, "1 makes the dark side as bright as the light one.");
        var specularIntensity = properties.Float("_SpecularIntensity", 1);
        var specularPower = properties.Float("_SpecularPowerValue", 20);
        var (metal, leather, cloth) = (Band("_MetallicStepSpecular"), Band("_LeatherStepSpecular"), Band("_CommonStepSpecular"));
        var rim = Band("_Rim");
        var brightness = properties.Float("_LumIntensity", 1);
        var width = properties.Float("_OutlineScale", 1, "In hundredths of the mesh's units.");
        var outlineColor = properties.Color("_OutlineColor", Vector4.UnitW);

        (Float Width, Float Intensity) Band(string name) =>
            (properties.Float(name + "Width", 0.5f), properties.Float(name + "Intensity", 0.3f));

        var lit = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: baseMap.Transform(v.Uv),
                    Occlusion: v.Color.R)),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var masks = variant.HasTexture(lightMap.Name) ? lightMap.Sample(i.Uv) : new Float4(0, 0.5f, 0, 1);
                var albedo = baseMap.Sample(i.Uv).RGB * masks.A;
                albedo = Lerp(albedo, albedo * lineMap.Sample(i.Uv).RGB, lineIntensity);

                var tone = HalfLambert(normal, toLight) + rampOffset + (masks.G * 2 - 1);
                var side = Step(threshold, Select(i.Occlusion > 0.5f, tone, 0));
                var diffuse = Lerp(Lerp(shadowMap.Sample(i.Uv).RGB * albedo, albedo, darkIntensity), albedo, side);

                // Metal gains an upright streak. Cloth and leather trade their highlight for a patch that faces the viewer.
                var (layer, shine) = (masks.R * 255, masks.B * 255);
                var (sideways, facing) = (Abs(Mul((Float3x3)MatrixV, normal).X), Dot(normal, toCamera));
                var specular = BlinnPhong(normal, toLight, toCamera, specularPower) * specularIntensity * masks.B;
                specular += Select(layer > 190, Step(sideways, metal.Width) * metal.Intensity, 0);
                specular = Select(
                    layer > 0 & layer <= 60 & shine > 0 & shine < 180, Step(1 - cloth.Width, facing) * cloth.Intensity, specular);
                specular = Select(
                    layer > 60 & layer <= 190 & shine > 180, Step(1 - leather.Width, facing) * leather.Intensity, specular);

                var rimLight = Step(1 - rim.Width, sideways) * rim.Intensity * (1 - side);
                return new Float4((diffuse + specular * albedo + rimLight * albedo) * brightness, 1);
            },
            Name));

        var outline = CelShader.Outline(v => v.Attribute("smoothNormal").XYZ * width * v.Color.A, outlineColor);
        return new MaterialShader(Name, properties, lit, outline)
        {
            Description =
                "A fighting game's toon shading, steered by painted maps and vertex colours, outlined along smoothed normals.",
            Fallback = Fallbacks.Opaque,
            BoundsPadding = values => Math.Abs(values.GetFloat("_OutlineScale")) * 0.01f,
        };
    }
}

using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>All of glTF's metallic-roughness material, and the specular workflow. A map that is not set costs nothing.</summary>
internal sealed class PbrShader
{
    private const string Name = "pbr";
    private const int Mask = 1, Blend = 2;

    private readonly ShaderProperties properties = [];
    private readonly TextureProperty baseMap, metallicRoughnessMap, specularMap, normalMap, occlusionMap, emissionMap;
    private readonly Float4 baseColor, specularColor, emissionColor;
    private readonly Float metallic, roughness, normalScale, occlusionStrength, emissionStrength, cutoff;

    private PbrShader()
    {
        baseMap = properties.Texture("_MainTex");
        baseColor = properties.Color("_BaseColor", description: "Multiplies _MainTex and the vertex colours.");
        properties.Choice("_Workflow", ["metallic", "specular"]);
        metallic = properties.Range("_Metallic", 0, 0, 1);
        roughness = properties.Range("_Roughness", 0.5f, 0, 1);
        metallicRoughnessMap = properties.Texture(
            "_MetallicRoughnessMap", isData: true, description: "Roughness in green, metallic in blue.");
        specularColor = properties.Color("_SpecColor", new Vector4(0.22f, 0.22f, 0.22f, 1), "Reflectance in the specular workflow.");
        specularMap = properties.Texture(
            "_SpecGlossMap", description: "Multiplies _SpecColor; its alpha multiplies 1 - _Roughness.");
        normalMap = properties.Texture("_BumpMap", DefaultTexture.Bump, description: "Tangent-space normals, with green up.");
        normalScale = properties.Float("_BumpScale", 1);
        occlusionMap = properties.Texture("_OcclusionMap", isData: true, description: "The share of ambient light, in red.");
        occlusionStrength = properties.Range("_OcclusionStrength", 1, 0, 1);
        emissionMap = properties.Texture("_EmissionMap");
        emissionColor = properties.Color("_EmissionColor", Vector4.UnitW);
        emissionStrength = properties.Float("_EmissionStrength", 1);
        properties.Choice("_AlphaMode", ["opaque", "mask", "blend"]);
        cutoff = properties.Range("_Cutoff", 0.5f, 0, 1);
        properties.Range("_DoubleSided", 0, 0, 1, "1 draws and lights back faces too.");
        properties.Range("_Unlit", 0, 0, 1, "1 shows the base colour as it is.");
    }

    public static MaterialShader Create()
    {
        var pbr = new PbrShader();
        var unlit = new SurfaceShader(pbr.Unlit, new SurfaceLighting(static (s, _) => new Float4(0, 0, 0, s.Alpha)))
        {
            Name = Name,
            State = StateOf,
            HasAmbient = false,
            IsEnabled = static values => values.GetFloat("_Unlit") != 0,
        };
        ShaderPass[] passes =
        [
            .. pbr.Lit(SurfaceLighting.Standard, workflow: 0),
            .. pbr.Lit(SurfaceLighting.StandardSpecular, workflow: 1),
            .. unlit.CreatePasses().Where(pass => pass.LightMode != LightMode.ForwardAdd),
        ];
        return new MaterialShader(Name, pbr.properties, passes)
        {
            Description = "Physically based shading, as in glTF, with image-based lighting.",
            QueueOf = static values => values.GetFloat("_AlphaMode") switch
            {
                Mask => RenderQueue.AlphaTest,
                Blend => RenderQueue.Transparent,
                _ => RenderQueue.Geometry,
            },
        };
    }

    private static RenderState StateOf(PropertyValues values)
    {
        var state = new RenderState { Cull = values.GetFloat("_DoubleSided") != 0 ? Cull.Off : Cull.Back };
        return values.GetFloat("_AlphaMode") == Blend ? state with { Blend = BlendState.Transparent, DepthWrite = false } : state;
    }

    private static Float2 UvOf(TextureProperty map, SurfaceInput input)
    {
        var uv = (input.Variant.UsesSecondUv(map.Name) ? input.Vertex.Uv2 : input.Vertex.Uv) * map.ST.XY;
        var (cos, sin) = (map.Rotation.X, map.Rotation.Y);
        return (input.Variant.IsRotated(map.Name) ? new Float2(cos * uv.X - sin * uv.Y, sin * uv.X + cos * uv.Y) : uv) + map.ST.ZW;
    }

    private static Float4 Read(TextureProperty map, SurfaceInput input) =>
        input.Variant.HasTexture(map.Name) ? map.Sample(UvOf(map, input)) : 1;

    private IReadOnlyList<ShaderPass> Lit(SurfaceLighting lighting, int workflow) =>
        new SurfaceShader(input => Describe(input, isSpecular: workflow == 1), lighting)
        {
            Name = Name,
            State = StateOf,
            IsEnabled = values => values.GetFloat("_Unlit") == 0 && values.GetFloat("_Workflow") == workflow,
        }.CreatePasses();

    private Surface Unlit(SurfaceInput input)
    {
        var color = BaseColor(input);
        return new Surface { Emission = color.RGB, Alpha = color.A };
    }

    private Surface Describe(SurfaceInput input, bool isSpecular)
    {
        Float4 color = BaseColor(input), packed = Read(metallicRoughnessMap, input), specular = Read(specularMap, input);
        return new Surface
        {
            Albedo = color.RGB,
            Alpha = color.A,
            Normal = Normal(input),
            Metallic = Saturate(metallic * packed.B),
            Roughness = isSpecular ? 1 - (1 - roughness) * specular.A : roughness * packed.G,
            Specular = specularColor.RGB * specular.RGB,
            Occlusion = Lerp(1, Read(occlusionMap, input).R, occlusionStrength),
            Emission = emissionColor.RGB * emissionStrength * Read(emissionMap, input).RGB,
        };
    }

    private Float4 BaseColor(SurfaceInput input)
    {
        var color = baseColor * Read(baseMap, input) * (input.Variant.HasColors ? input.Vertex.Color : 1);
        float mode = input.Variant.Constant("_AlphaMode");
        if (mode == Mask)
        {
            Clip(color.A - cutoff);
        }

        return new Float4(color.RGB, mode == Blend ? color.A : 1);
    }

    private Float3 Normal(SurfaceInput input)
    {
        var normal = input.Variant.HasTexture(normalMap.Name)
            ? input.FromTangentSpace(
                (Read(normalMap, input).XYZ * 2 - 1) * new Float3(normalScale, normalScale, 1), UvOf(normalMap, input))
            : input.Normal;
        return input.Variant.HasNormals && input.Variant.Constant("_DoubleSided") != 0
            ? Select(Fragment.IsFrontFace, normal, -normal)
            : normal;
    }
}

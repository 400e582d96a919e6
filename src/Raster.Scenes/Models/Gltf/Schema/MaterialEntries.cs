using System.Numerics;

namespace Raster.Scenes;

internal enum MaterialAlphaMode
{
    Opaque,
    Mask,
    Blend,
}

/// <summary>A material, with its extensions.</summary>
internal sealed class MaterialEntry(GltfObject json)
{
    public string? Name { get; } = json.Text("name");

    public MetallicRoughnessEntry MetallicRoughness { get; } = new(json.Object("pbrMetallicRoughness"));

    public TextureInfoEntry? NormalTexture { get; } = TextureInfoEntry.Of(json, "normalTexture");

    public float NormalScale { get; } = json.Object("normalTexture").Number("scale", 1);

    public TextureInfoEntry? OcclusionTexture { get; } = TextureInfoEntry.Of(json, "occlusionTexture");

    public float OcclusionStrength { get; } = json.Object("occlusionTexture").Number("strength", 1);

    public TextureInfoEntry? EmissiveTexture { get; } = TextureInfoEntry.Of(json, "emissiveTexture");

    public Vector3 EmissiveFactor { get; } = json.Vector("emissiveFactor", Vector3.Zero);

    public MaterialAlphaMode AlphaMode { get; } = json.Constant("alphaMode", MaterialAlphaMode.Opaque);

    public float AlphaCutoff { get; } = json.Number("alphaCutoff", 0.5f);

    public bool DoubleSided { get; } = json.Flag("doubleSided");

    public bool Unlit { get; } = json.Extension("KHR_materials_unlit").Exists;

    public float EmissiveStrength { get; } = json.Extension("KHR_materials_emissive_strength").Number("emissiveStrength", 1);

    public SpecularGlossinessEntry? SpecularGlossiness { get; } =
        json.Extension("KHR_materials_pbrSpecularGlossiness").As(extension => new SpecularGlossinessEntry(extension));

    public TransmissionEntry Transmission { get; } = new(json.Extension("KHR_materials_transmission"));
}

/// <summary>The core shading model.</summary>
internal sealed class MetallicRoughnessEntry(GltfObject json)
{
    public Vector4 BaseColorFactor { get; } = json.Vector("baseColorFactor", Vector4.One);

    public TextureInfoEntry? BaseColorTexture { get; } = TextureInfoEntry.Of(json, "baseColorTexture");

    public float MetallicFactor { get; } = json.Number("metallicFactor", 1);

    public float RoughnessFactor { get; } = json.Number("roughnessFactor", 1);

    public TextureInfoEntry? Texture { get; } = TextureInfoEntry.Of(json, "metallicRoughnessTexture");
}

/// <summary>KHR_materials_pbrSpecularGlossiness.</summary>
internal sealed class SpecularGlossinessEntry(GltfObject json)
{
    public Vector4 DiffuseFactor { get; } = json.Vector("diffuseFactor", Vector4.One);

    public TextureInfoEntry? DiffuseTexture { get; } = TextureInfoEntry.Of(json, "diffuseTexture");

    public float GlossinessFactor { get; } = json.Number("glossinessFactor", 1);

    public TextureInfoEntry? Texture { get; } = TextureInfoEntry.Of(json, "specularGlossinessTexture");
}

/// <summary>KHR_materials_transmission.</summary>
internal sealed class TransmissionEntry(GltfObject json)
{
    public float Factor { get; } = json.Number("transmissionFactor");

    public TextureInfoEntry? Texture { get; } = TextureInfoEntry.Of(json, "transmissionTexture");
}

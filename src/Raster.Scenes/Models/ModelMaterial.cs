using System.Numerics;

namespace Raster.Scenes;

internal enum ModelAlpha
{
    Opaque,
    Mask,
    Blend,
}

/// <summary>A surface as glTF describes it, with linear colours. The other formats' materials are converted to this.</summary>
internal sealed class ModelMaterial(string name)
{
    /// <summary>For geometry that names no material.</summary>
    public static readonly ModelMaterial Default = new("default") { BaseColor = new(0.5f, 0.5f, 0.5f, 1), IsStandIn = true };

    public string Name { get; } = name;

    public Vector4 BaseColor { get; set; } = Vector4.One;

    public float Metallic { get; set; }

    public float Roughness { get; set; } = 0.5f;

    public Vector3 Emission { get; set; }

    public float NormalScale { get; set; } = 1;

    public float OcclusionStrength { get; set; } = 1;

    public ModelAlpha Alpha { get; set; }

    public float Cutoff { get; set; } = 0.5f;

    /// <summary>True unless the format says otherwise, because OBJ, STL and PLY files are often wound at random.</summary>
    public bool DoubleSided { get; set; } = true;

    public bool Unlit { get; set; }

    /// <summary>Whether the file gives no colour, so that any vertex colours are shown as they are.</summary>
    public bool IsStandIn { get; init; }

    public ModelTexture? BaseColorMap { get; set; }

    /// <summary>Roughness in green and metalness in blue.</summary>
    public ModelTexture? MetallicRoughnessMap { get; set; }

    public ModelTexture? NormalMap { get; set; }

    public ModelTexture? OcclusionMap { get; set; }

    public ModelTexture? EmissionMap { get; set; }

    /// <summary>MTL keeps opacity in an image of its own.</summary>
    public ModelTexture? OpacityMap { get; set; }

    /// <summary>MTL keeps roughness in an image of its own.</summary>
    public ModelTexture? RoughnessMap { get; set; }

    /// <summary>MTL keeps metalness in an image of its own.</summary>
    public ModelTexture? MetallicMap { get; set; }

    /// <summary>MTL's bump maps should hold heights, but as often hold normals.</summary>
    public bool NormalMapMayBeHeights { get; set; }

    public IEnumerable<ModelTexture> Maps =>
        new[] { BaseColorMap, MetallicRoughnessMap, NormalMap, OcclusionMap, EmissionMap, OpacityMap, RoughnessMap,
            MetallicMap }.OfType<ModelTexture>();

    /// <summary>A copy whose maps are read as before, but all from one image.</summary>
    public ModelMaterial WithEveryImage(ModelImage image)
    {
        var copy = (ModelMaterial)MemberwiseClone();
        copy.BaseColorMap = Replace(BaseColorMap);
        copy.MetallicRoughnessMap = Replace(MetallicRoughnessMap);
        copy.NormalMap = Replace(NormalMap);
        copy.OcclusionMap = Replace(OcclusionMap);
        copy.EmissionMap = Replace(EmissionMap);
        copy.OpacityMap = Replace(OpacityMap);
        copy.RoughnessMap = Replace(RoughnessMap);
        copy.MetallicMap = Replace(MetallicMap);
        return copy;

        ModelTexture? Replace(ModelTexture? map) => map is null ? null : map with { Image = image };
    }
}

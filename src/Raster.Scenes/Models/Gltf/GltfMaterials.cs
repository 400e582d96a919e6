using System.Numerics;

namespace Raster.Scenes;

/// <summary>Converts glTF's materials.</summary>
internal sealed class GltfMaterials(RootEntry root, ModelImage[] images)
{
    public ModelMaterial Convert(MaterialEntry source, int number)
    {
        var material = new ModelMaterial(string.IsNullOrEmpty(source.Name) ? $"{number}" : source.Name)
        {
            NormalMap = MapOf(source.NormalTexture),
            NormalScale = source.NormalScale,
            OcclusionMap = MapOf(source.OcclusionTexture),
            OcclusionStrength = source.OcclusionStrength,
            Emission = source.EmissiveFactor * source.EmissiveStrength,
            EmissionMap = MapOf(source.EmissiveTexture),
            Alpha = source.AlphaMode switch
            {
                MaterialAlphaMode.Blend => ModelAlpha.Blend,
                MaterialAlphaMode.Mask => ModelAlpha.Mask,
                _ => ModelAlpha.Opaque,
            },
            Cutoff = source.AlphaCutoff,
            DoubleSided = source.DoubleSided,
            Unlit = source.Unlit,
        };
        if (source.SpecularGlossiness is { } glossy)
        {
            SetSurface(material, glossy);
        }
        else
        {
            SetSurface(material, source.MetallicRoughness);
        }

        SetTransmission(material, source.Transmission);
        return material;
    }

    /// <summary>Glass is not refracted, but an opaque window would hide what the model was made to show.</summary>
    private static void SetTransmission(ModelMaterial material, TransmissionEntry transmission)
    {
        float clear = transmission.Texture is null ? transmission.Factor : 0;
        material.BaseColor = material.BaseColor with { W = material.BaseColor.W * (1 - 0.7f * clear) };
        if (clear > 0)
        {
            material.Alpha = ModelAlpha.Blend;
        }
    }

    private static SamplerState SamplerOf(SamplerEntry? sampler) => sampler is null ? default : new SamplerState
    {
        Filter = sampler switch
        {
            { MagFilter: SamplerFilter.Nearest } => TextureFilter.Point,
            { MinFilter: SamplerFilter.LinearMipmapNearest or SamplerFilter.NearestMipmapNearest } => TextureFilter.Bilinear,
            _ => TextureFilter.Trilinear,
        },
        IgnoreMipmaps = sampler.MinFilter is SamplerFilter.Nearest or SamplerFilter.Linear,
        WrapU = WrapOf(sampler.WrapS),
        WrapV = WrapOf(sampler.WrapT),
    };

    private static TextureWrap WrapOf(SamplerWrap wrap) => wrap switch
    {
        SamplerWrap.ClampToEdge => TextureWrap.Clamp,
        SamplerWrap.MirroredRepeat => TextureWrap.Mirror,
        _ => TextureWrap.Repeat,
    };

    private void SetSurface(ModelMaterial material, MetallicRoughnessEntry surface)
    {
        material.BaseColor = surface.BaseColorFactor;
        material.BaseColorMap = MapOf(surface.BaseColorTexture);
        material.Metallic = surface.MetallicFactor;
        material.Roughness = surface.RoughnessFactor;
        material.MetallicRoughnessMap = MapOf(surface.Texture);
    }

    /// <summary>Of the retired specular-glossiness model, the diffuse colour and the gloss are kept.</summary>
    private void SetSurface(ModelMaterial material, SpecularGlossinessEntry surface)
    {
        material.BaseColor = surface.DiffuseFactor;
        material.BaseColorMap = MapOf(surface.DiffuseTexture);
        material.Metallic = 0;
        material.Roughness = 1 - surface.GlossinessFactor * (MapOf(surface.Texture) is null ? 1 : 0.5f);
    }

    private ModelTexture? MapOf(TextureInfoEntry? info)
    {
        if (info?.Texture.In(root.Textures) is not { Source: { } image } texture)
        {
            return null;
        }

        var map = new ModelTexture(image.In(images))
        {
            Sampler = SamplerOf(texture.Sampler?.In(root.Samplers)),
            UvSet = info.TexCoord,
        };
        if (info.Transform is not { } transform)
        {
            return map;
        }

        // The transform is about the top left corner with v downward; this is the same about the bottom left with v upward.
        var (sin, cos) = ExactMath.SinCos(transform.Rotation);
        return map with
        {
            UvSet = transform.TexCoord ?? map.UvSet,
            Scale = transform.Scale,
            Rotation = transform.Rotation,
            Offset = new Vector2(
                (float)(transform.Offset.X + sin * transform.Scale.Y), (float)(1 - transform.Offset.Y - cos * transform.Scale.Y)),
        };
    }
}

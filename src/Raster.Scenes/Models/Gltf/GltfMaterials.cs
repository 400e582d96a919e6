using System.Numerics;
using SharpGLTF.Schema2;

namespace Raster.Scenes;

/// <summary>Converts glTF's materials.</summary>
internal static class GltfMaterials
{
    public static ModelMaterial Convert(SharpGLTF.Schema2.Material source, ModelImage[] images)
    {
        var channels = source.Channels.DistinctBy(channel => channel.Key).ToDictionary(channel => channel.Key);
        bool glossy = channels.ContainsKey("Diffuse");
        string color = glossy ? "Diffuse" : "BaseColor";
        var tint = channels.TryGetValue(color, out var channel) ? channel.Color : Vector4.One;

        // Glass is not refracted, but an opaque window would hide what the model was made to show.
        float clear = channels.TryGetValue("Transmission", out var glass) && glass.Texture is null
            ? glass.GetFactor("TransmissionFactor")
            : 0;
        return new ModelMaterial(string.IsNullOrEmpty(source.Name) ? $"{source.LogicalIndex}" : source.Name)
        {
            BaseColor = tint with { W = tint.W * (1 - 0.7f * clear) },
            BaseColorMap = Map(color),

            // Of the retired specular-glossiness model, the diffuse colour and the gloss are kept.
            Metallic = glossy ? 0 : Factor("MetallicRoughness", "MetallicFactor"),
            Roughness = !glossy ? Factor("MetallicRoughness", "RoughnessFactor")
                : 1 - Factor("SpecularGlossiness", "GlossinessFactor") * (Map("SpecularGlossiness") is null ? 1 : 0.5f),
            MetallicRoughnessMap = glossy ? null : Map("MetallicRoughness"),
            NormalMap = Map("Normal"),
            NormalScale = Factor("Normal", "NormalScale"),
            OcclusionMap = Map("Occlusion"),
            OcclusionStrength = Factor("Occlusion", "OcclusionStrength"),
            Emission = channels["Emissive"].Color.AsVector3() * Factor("Emissive", "EmissiveStrength"),
            EmissionMap = Map("Emissive"),
            Alpha = source.Alpha == AlphaMode.BLEND || clear > 0
                ? ModelAlpha.Blend
                : source.Alpha == AlphaMode.MASK ? ModelAlpha.Mask : ModelAlpha.Opaque,
            Cutoff = source.AlphaCutoff,
            DoubleSided = source.DoubleSided,
            Unlit = source.Unlit,
        };

        float Factor(string key, string name) => channels.TryGetValue(key, out var found) ? found.GetFactor(name) : 1;

        ModelTexture? Map(string key) => channels.TryGetValue(key, out var found) ? MapOf(found, images) : null;
    }

    private static ModelTexture? MapOf(MaterialChannel channel, ModelImage[] images)
    {
        // An extension's image comes first, but of those only WebP can be read.
        if ((channel.Texture?.FallbackImage ?? channel.Texture?.PrimaryImage) is not { } image)
        {
            return null;
        }

        var map = new ModelTexture(images[image.LogicalIndex])
        {
            Sampler = SamplerOf(channel.TextureSampler),
            UvSet = channel.TextureCoordinate,
        };
        if (channel.TextureTransform is not { } transform)
        {
            return map;
        }

        // The transform is about the top left corner with v downward; this is the same about the bottom left with v upward.
        var (sin, cos) = ExactMath.SinCos(transform.Rotation);
        return map with
        {
            UvSet = transform.TextureCoordinateOverride ?? map.UvSet,
            Scale = transform.Scale,
            Rotation = transform.Rotation,
            Offset = new Vector2(
                (float)(transform.Offset.X + sin * transform.Scale.Y), (float)(1 - transform.Offset.Y - cos * transform.Scale.Y)),
        };
    }

    private static SamplerState SamplerOf(TextureSampler? sampler) => sampler is null ? default : new SamplerState
    {
        Filter = sampler.MagFilter == TextureInterpolationFilter.NEAREST ? TextureFilter.Point
            : sampler.MinFilter is TextureMipMapFilter.LINEAR_MIPMAP_NEAREST or TextureMipMapFilter.NEAREST_MIPMAP_NEAREST
                ? TextureFilter.Bilinear
            : TextureFilter.Trilinear,
        IgnoreMipmaps = sampler.MinFilter is TextureMipMapFilter.NEAREST or TextureMipMapFilter.LINEAR,
        WrapU = WrapOf(sampler.WrapS),
        WrapV = WrapOf(sampler.WrapT),
    };

    private static TextureWrap WrapOf(TextureWrapMode mode) =>
        mode switch
        {
            TextureWrapMode.CLAMP_TO_EDGE => TextureWrap.Clamp,
            TextureWrapMode.MIRRORED_REPEAT => TextureWrap.Mirror,
            _ => TextureWrap.Repeat,
        };
}

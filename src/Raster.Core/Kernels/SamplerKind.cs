using Raster.Textures;

namespace Raster.Kernels;

/// <summary>What a kernel must know about a bound texture when it is compiled. Sizes and texels are read as it runs.</summary>
internal readonly record struct SamplerKind(PixelFormat Format, bool IsCube, bool IsSolid, bool HasMipmaps, SamplerState State)
{
    public static SamplerKind Of(in TextureBinding binding) =>
        new(binding.Texture.Format, binding.Texture.IsCube, binding.IsSolid, binding.Levels > 1, binding.IsSolid
            ? default
            : binding.State);

    public bool IsAnisotropic => State is { Anisotropy: > 1, Filter: not TextureFilter.Point } && !IsCube;

    /// <summary>Whether an automatic read looks at the neighbouring pixels.</summary>
    public bool NeedsDerivatives => HasMipmaps || IsAnisotropic;
}

using Raster.Textures;

namespace Raster.Kernels;

/// <summary>What a kernel must know about a bound texture when it is compiled. Sizes and texels are read as it runs.</summary>
internal readonly record struct SamplerKind(PixelFormat Format, bool IsCube, bool IsSolid, bool HasMipmaps, SamplerState State)
{
    public bool IsAnisotropic => State.IsAnisotropic(IsCube);

    /// <summary>Whether an automatic read looks at the neighbouring pixels.</summary>
    public bool NeedsDerivatives => HasMipmaps || IsAnisotropic;

    public static SamplerKind Of(in TextureBinding binding)
    {
        // Every sampler reads a solid texture alike, so they all share one kernel.
        var state = binding.IsSolid ? default : binding.State;
        return new SamplerKind(binding.Texture.Format, binding.Texture.IsCube, binding.IsSolid, binding.Levels > 1, state);
    }
}

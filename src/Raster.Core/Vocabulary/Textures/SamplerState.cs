namespace Raster;

/// <summary>How texels are mixed.</summary>
public enum TextureFilter
{
    /// <summary>Four texels from each of the two nearest mip levels.</summary>
    Trilinear,

    /// <summary>Four texels from the nearest mip level.</summary>
    Bilinear,

    /// <summary>One texel from the nearest mip level.</summary>
    Point,
}

/// <summary>What lies outside UV 0 to 1.</summary>
public enum TextureWrap
{
    /// <summary>The texture again.</summary>
    Repeat,

    /// <summary>Its edge.</summary>
    Clamp,

    /// <summary>Its reflection.</summary>
    Mirror,
}

/// <summary>How a texture is read. The default is trilinear and repeating, with the texture's mipmaps.</summary>
public readonly record struct SamplerState
{
    /// <summary>A filter, and one wrap mode for both axes.</summary>
    public SamplerState(TextureFilter filter, TextureWrap wrap = TextureWrap.Repeat)
    {
        Filter = filter;
        WrapU = wrap;
        WrapV = wrap;
    }

    /// <summary>How texels are mixed.</summary>
    public TextureFilter Filter { get; init => field = Checked.Defined(value); }

    /// <summary>The wrap mode across.</summary>
    public TextureWrap WrapU { get; init => field = Checked.Defined(value); }

    /// <summary>The wrap mode upward.</summary>
    public TextureWrap WrapV { get; init => field = Checked.Defined(value); }

    /// <summary>Reads level 0 alone, even if the texture has more.</summary>
    public bool IgnoreMipmaps { get; init; }

    /// <summary>The most filtered reads along a slanted footprint, from 1 to 16. Only 2D textures use more than one.</summary>
    public int Anisotropy { get => field + 1; init => field = Checked.InRange(value, 1, 16) - 1; }

    /// <summary>Whether a texture of this shape gets several reads along a slanted footprint.</summary>
    internal bool IsAnisotropic(bool isCube) => Anisotropy > 1 && Filter != TextureFilter.Point && !isCube;
}

namespace Raster.Textures;

/// <summary>A texture and how it is read, as one draw sees them.</summary>
internal readonly record struct TextureBinding(Texture Texture, SamplerState State)
{
    public int Levels => State.IgnoreMipmaps ? 1 : Texture.Levels;

    /// <summary>Whether every read gives the same colour.</summary>
    public bool IsSolid => Texture is { Width: 1, Height: 1, IsCube: false };

    public bool IsAnisotropic => State.IsAnisotropic(Texture.IsCube);
}

namespace Raster.Scenes;

/// <summary>What a reader is asked for.</summary>
/// <param name="Srgb">Whether 8-bit colours are marked as sRGB.</param>
/// <param name="Heights">
/// Whether only the first channel matters. A file with more than 8 bits of it then gives floats, which lose none.
/// </param>
/// <param name="Mipmaps">Whether mipmaps are to follow. A reader that leaves room for them saves a copy of the image.</param>
internal readonly record struct ImageRequest(bool Srgb = false, bool Heights = false, bool Mipmaps = false)
{
    public PixelFormat EightBitFormat => Srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8;

    public Texture NewTexture(int width, int height, PixelFormat? format = null) =>
        Texture.Blank(width, height, format ?? EightBitFormat, Mipmaps);
}

namespace Raster.Scenes;

/// <summary>What a reader is asked for.</summary>
/// <param name="Srgb">Whether 8-bit colours are marked as sRGB.</param>
/// <param name="Heights">
/// Whether only the first channel matters. A file with more than 8 bits of it then gives floats, which lose none.
/// </param>
internal readonly record struct ImageRequest(bool Srgb = false, bool Heights = false)
{
    public PixelFormat EightBitFormat => Srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8;
}

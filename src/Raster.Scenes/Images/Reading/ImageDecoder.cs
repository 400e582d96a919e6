namespace Raster.Scenes;

/// <summary>Tells an image's format from its first bytes, and decodes it.</summary>
internal static class ImageDecoder
{
    public static Texture Decode(byte[] bytes, string name, bool srgb, bool mipmaps)
    {
        try
        {
            var image = bytes switch
            {
                [] => throw new InputException(name, "the file is empty"),
                _ => CommonImageReader.Read(bytes, name, srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8),
            };
            return mipmaps ? image.WithMipmaps() : image;
        }
        catch (OutOfMemoryException e)
        {
            throw new InputException(name, "there is not enough memory for the image", inner: e);
        }
    }
}

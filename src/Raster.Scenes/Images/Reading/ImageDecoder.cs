namespace Raster.Scenes;

/// <summary>Tells an image's format from its first bytes, and decodes it.</summary>
internal static class ImageDecoder
{
    public const string UnknownFormat =
        "this is not an image that can be read (PNG, JPEG, TGA, TIFF, BMP, WebP, GIF, PSD, Radiance, PFM or OpenEXR)";

    private delegate Texture Reader(byte[] bytes, string name, PixelFormat eightBitFormat);

    public static bool Recognizes(byte[] bytes) => Choose(bytes) is not null;

    public static Texture Decode(byte[] bytes, string name, bool srgb, bool mipmaps)
    {
        try
        {
            var read = Choose(bytes) ?? throw new InputException(name, bytes.Length == 0 ? "the file is empty" : UnknownFormat);
            var image = read(bytes, name, srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8);
            return mipmaps ? image.WithMipmaps() : image;
        }
        catch (OutOfMemoryException e)
        {
            throw new InputException(name, "there is not enough memory for the image", inner: e);
        }
    }

    private static Reader? Choose(byte[] start) => start switch
    {
        [(byte)'#', (byte)'?', ..] => (bytes, name, _) => RadianceReader.Read(bytes, name),
        [(byte)'P', (byte)'F' or (byte)'f', <= (byte)' ', ..] => (bytes, name, _) => PfmReader.Read(bytes, name),
        [0x76, 0x2F, 0x31, 0x01, ..] => (bytes, name, _) => ExrReader.Read(bytes, name),
        [(byte)'8', (byte)'B', (byte)'P', (byte)'S', ..] => PsdReader.Read,
        _ => CommonImageReader.Recognizes(start) ? CommonImageReader.Read : null,
    };
}

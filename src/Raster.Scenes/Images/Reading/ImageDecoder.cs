using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Tells an image's format from its first bytes, and decodes it.</summary>
internal static class ImageDecoder
{
    private delegate Texture Reader(byte[] bytes, string name, ImageRequest request);

    public static bool Recognizes(byte[] bytes) => Choose(bytes) is not null;

    public static Texture Decode(byte[] bytes, string name, bool srgb, bool mipmaps) =>
        Read(bytes, name, new(srgb, Mipmaps: mipmaps), image => mipmaps ? WithMipmapsMade(image) : image);

    /// <summary>For a material to show. A texture of one float would be red there, so it is made grey.</summary>
    public static Texture DecodeColors(byte[] bytes, string name, bool srgb, bool mipmaps) =>
        Read(bytes, name, new(srgb, Mipmaps: mipmaps), image => mipmaps ? WithMipmapsMade(AsColors(image)) : AsColors(image));

    /// <summary>
    /// For a model, which does not yet know whether the bytes will be read as sRGB. Mipmaps may wait until they are needed.
    /// </summary>
    public static Texture DecodeMap(byte[] bytes, string name) =>
        Read(bytes, name, new(Mipmaps: true), image => WithMipmaps(AsColors(image)));

    public static Texture DecodeHeights(byte[] bytes, string name) =>
        Read(bytes, name, new(Heights: true), image => image.Format == PixelFormat.Float ? image : FirstChannel(image));

    private static Texture Read(byte[] bytes, string name, ImageRequest request, Func<Texture, Texture> finish)
    {
        try
        {
            var read = Choose(bytes)
                ?? throw new InputException(name, bytes.Length == 0 ? "the file is empty" : ForeignFormats.Explain(bytes));
            return finish(read(bytes, name, request));
        }
        catch (OutOfMemoryException e)
        {
            throw new InputException(name, "there is not enough memory for the image", inner: e);
        }
    }

    private static Reader? Choose(byte[] start) => start switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PngReader.Read,
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => GifReader.Read,
        [(byte)'B', (byte)'M', ..] => BmpReader.Read,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => TiffReader.Read,
        [(byte)'#', (byte)'?', ..] => (bytes, name, _) => RadianceReader.Read(bytes, name),
        [(byte)'P', (byte)'F' or (byte)'f', <= (byte)' ', ..] => (bytes, name, _) => PfmReader.Read(bytes, name),
        [0x76, 0x2F, 0x31, 0x01, ..] => (bytes, name, _) => ExrReader.Read(bytes, name),
        [(byte)'8', (byte)'B', (byte)'P', (byte)'S', ..] => PsdReader.Read,
        [0xFF, 0xD8, ..] => ImageSharpReader.ReadJpeg,
        [(byte)'R', (byte)'I', (byte)'F', (byte)'F', _, _, _, _, (byte)'W', (byte)'E', (byte)'B', (byte)'P', ..] =>
            WebpReader.Read,
        _ => TgaReader.Recognizes(start) ? TgaReader.Read : null,
    };

    private static Texture WithMipmaps(Texture image) => image.Levels > 1 ? image : image.WithMipmaps();

    /// <summary>They are made now, so that the threads that load share the work.</summary>
    private static Texture WithMipmapsMade(Texture image)
    {
        var result = WithMipmaps(image);
        result.RenewStaleMipmaps();
        return result;
    }

    private static Texture AsColors(Texture image) => image.Format == PixelFormat.Float ? ToGrey(image) : image;

    private static Texture ToGrey(Texture values)
    {
        var grey = new Texture(values.Width, values.Height, PixelFormat.RgbaFloat);
        var colors = MemoryMarshal.Cast<float, Vector4>(grey.Floats);
        var levels = values.Floats;
        for (int i = 0; i < levels.Length; i++)
        {
            colors[i] = new(new Vector3(levels[i]), 1);
        }

        return grey;
    }

    private static Texture FirstChannel(Texture colors)
    {
        var first = new Texture(colors.Width, colors.Height, PixelFormat.Float);
        var values = first.Floats;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = colors.GetPixel(i % colors.Width, i / colors.Width).X;
        }

        return first;
    }
}

namespace Raster.Scenes;

/// <summary>Reads and saves images.</summary>
public static class ImageFile
{
    /// <summary>
    /// Reads PNG, JPEG, TGA, TIFF, BMP, WebP, GIF or PSD as 8 bits, and Radiance, PFM or OpenEXR as floats. TIFF and PSD files of
    /// float or signed samples give floats too. A grey PFM file gives <see cref="PixelFormat.Float"/>.
    /// </summary>
    /// <param name="path">The file. Its content decides the format.</param>
    /// <param name="srgb">Whether 8-bit colours are sRGB, to be made linear when they are sampled.</param>
    /// <param name="mipmaps">Whether to make mipmaps.</param>
    /// <param name="files">The folder to keep within, the threads to use and the token to obey, if any.</param>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Texture Load(string path, bool srgb = false, bool mipmaps = true, InputFiles? files = null) =>
        Read(path, files, bytes => ImageDecoder.Decode(bytes, path, srgb, mipmaps));

    /// <summary>Reads an image from the rest of a stream. The name is for messages.</summary>
    /// <exception cref="InputException">The image cannot be used.</exception>
    public static Texture Load(Stream stream, string name = "image", bool srgb = false, bool mipmaps = true) =>
        ImageDecoder.Decode(InputFiles.ReadBytes(stream, name), name, srgb, mipmaps);

    /// <summary>
    /// Reads an image's grey or red as <see cref="PixelFormat.Float"/>, with all the precision that the file has, for
    /// <see cref="NormalMaps.FromHeight"/> or to displace vertices. Whole numbers become 0 to 1. There are no mipmaps.
    /// </summary>
    /// <param name="path">The file. Its content decides the format.</param>
    /// <param name="files">The folder to keep within, the threads to use and the token to obey, if any.</param>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Texture LoadHeights(string path, InputFiles? files = null) =>
        Read(path, files, bytes => ImageDecoder.DecodeHeights(bytes, path));

    /// <summary>Reads heights from the rest of a stream. The name is for messages.</summary>
    /// <exception cref="InputException">The image cannot be used.</exception>
    public static Texture LoadHeights(Stream stream, string name = "image") =>
        ImageDecoder.DecodeHeights(InputFiles.ReadBytes(stream, name), name);

    /// <summary>
    /// Saves a picture in the format of the path's extension. A failure leaves any earlier file whole. Without options, a picture from
    /// <see cref="SceneRenderer.Render"/> is saved with <see cref="ImageOptions.For(Scene)"/> its scene, and any other as opaque.
    /// </summary>
    public static void Save(this Texture image, string path, ImageOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        using var writer = new ImageWriter(path, image.Width, image.Height, options ?? DefaultsOf(image));
        writer.Write(image);
        writer.Finish();
    }

    /// <summary>Writes a picture to a stream, which is left open. The default options are those of a file.</summary>
    public static void Save(this Texture image, Stream stream, ImageFormat format = ImageFormat.Png, ImageOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        using var writer = new ImageWriter(stream, format, image.Width, image.Height, options ?? DefaultsOf(image));
        writer.Write(image);
        writer.Finish();
    }

    /// <summary>The format that a path's extension stands for, in any letter case; null if there is none.</summary>
    public static ImageFormat? FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".PNG" => ImageFormat.Png,
        ".JPG" or ".JPEG" => ImageFormat.Jpeg,
        ".WEBP" => ImageFormat.WebP,
        ".PFM" => ImageFormat.Pfm,
        ".EXR" => ImageFormat.Exr,
        ".GIF" => ImageFormat.Gif,
        _ => null,
    };

    private static Texture Read(string path, InputFiles? files, Func<byte[], Texture> decode)
    {
        files ??= new();
        return files.Run(() => decode(files.ReadBytes(path)));
    }

    private static ImageOptions? DefaultsOf(Texture picture) =>
        RenderedPictures.SettingsOf(picture) is { } settings ? ImageOptions.For(settings) : null;
}

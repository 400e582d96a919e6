namespace Raster.Scenes;

/// <summary>
/// Saves a picture in bands from the top. PNG, PFM and OpenEXR are written as the bands arrive, so the picture may be larger
/// than memory. The file does not depend on how the picture was divided.
/// </summary>
public sealed class ImageWriter : IDisposable
{
    private readonly PendingFile? file;
    private readonly IBandEncoder encoder;
    private readonly int width, height;
    private int rows;
    private bool finished;

    /// <summary>Starts a file in the format of the path's extension. It appears only on <see cref="Finish"/>.</summary>
    public ImageWriter(string path, int width, int height, ImageOptions? options = null)
    {
        var format = ImageFile.FormatOf(path)
            ?? throw new ArgumentException($"'{path}' must end in .png, .jpg, .webp, .pfm, .exr or .gif.", nameof(path));
        (this.width, this.height) = CheckSize(format, width, height);
        file = new PendingFile(path);
        encoder = CreateEncoder(file.Stream, format, (options ?? new()).BoundFor(format));
    }

    /// <summary>Starts a picture in a stream, which is left open.</summary>
    public ImageWriter(Stream stream, ImageFormat format, int width, int height, ImageOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (this.width, this.height) = CheckSize(format, width, height);
        encoder = CreateEncoder(stream, format, (options ?? new()).BoundFor(format));
    }

    /// <summary>Adds the next rows: a texture as wide as the picture, in the same pixel format as the others.</summary>
    public void Write(Texture band)
    {
        ArgumentNullException.ThrowIfNull(band);
        band.ThrowIfAwaitingFirstPass();
        if (band.Width != width || band.Height > height - rows)
        {
            throw new ArgumentException($"A band must be {width} wide, and {height - rows} rows are left.", nameof(band));
        }

        encoder.Write(band, rows);
        rows += band.Height;
    }

    /// <summary>Completes the file, once every row has been written.</summary>
    public void Finish()
    {
        if (rows != height || finished)
        {
            throw new InvalidOperationException(
                finished ? "The picture is already finished." : $"Only {rows} of {height} rows were written.");
        }

        finished = true;
        encoder.Finish();
        file?.Commit();
    }

    /// <summary>Abandons the file unless it was finished.</summary>
    public void Dispose()
    {
        (encoder as IDisposable)?.Dispose();
        file?.Dispose();
    }

    /// <summary>The longest side that a format can hold.</summary>
    internal static int MaxSide(ImageFormat format) => format == ImageFormat.WebP ? 16_383 : Texture.MaxSize;

    private static (int, int) CheckSize(ImageFormat format, int width, int height) =>
        Math.Min(width, height) >= 1 && Math.Max(width, height) <= MaxSide(format)
            ? (width, height)
            : throw new ArgumentException(
                $"The picture is {width}x{height}, but the sides of a {format} file run from 1 to {MaxSide(format)}.");

    private IBandEncoder CreateEncoder(Stream stream, ImageFormat format, ImageOptions options) => format switch
    {
        ImageFormat.Png => new PngEncoder(stream, width, height, options),
        ImageFormat.Pfm => new PfmEncoder(stream, width, height, options),
        ImageFormat.Exr => new ExrEncoder(stream, width, height, options),
        ImageFormat.Jpeg or ImageFormat.WebP or ImageFormat.Gif => new WholeImageEncoder(stream, format, width, height, options),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };
}

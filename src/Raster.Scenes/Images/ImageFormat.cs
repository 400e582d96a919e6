using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>The formats that pictures are saved in.</summary>
public enum ImageFormat
{
    /// <summary>8 bits, lossless.</summary>
    Png,

    /// <summary>8 bits, lossy. It has no alpha, so a transparent picture is laid over black.</summary>
    Jpeg,

    /// <summary>8 bits; lossless unless a quality is given.</summary>
    WebP,

    /// <summary>Portable float map: 32-bit floats. It has no alpha, so a transparent picture is laid over black.</summary>
    Pfm,

    /// <summary>
    /// OpenEXR: 32-bit floats, lossless. Other programs take them for linear light, which a gamma scene's are not.
    /// </summary>
    Exr,

    /// <summary>256 colours; <see cref="GifWriter"/> makes animations.</summary>
    Gif,
}

/// <summary>What a picture's alpha channel means.</summary>
public enum ImageAlpha
{
    /// <summary>Nothing: the file is opaque.</summary>
    Opaque,

    /// <summary>Opacity, by which the colours have not been multiplied.</summary>
    Straight,

    /// <summary>Opacity, by which the colours have been multiplied, as after drawing over transparent black.</summary>
    Premultiplied,
}

/// <summary>How a picture is saved.</summary>
public sealed record ImageOptions
{
    /// <summary>What the picture's alpha means. It is converted to what the format expects.</summary>
    public ImageAlpha Alpha { get; init; }

    /// <summary>Whether a float picture holds linear light, which an 8-bit file must have sRGB-encoded.</summary>
    public bool Linear { get; init; }

    /// <summary>
    /// Whether the pixels are measurements, such as normals or ids, and not colours. A PNG file is then not marked as sRGB.
    /// A <see cref="PixelFormat.Float"/> texture always counts as data.
    /// </summary>
    public bool IsData { get; init; }

    /// <summary>From 1 to 100. Without it, JPEG uses 92 and WebP is lossless.</summary>
    public int? Quality
    {
        get;
        init => field = value is null or (>= 1 and <= 100)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "Quality runs from 1 to 100.");
    }

    /// <summary>Whether the picture is laid over black, and the file is opaque.</summary>
    internal bool OverBlack { get; init; }

    /// <summary>Whether the file gets an alpha channel.</summary>
    internal bool KeepsAlpha => Alpha != ImageAlpha.Opaque && !OverBlack;

    /// <summary>The options that suit a scene's picture: its transparency and its colour space.</summary>
    public static ImageOptions For(Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        return For(scene.Image);
    }

    internal static ImageOptions For(ImageSettings image) => new()
    {
        Alpha = image is { Transparent: true, Buffer: ImageBuffer.Color or ImageBuffer.Normal }
            ? ImageAlpha.Straight
            : ImageAlpha.Opaque,
        Linear = image is { ColorSpace: ColorSpace.Linear, Buffer: ImageBuffer.Color },
        IsData = image.Buffer != ImageBuffer.Color,
    };

    /// <summary>These options for a picture that will end up in a format, which may have no alpha.</summary>
    internal ImageOptions BoundFor(ImageFormat format) =>
        format is ImageFormat.Jpeg or ImageFormat.Pfm ? this with { OverBlack = true } : this;
}

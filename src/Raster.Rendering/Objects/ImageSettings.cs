using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// What a picture shows. All but colour are float textures with one sample per pixel, so nothing in them is blended.
/// </summary>
public enum ImageBuffer
{
    /// <summary>The shaded scene.</summary>
    Color,

    /// <summary>One float: the distance along the camera's axis, or 0 where there is no object.</summary>
    Depth,

    /// <summary>The mesh's unit normal in the world, with alpha 1; all zero where there is no object.</summary>
    Normal,

    /// <summary>One float: the <see cref="SceneObject.Id"/>, or 0 where there is no object.</summary>
    Id,
}

/// <summary>The size and kind of a scene's picture.</summary>
public sealed record ImageSettings
{
    /// <summary>The width in pixels.</summary>
    public int Width { get; set => field = Require.InRange(value, 1, Texture.MaxSize); } = 1280;

    /// <summary>The height in pixels.</summary>
    public int Height { get; set => field = Require.InRange(value, 1, Texture.MaxSize); } = 720;

    /// <summary>Coverage samples per pixel: 1, 2, 4 or 8.</summary>
    public int Samples
    {
        get;
        set => field = value is 1 or 2 or 4 or 8
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Samples must be 1, 2, 4 or 8.");
    } = 4;

    /// <summary>
    /// Draws this many times wider and higher, from 1 to 8, and averages. Unlike samples, it also smooths shading.
    /// </summary>
    public int Supersampling { get; set => field = Require.InRange(value, 1, 8); } = 1;

    /// <summary>Whether colours are floats, which may exceed 1. They stay in the scene's colour space.</summary>
    public bool Hdr { get; set; }

    /// <summary>
    /// Whether the background and skybox are left out, and alpha says how much is covered. Colours are not premultiplied.
    /// </summary>
    public bool Transparent { get; set; }

    /// <summary>The space that shaders and blending work in.</summary>
    public ColorSpace ColorSpace { get; set => field = Checked.Defined(value); }

    /// <summary>What the picture shows.</summary>
    public ImageBuffer Buffer { get; set => field = Checked.Defined(value); }
}

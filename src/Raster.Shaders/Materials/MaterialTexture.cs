using System.Numerics;

namespace Raster.Shaders;

/// <summary>A texture as a material holds it: the image, how it is filtered and where it lies.</summary>
public sealed record MaterialTexture
{
    /// <summary>An image.</summary>
    public MaterialTexture(Texture texture) => Texture = texture ?? throw new ArgumentNullException(nameof(texture));

    private MaterialTexture()
    {
    }

    /// <summary>The image; null if a camera draws it.</summary>
    public Texture? Texture { get; }

    /// <summary>The name of the scene's texture camera that draws it, or null.</summary>
    public string? Camera { get; private init; }

    /// <summary>The filter and wrap modes.</summary>
    public SamplerState Sampler { get; init; }

    /// <summary>Multiplies the UV.</summary>
    public Vector2 Tiling { get; init; } = Vector2.One;

    /// <summary>Is added to the UV last.</summary>
    public Vector2 Offset { get; init; }

    /// <summary>
    /// Degrees by which the UV turns anticlockwise about (0, 0), between tiling and offset. Only <c>pbr</c> reads it.
    /// </summary>
    public float Rotation { get; init; }

    /// <summary>0 for the mesh's first UV set, 1 for its second. Only <c>pbr</c> reads it.</summary>
    public int UvSet { get; init; }

    /// <summary>
    /// Overrides <see cref="ShaderProperty.IsData"/>. The renderer decodes sRGB or not by this, whatever the 8-bit format.
    /// </summary>
    public bool? IsData { get; init; }

    /// <summary>What the scene's texture camera of this name sees in each frame.</summary>
    public static MaterialTexture FromCamera(string name) =>
        new()
        {
            Camera = name ?? throw new ArgumentNullException(nameof(name)),
            Sampler = new(TextureFilter.Bilinear, TextureWrap.Clamp)
        };
}

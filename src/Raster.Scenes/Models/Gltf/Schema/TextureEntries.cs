using System.Numerics;

namespace Raster.Scenes;

internal enum SamplerFilter
{
    Default = 0,
    Nearest = 9728,
    Linear = 9729,
    NearestMipmapNearest = 9984,
    LinearMipmapNearest = 9985,
    NearestMipmapLinear = 9986,
    LinearMipmapLinear = 9987,
}

internal enum SamplerWrap
{
    Repeat = 10497,
    ClampToEdge = 33071,
    MirroredRepeat = 33648,
}

/// <summary>Where an image file is.</summary>
internal sealed class ImageEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public string? Uri { get; } = json.Text("uri");

    public GltfIndex? BufferView { get; } = json.Index("bufferView");
}

/// <summary>How a texture is filtered and repeated.</summary>
internal sealed class SamplerEntry(GltfObject json)
{
    public SamplerFilter MagFilter { get; } = json.Constant<SamplerFilter>("magFilter");

    public SamplerFilter MinFilter { get; } = json.Constant<SamplerFilter>("minFilter");

    public SamplerWrap WrapS { get; } = json.Constant("wrapS", SamplerWrap.Repeat);

    public SamplerWrap WrapT { get; } = json.Constant("wrapT", SamplerWrap.Repeat);
}

/// <summary>An image with a sampler.</summary>
internal sealed class TextureEntry(GltfObject json)
{
    private static readonly string[] ImageExtensions =
        ["MSFT_texture_dds", "MSFT_texture_xnb", "EXT_texture_webp", "KHR_texture_basisu", "EXT_texture_astc"];

    public GltfIndex? Sampler { get; } = json.Index("sampler");

    /// <summary>
    /// The plain image, or else an extension's. Of those only WebP can be decoded; the others give a warning and a stand-in.
    /// </summary>
    public GltfIndex? Source { get; } = json.Index("source")
        ?? ImageExtensions.Select(name => json.Extension(name).Index("source")).FirstOrDefault(source => source is not null);
}

/// <summary>A material's use of a texture.</summary>
internal sealed class TextureInfoEntry(GltfObject json)
{
    public GltfIndex Texture { get; } = json.IndexOrFirst("index");

    public int TexCoord { get; } = json.Integer("texCoord");

    public TextureTransformEntry? Transform { get; } =
        json.Extension("KHR_texture_transform").As(transform => new TextureTransformEntry(transform));

    /// <summary>The texture that one property of a material names, if any.</summary>
    public static TextureInfoEntry? Of(GltfObject owner, string name) =>
        owner.Object(name).As(info => new TextureInfoEntry(info));
}

/// <summary>KHR_texture_transform.</summary>
internal sealed class TextureTransformEntry(GltfObject json)
{
    public Vector2 Offset { get; } = json.Vector("offset", Vector2.Zero);

    public float Rotation { get; } = json.Number("rotation");

    public Vector2 Scale { get; } = json.Vector("scale", Vector2.One);

    public int? TexCoord { get; } = json.Find("texCoord")?.AsInteger();
}

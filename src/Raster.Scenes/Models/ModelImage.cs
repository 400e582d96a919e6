using System.Numerics;

namespace Raster.Scenes;

/// <summary>An image as a material uses it. UVs are scaled, then turned by <see cref="Rotation"/> radians, then offset.</summary>
internal sealed record ModelTexture(ModelImage Image)
{
    public SamplerState Sampler { get; init; }

    public int UvSet { get; init; }

    public Vector2 Scale { get; init; } = Vector2.One;

    public float Rotation { get; init; }

    public Vector2 Offset { get; init; }
}

/// <summary>An image that a model holds or refers to, read when it is first needed.</summary>
internal sealed class ModelImage
{
    private readonly Lazy<Texture?> texture;
    private readonly Lazy<Texture> heights;

    public ModelImage(ModelSource source, Func<(string Name, byte[] Bytes)?> read)
    {
        texture = new(() => Decode(source, read()));
        heights = new(() => read() is var (name, bytes)
            ? ImageDecoder.DecodeHeights(bytes, name)
            : throw new InputException(source.Name, "its bump map went missing while it was being read"));
    }

    public ModelImage(Texture ready)
    {
        texture = new(ready);
        heights = new(ready);
    }

    public static ModelImage FromReference(string reference, ModelSource source, int line = 0, string? otherSpelling = null) =>
        new(source, () =>
        {
            string? path = source.Files.Find(reference, source.Folder, out string problem);
            if ((path ??= otherSpelling is null ? null : source.Files.Find(otherSpelling, source.Folder, out _)) is null)
            {
                source.Warn($"{problem}; a stand-in is used for the texture", line);
            }

            return path is null ? null : (path, source.Files.ReadBytes(path));
        });

    /// <summary>The image with mipmaps; null, after a warning, if it is missing or in a format that cannot be read.</summary>
    public Texture? Load() => texture.Value;

    /// <summary>
    /// The same image as heights, with all the bits that its file has. Only for one that <see cref="Load"/> gives.
    /// </summary>
    public Texture LoadHeights() => heights.Value;

    private static Texture? Decode(ModelSource source, (string Name, byte[] Bytes)? file)
    {
        if (file is { } found && !ImageDecoder.Recognizes(found.Bytes))
        {
            source.Files.Warn(found.Name, $"{ForeignFormats.Explain(found.Bytes)}; a stand-in is used for the texture");
            return null;
        }

        return file is var (name, bytes) ? ImageDecoder.DecodeMap(bytes, name) : null;
    }
}

namespace Raster.Scenes;

/// <summary>The bytes behind a glTF file's buffer views and images: its binary chunk, data URIs or other files.</summary>
internal sealed class GltfStorage
{
    private readonly Dictionary<string, byte[]> buffersByPath = [];
    private readonly ModelSource source;
    private readonly byte[][] buffers;

    public GltfStorage(RootEntry root, byte[]? binaryChunk, ModelSource source)
    {
        this.source = source;
        buffers = Array.ConvertAll(root.Buffers, buffer => ReadBuffer(buffer, binaryChunk));
        Images = Array.ConvertAll(root.Images, image => ImageOf(image, root.BufferViews));
    }

    public ModelImage[] Images { get; }

    public ReadOnlyMemory<byte> ContentOf(BufferViewEntry view)
    {
        byte[] buffer = view.Buffer.In(buffers);
        if (view.ByteOffset < 0 || view.ByteLength < 0)
        {
            throw view.Path.Error("its byteOffset and byteLength cannot be negative");
        }

        return (long)view.ByteOffset + view.ByteLength <= buffer.Length
            ? buffer.AsMemory(view.ByteOffset, view.ByteLength)
            : throw view.Path.Error("it reaches past the end of its buffer, which may be cut short");
    }

    private static bool IsEmbedded(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    private static byte[] DecodeEmbedded(string uri, GltfPath owner)
    {
        try
        {
            return Convert.FromBase64String(uri[(uri.IndexOf(',') + 1)..]);
        }
        catch (FormatException e)
        {
            throw owner.Error("the embedded data is not valid base64", e);
        }
    }

    private byte[] ReadBuffer(BufferEntry buffer, byte[]? binaryChunk)
    {
        if (buffer.Uri is not { } uri)
        {
            return binaryChunk ?? throw buffer.Path.Error("it has no uri, and the file has no binary chunk");
        }

        if (IsEmbedded(uri))
        {
            return DecodeEmbedded(uri, buffer.Path);
        }

        string path = source.Files.Find(Uri.UnescapeDataString(uri), source.Folder, out string problem)
            ?? source.Files.Find(uri, source.Folder, out _)
            ?? throw buffer.Path.Error(problem);
        return buffersByPath.TryGetValue(path, out byte[]? known) ? known : buffersByPath[path] = source.Files.ReadBytes(path);
    }

    private ModelImage ImageOf(ImageEntry image, BufferViewEntry[] views)
    {
        string name = $"{source.Name}: {image.Path}";
        if (image.Uri is not { } uri)
        {
            var view = image.BufferView ?? throw image.Path.Error("it has neither a uri nor a bufferView");
            return StoredImage(name, ContentOf(view.In(views)), source);
        }

        return IsEmbedded(uri)
            ? EmbeddedImage(name, uri, image.Path, source)
            : ModelImage.FromReference(Uri.UnescapeDataString(uri), source, otherSpelling: uri);
    }

    // These two are static so that an image, which is decoded later, does not keep every buffer alive.
    private static ModelImage StoredImage(string name, ReadOnlyMemory<byte> content, ModelSource source) =>
        new(source, () => (name, content.ToArray()));

    private static ModelImage EmbeddedImage(string name, string uri, GltfPath path, ModelSource source) =>
        new(source, () => (name, DecodeEmbedded(uri, path)));
}

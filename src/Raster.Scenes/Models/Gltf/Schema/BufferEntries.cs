namespace Raster.Scenes;

/// <summary>A block of bytes. Its byteLength is not read, because the bytes that are really there are what count.</summary>
internal sealed class BufferEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    /// <summary>Null for the binary chunk of a GLB file.</summary>
    public string? Uri { get; } = json.Text("uri");
}

/// <summary>A part of a buffer.</summary>
internal sealed class BufferViewEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public GltfIndex Buffer { get; } = json.IndexOrFirst("buffer");

    public int ByteOffset { get; } = json.Integer("byteOffset");

    public int ByteLength { get; } = json.Integer("byteLength");

    /// <summary>From the start of one value to the next; 0 if they are packed.</summary>
    public int ByteStride { get; } = json.Integer("byteStride");
}

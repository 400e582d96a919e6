using System.Text.Json;

namespace Raster.Scenes;

/// <summary>
/// Opens a glTF or GLB file. It is not validated as a whole, because many files that every viewer shows would fail; what matters
/// here is checked where it is used.
/// </summary>
internal sealed class GltfDocument
{
    private const int GlbHeaderBytes = 20;

    public GltfDocument(byte[] bytes, ModelSource source)
    {
        var (json, chunk) = bytes.AsSpan().StartsWith("glTF"u8)
            ? SplitGlb(bytes, source.Name)
            : (TextDecoding.ToUtf8(bytes), null);
        using var document = Parse(json, source.Name);
        var root = new GltfValue(document.RootElement, GltfPath.RootOf(source.Name)).AsObject();
        GltfSupport.Check(root, source);
        Root = new RootEntry(root);
        Storage = new GltfStorage(Root, chunk, source);
    }

    public RootEntry Root { get; }

    public GltfStorage Storage { get; }

    private static (Memory<byte> Json, byte[]? Binary) SplitGlb(byte[] bytes, string file)
    {
        Limits.CheckPromise(file, "a GLB header", GlbHeaderBytes, bytes.Length);
        var reader = new ByteReader(bytes, file);
        reader.Take(4);
        GltfSupport.CheckVersion($"{reader.Int32()}.0", file);
        Limits.CheckPromise(file, "a whole GLB file", (uint)reader.Int32(), bytes.Length);
        var json = bytes.AsMemory(GlbHeaderBytes, TakeChunk(ref reader).Length);

        // Some writers pad the JSON with zeros instead of spaces.
        json = json[..json.Span.TrimEnd((byte)0).Length];
        bool hasBinary = reader.Rest.Length >= 8 && reader.Rest[4..].StartsWith("BIN\0"u8);
        return (json, hasBinary ? TakeChunk(ref reader).ToArray() : null);
    }

    /// <summary>A chunk's content, which follows its length and the four bytes of its type.</summary>
    private static ReadOnlySpan<byte> TakeChunk(scoped ref ByteReader reader) => reader.Take(4L + (uint)reader.Int32())[4..];

    private static JsonDocument Parse(Memory<byte> json, string file)
    {
        try
        {
            return JsonDocument.Parse(json);
        }
        catch (JsonException e)
        {
            string cause = $"the JSON is cut short or corrupt: {e.Message.Split(" LineNumber")[0]}";
            int line = (int)(e.LineNumber ?? -1) + 1;
            int column = (int)(e.BytePositionInLine ?? -1) + 1;
            throw new InputException(file, cause, line, column, inner: e);
        }
    }
}

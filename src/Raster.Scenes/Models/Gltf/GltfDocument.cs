using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace Raster.Scenes;

/// <summary>
/// Opens a glTF or GLB file with SharpGLTF. Its validator is off, because it refuses many files that every viewer shows; what
/// matters here is checked where it is used.
/// </summary>
internal sealed class GltfDocument
{
    private const int GlbHeaderBytes = 20;

    private static readonly string[] Supported =
    [
        "KHR_texture_transform", "KHR_materials_unlit", "KHR_materials_emissive_strength", "KHR_lights_punctual",
        "KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "EXT_texture_webp", "KHR_materials_pbrSpecularGlossiness",
    ];

    private readonly List<(string? Uri, int View)> imagePlaces = [];
    private readonly Dictionary<string, byte[]> buffersByPath = [];
    private readonly ModelSource source;

    public GltfDocument(byte[] bytes, ModelSource source)
    {
        this.source = source;
        var (json, chunk) = bytes.AsSpan().StartsWith("glTF"u8) ? SplitGlb(bytes) : (TextDecoding.ToUtf8(bytes), null);
        using var document = Parse(json);
        CheckSupport(document.RootElement);
        foreach (var image in Items(document.RootElement, "images"))
        {
            imagePlaces.Add((TakeUri(image, json), image.TryGetProperty("bufferView", out var view) ? view.GetInt32() : -1));
        }

        // SharpGLTF is given the buffers ready read, each under its number, so that it never looks for a file.
        var buffers = new Dictionary<string, ArraySegment<byte>>();
        using var edited = new MemoryStream();
        int copied = 0;
        foreach (var buffer in Items(document.RootElement, "buffers"))
        {
            string key = $"{buffers.Count}";
            buffers[key] = TakeUri(buffer, json) is { } uri ? ReadBuffer(uri, $"buffers[{key}]")
                : chunk ?? throw new InputException(
                    source.Name, "it has no uri, and the file has no binary chunk", location: $"buffers[{key}]");
            json.Span.Overlaps(JsonMarshal.GetRawUtf8Value(buffer), out int brace);
            edited.Write(json.Span[copied..(copied = brace + 1)]);
            edited.Write(Encoding.ASCII.GetBytes($"\"uri\":\"{key}\","));
        }

        edited.Write(json.Span[copied..]);
        edited.Position = 0;
        var context = ReadContext.CreateFromDictionary(buffers, checkExtensions: false);
        context.Validation = ValidationMode.Skip;
        Root = context.ReadTextSchema2(edited);
        Images = [.. imagePlaces.Select((place, index) => Image(place.Uri, place.View, $"{source.Name}: images[{index}]"))];
    }

    public ModelRoot Root { get; }

    public ModelImage[] Images { get; }

    private static JsonElement[] Items(JsonElement root, string name) =>
        root.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    private static byte[]? DataUri(string uri, string name)
    {
        try
        {
            return uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase)
                ? Convert.FromBase64String(uri[(uri.IndexOf(',') + 1)..])
                : null;
        }
        catch (FormatException e)
        {
            throw new InputException(name, "the embedded data is not valid base64", inner: e);
        }
    }

    /// <summary>An object's uri, which is then renamed in the text: SharpGLTF skips a property that it does not know.</summary>
    private static string? TakeUri(JsonElement owner, Memory<byte> json)
    {
        string? uri = null;
        foreach (var property in owner.EnumerateObject().Where(property => property.NameEquals("uri")))
        {
            uri = property.Value.GetString();
            json.Span.Overlaps(JsonMarshal.GetRawUtf8PropertyName(property), out int offset);
            json.Span[offset] = (byte)'_';
        }

        return uri;
    }

    private (Memory<byte> Json, byte[]? Binary) SplitGlb(byte[] bytes)
    {
        Limits.CheckPromise(source.Name, "a GLB header", GlbHeaderBytes, bytes.Length);
        var reader = new ByteReader(bytes, source.Name);
        reader.Take(4);
        CheckVersion($"{reader.Int32()}.0");
        Limits.CheckPromise(source.Name, "a whole GLB file", (uint)reader.Int32(), bytes.Length);
        var json = bytes.AsMemory(GlbHeaderBytes, reader.Take(4L + (uint)reader.Int32()).Length - 4);

        // Some writers pad the JSON with zeros instead of spaces.
        json = json[..json.Span.TrimEnd((byte)0).Length];
        return (json, reader.Rest is [_, _, _, _, (byte)'B', (byte)'I', (byte)'N', 0, ..] ? reader.Take(
            4L + (uint)reader.Int32())[4..].ToArray() : null);
    }

    private void CheckVersion(string? version)
    {
        if (version?.StartsWith('2') != true)
        {
            throw new InputException(source.Name, version is null
                ? "this is JSON but not glTF: it has no asset.version"
                : $"this is glTF {version}; only glTF 2 can be read");
        }
    }

    private void CheckSupport(JsonElement root)
    {
        CheckVersion(root.TryGetProperty("asset", out var asset)
            && asset.TryGetProperty("version", out var version) ? version.ToString() : null);
        string[] required = Unsupported("extensionsRequired"), ignored = Unsupported("extensionsUsed");
        if (required.Length > 0)
        {
            throw new InputException(
                source.Name, $"it requires {string.Join(" and ", required)}, which is not supported; export it without");
        }

        if (ignored.Length > 0)
        {
            source.Warn($"the model is drawn without its optional {string.Join(", ", ignored)}");
        }

        string[] Unsupported(string list) => [.. Items(root, list).Select(name => name.ToString()).Except(Supported)];
    }

    private JsonDocument Parse(Memory<byte> json)
    {
        try
        {
            return JsonDocument.Parse(json);
        }
        catch (JsonException e)
        {
            string cause = $"the JSON is cut short or corrupt: {e.Message.Split(" LineNumber")[0]}";
            throw new InputException(
                source.Name, cause, (int)(e.LineNumber ?? -1) + 1, (int)(e.BytePositionInLine ?? -1) + 1, inner: e);
        }
    }

    private byte[] ReadBuffer(string uri, string place)
    {
        if (DataUri(uri, source.Name) is { } data)
        {
            return data;
        }

        string path = source.Files.Find(Uri.UnescapeDataString(uri), source.Folder, out string problem)
            ?? source.Files.Find(uri, source.Folder, out _)
            ?? throw new InputException(source.Name, problem, location: place);
        return buffersByPath.TryGetValue(path, out byte[]? known) ? known : buffersByPath[path] = source.Files.ReadBytes(path);
    }

    private ModelImage Image(string? uri, int view, string name)
    {
        if (uri is null)
        {
            var content = Root.LogicalBufferViews[view].Content;
            return new ModelImage(source, () => (name, content.ToArray()));
        }

        return uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase)
            ? new ModelImage(source, () => (name, DataUri(uri, name)!))
            : ModelImage.FromReference(Uri.UnescapeDataString(uri), source, otherSpelling: uri);
    }
}

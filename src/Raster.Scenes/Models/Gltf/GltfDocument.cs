using System.Buffers.Binary;
using System.Runtime.InteropServices;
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
    private readonly Dictionary<string, byte[]> buffers = [];
    private readonly ModelSource source;

    public GltfDocument(byte[] bytes, ModelSource source)
    {
        this.source = source;
        bool binary = bytes.AsSpan().StartsWith("glTF"u8);
        var json = binary ? JsonChunk(bytes) : TextDecoding.ToUtf8(bytes);
        Inspect(json);

        var context = ReadContext.Create(uri => ReadBuffer(uri));
        context.Validation = ValidationMode.Skip;
        Root = binary ? context.ReadBinarySchema2(new MemoryStream(bytes)) : context.ReadTextSchema2(new MemoryStream(json.ToArray()));
        Images = [.. imagePlaces.Select((place, index) => Image(place.Uri, place.View, $"{source.Name}: images[{index}]"))];
    }

    public ModelRoot Root { get; }

    public ModelImage[] Images { get; }

    private static JsonElement[] Items(JsonElement root, string name) => root.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    private static byte[]? DataUri(string uri, string name)
    {
        try
        {
            return uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase) ? Convert.FromBase64String(uri[(uri.IndexOf(',') + 1)..]) : null;
        }
        catch (FormatException e)
        {
            throw new InputException(name, "the embedded data is not valid base64", inner: e);
        }
    }

    private Memory<byte> JsonChunk(byte[] bytes)
    {
        Limits.CheckPromise(source.Name, "a GLB header", GlbHeaderBytes, bytes.Length);
        uint Word(int index) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4 * index));
        CheckVersion($"{Word(1)}.0");
        Limits.CheckPromise(source.Name, "a whole GLB file", Word(2), bytes.Length);
        Limits.CheckPromise(source.Name, "a JSON chunk", GlbHeaderBytes + (long)Word(3), bytes.Length);

        // Some writers pad the chunk with zeros instead of spaces.
        var json = bytes.AsMemory(GlbHeaderBytes, (int)Word(3));
        json.Span[json.Span.TrimEnd((byte)0).Length..].Fill((byte)' ');
        return json;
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

    /// <summary>Checks the syntax, version and extensions, and takes the images out of SharpGLTF's hands.</summary>
    private void Inspect(Memory<byte> json)
    {
        using var document = Parse(json);
        var root = document.RootElement;
        CheckVersion(root.TryGetProperty("asset", out var asset) && asset.TryGetProperty("version", out var version) ? version.ToString() : null);
        string[] required = Unsupported("extensionsRequired"), ignored = Unsupported("extensionsUsed");
        if (required.Length > 0)
        {
            throw new InputException(source.Name, $"it requires {string.Join(" and ", required)}, which is not supported; export it without");
        }

        if (ignored.Length > 0)
        {
            source.Warn($"the model is drawn without its optional {string.Join(", ", ignored)}");
        }

        foreach (var image in Items(root, "images"))
        {
            imagePlaces.Add((image.TryGetProperty("uri", out var uri) ? uri.GetString() : null, image.TryGetProperty("bufferView", out var view) ? view.GetInt32() : -1));

            // SharpGLTF would read every image at once, and give up on the model if one were missing. It skips a name it does not know.
            foreach (var property in image.EnumerateObject().Where(property => property.NameEquals("uri")))
            {
                json.Span.Overlaps(JsonMarshal.GetRawUtf8PropertyName(property), out int offset);
                json.Span[offset] = (byte)'_';
            }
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
            throw new InputException(source.Name, cause, (int)(e.LineNumber ?? -1) + 1, (int)(e.BytePositionInLine ?? -1) + 1, inner: e);
        }
    }

    private byte[] ReadBuffer(string uri)
    {
        if (DataUri(uri, source.Name) is { } data)
        {
            return data;
        }

        string path = source.Files.Find(Uri.UnescapeDataString(uri), source.Folder, out string problem)
            ?? source.Files.Find(uri, source.Folder, out _)
            ?? throw new InputException(source.Name, problem, location: "buffers");
        return buffers.TryGetValue(path, out byte[]? known) ? known : buffers[path] = source.Files.ReadBytes(path);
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

using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Scenes.Tests;

/// <summary>
/// Writes small glTF files. Accessor 0 is the triangle (1, 0, 0), (2, 0, 0), (1, 1, 0). JSON is given with single quotes.
/// </summary>
internal sealed class GltfBuilder
{
    public const string OneMesh = "'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}]";
    public const string OneNode = "'nodes':[{'mesh':0}]";

    private readonly List<byte> data = [];
    private readonly List<string> views = [], accessors = [];

    public GltfBuilder() => Floats("VEC3", 1, 0, 0, 2, 0, 0, 1, 1, 0);

    public GltfBuilder Floats(string type, params float[] values) => Add(type, 5126, values);

    public GltfBuilder Add<T>(string type, int componentType, T[] values, string more = "")
        where T : struct
    {
        int width = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' };
        byte[] bytes = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        accessors.Add(
            $"{{'bufferView':{views.Count},'type':'{type}','componentType':{componentType},'count':{values.Length / width}{more}}}");
        views.Add($"{{'buffer':0,'byteOffset':{data.Count},'byteLength':{bytes.Length}}}");
        data.AddRange([.. bytes, .. new byte[-bytes.Length & 3]]);
        return this;
    }

    public byte[] Buffer => [.. data];

    public string Json(string body, string? uri = null) =>
        Document(body, $",'uri':'{uri ?? "data:application/octet-stream;base64," + Convert.ToBase64String(Buffer)}'");

    public byte[] Glb(string body)
    {
        byte[] json = Encoding.UTF8.GetBytes(Document(body, ""));
        json = [.. json, .. Enumerable.Repeat((byte)' ', -json.Length & 3)];
        return
        [
            .. "glTF"u8, .. MemoryMarshal.AsBytes<int>([2, 28 + json.Length + data.Count, json.Length]), .. "JSON"u8, .. json,
            .. BitConverter.GetBytes(data.Count), .. "BIN\0"u8, .. data,
        ];
    }

    public Model Load(string body, InputFiles? files = null) => TestModels.Load("a.glb", Glb(body), files);

    private string Document(string body, string uri) =>
        ($"{{'asset':{{'version':'2.0'}},'buffers':[{{'byteLength':{data.Count}{uri}}}],\n'bufferViews':[{string.Join(',', views)}],\n"
        + $"'accessors':[{string.Join(',', accessors)}],\n{body}}}").Replace('\'', '"');
}

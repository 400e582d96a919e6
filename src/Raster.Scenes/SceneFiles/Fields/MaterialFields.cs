using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

internal static class MaterialFields
{
    private static readonly WordShape QueueNames = new("queue", "Background", "Geometry", "AlphaTest", "Transparent", "Overlay");

    public static readonly RecordShape<Material> Material =
        new RecordShape<Material>("a material") { Name = "material", Required = ["shader"] }.With(new()
    {
        { "shader", new TextShape("a shader's name", () => BuiltIns.ShaderNames),
            "A name from `raster list`, or the path of a .shader file." },
        { "properties", PropertyFields.Properties, "Values for the shader's properties.",
            (material, v, r) => PropertyFields.Read(material, v, r) },
        { "keywords", PropertyFields.Keywords, "The shader keywords that are on.",
            (material, v) => PropertyFields.SetKeywords(material, v) },
        { "queue", new ChoiceShape(Integer(0, 5000), QueueNames), "Lower queues are drawn first.",
            (material, v) => material.Queue = QueueOf(v) },
        { "state", new LazyShape(() => StateFields.State), "Overrides the state of every pass.",
            (material, v) => material.State = StateFields.Read(v) },
    });

    /// <summary>A material's name, or a material written in place.</summary>
    public static readonly Shape Reference = new ChoiceShape(new TextShape("a material's name"), Material);

    public static void ReadAll(JsonValue map, SceneReader reader)
    {
        foreach (var member in map.Items)
        {
            reader.Materials[member.Name] = Read(member, member.Name, reader);
        }
    }

    public static Material Resolve(JsonValue reference, SceneReader reader) =>
        reference.Kind == JsonKind.Object ? Read(reference, null, reader)
        : reader.Materials.GetValueOrDefault(reference.Text) ?? throw reference.Error(BuiltIns.ShaderNames.Contains(reference.Text)
            ? $"\"{reference.Text}\" is a shader, not one of the scene's materials; write {{ \"shader\": \"{reference.Text}\" }}"
            : Spelling.Unknown("material", reference.Text, reader.Materials.Keys));

    private static Material Read(JsonValue json, string? name, SceneReader reader)
    {
        var reference = json["shader"]!;
        var shader = BuiltIns.FindShader(reference.Text)
            ?? (ShaderFiles.IsPath(reference.Text) ? ShaderFiles.Load(reference, reader).Shader : throw Unknown(reference));
        return Material.Apply(new(shader) { Name = name }, json, reader);
    }

    private static InputException Unknown(JsonValue name) => name.Error(BuiltIns.EffectNames.Contains(name.Text)
        ? $"\"{name.Text}\" is an image effect, and belongs in \"effects\""
        : Spelling.Unknown("shader", name.Text, BuiltIns.ShaderNames));

    private static int QueueOf(JsonValue queue) => queue.Kind == JsonKind.Number ? queue.Int : QueueNames.IndexOf(queue) switch
    {
        0 => RenderQueue.Background,
        1 => RenderQueue.Geometry,
        2 => RenderQueue.AlphaTest,
        3 => RenderQueue.Transparent,
        _ => RenderQueue.Overlay,
    };
}

using Raster.ShaderLab;
using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>Image effects: built in, or the passes of a .shader file with the steps that a Unity script would take.</summary>
internal static class EffectFields
{
    private static readonly Shape EffectName = new TextShape("an effect's name", () => BuiltIns.EffectNames);

    private static readonly WordShape Matrices = new("camera matrix", "view", "inverseView", "projection", "inverseProjection",
        "viewProjection", "inverseViewProjection", "previousViewProjection", "frustumRays");

    private static readonly RecordShape Step = new("an object")
    {
        { "passes", new ListShape(new ChoiceShape(Text, Integer(0, 1000))),
            "Names or numbers from 0. Each reads what the one before drew." },
        { "input", Text, "What _MainTex is: source, history or an earlier output; by default the last result." },
        { "output", Text, "A name for the result, which later steps can take as input or read as a texture." },
        { "onto", Text, "A picture to blend the passes over." },
        { "downsample", Integer(1, 64), "How many times smaller the result is." },
        { "repeat", Integer(1, 64), "How many times the passes run." },
        { "increase", new MapShape(Number), "What is added to number properties with each repeat." },
    };

    private static readonly RecordShape<Effect> Effect = new RecordShape<Effect> { Required = ["effect"] }.With(new()
    {
        { "effect", EffectName, "A name from `raster list`, or the path of a .shader file." },
        { "enabled", Flag, "On by default." },
        { "properties", PropertyFields.Properties, "Values for the effect's properties.",
            (effect, v, r) => PropertyFields.Read(effect, v, r) },
        { "keywords", PropertyFields.Keywords, "The shader keywords that are on.",
            (effect, v) => PropertyFields.SetKeywords(effect, v) },
        { "beforeTransparents", Flag, "Whether it runs before the transparent queue.",
            (effect, v) => effect.BeforeTransparents = v.Flag },
        { "steps", new ListShape(Step), "For a .shader file: what to draw; by default every pass." },
        { "matrices", new MapShape(Matrices), "For a .shader file: the uniforms that get the camera's matrices." },
        { "historyFrames", Integer(0, 1000), "For a .shader file that reads history: the earlier frames rendered; 8 by default." },
    });

    public static readonly Shape Entry = new ChoiceShape(EffectName, Effect);

    public static void ReadAll(JsonValue list, SceneReader reader)
    {
        foreach (var item in list.Items)
        {
            var name = item["effect"] ?? item;
            var shader = ShaderFiles.IsPath(name.Text) ? FromFile(name, item, reader) : BuiltIn(name, item);
            var effect = Effect.Apply(new(shader), item, reader);
            if (item["enabled"]?.Flag ?? true)
            {
                reader.Scene.Effects.Add(effect);
            }
        }
    }

    private static EffectShader BuiltIn(JsonValue name, JsonValue json) =>
        BuiltIns.FindEffect(name.Text) is not { } shader
            ? throw name.Error(Spelling.Unknown("effect", name.Text, BuiltIns.EffectNames))
        : (json["steps"] ?? json["matrices"] ?? json["historyFrames"]) is { } stray
            ? throw stray.NameError("only a .shader file's effect has this")
        : shader;

    private static EffectShader FromFile(JsonValue path, JsonValue json, SceneReader reader)
    {
        var file = ShaderFiles.Load(path, reader);
        var steps = json["steps"]?.Items.Select(step => new EffectStep
        {
            Passes = [.. step["passes"]?.Items.Select(pass => pass.Kind == JsonKind.Text ? pass.Text : pass.Description) ?? []],
            Input = step["input"]?.Text,
            Output = step["output"]?.Text,
            Onto = step["onto"]?.Text,
            Downsample = step["downsample"]?.Int ?? 1,
            Repeat = step["repeat"]?.Int ?? 1,
            Increase = step["increase"]?.Items.ToDictionary(item => item.Name, item => item.Float),
        }).ToArray();
        var matrices = json["matrices"]?.Items.ToDictionary(item => item.Name, item => (CameraMatrix)Matrices.IndexOf(item));
        int history = json["historyFrames"]?.Int ?? 8;
        return (EffectShader)new Asset(json["steps"] ?? path, () => file.CreateEffect(steps, matrices, history)).Load();
    }
}

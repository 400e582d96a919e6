using Raster.ShaderLab;
using Raster.Shaders;

namespace Raster.Scenes.SceneFiles;

/// <summary>The scenes that bare models and shaders are shown in. They are JSON like any other, so settings can change them.</summary>
internal static class DefaultSettings
{
    /// <summary>Stand-ins for a shader's textures, by a word in the property's name. The first that matches is used.</summary>
    private static readonly (string Word, string Recipe)[] StandIns =
    [
        ("ramp", "ramp"), ("matcap", "matcap"), ("hatch", "hatching"), ("flow", "flow"), ("wave", "noise-normal"),
        ("bump", "bricks-normal"), ("normal", "bricks-normal"), ("noise", "noise"), ("burn", "noise"), ("dissolve", "noise"),
        ("detail", "hills"), ("maintex", "checks"),
    ];

    /// <summary>Null if the path is a scene's own.</summary>
    public static JsonValue? For(string path, SceneReader reader)
    {
        string name = JsonWriter.Write(Path.GetFileName(path));
        string text;
        if (!ShaderFiles.IsPath(path) && ModelReader.IsModel(path, reader.Files))
        {
            reader.Files.Open(path).Dispose();
            reader.IsBareModel = true;
            Model.SetStage(reader.Scene);
            text = $$"""{ "objects": [{ "mesh": {{name}}, "rotation": [0, 180, 0] }] }""";
        }
        else if (ShaderFiles.IsPath(path))
        {
            text = ForShader(name, ShaderFiles.Load(path, new(JsonKind.Null, new(path, 0, 0)), reader));
        }
        else
        {
            return null;
        }

        return JsonParser.Parse(text, path).CopyAt(new(path, 0, 0));
    }

    /// <summary>Takes back the turn that a bare model is given, unless a setting has replaced it.</summary>
    public static void LeaveUnturned(JsonValue scene)
    {
        if (scene["objects"]?.Items is [var model, ..] && model["rotation"] is { Place.IsSetting: false } turn
            && !turn.Items.Any(angle => angle.Place.IsSetting))
        {
            turn.ReplaceWith(null);
        }
    }

    /// <summary>
    /// A knot, a sphere and a cube on a floor. The shader is their material, the sky or an image effect, as it suits.
    /// </summary>
    private static string ForShader(string name, ShaderLabFile file)
    {
        var shader = file.Shader;
        var isEffect = file.IsEffect;
        bool isSky = !isEffect && shader.RenderType == "Background";

        // Glass and water show nothing against a plain floor and background.
        bool refracts = shader.Passes.Any(pass => pass.IsGrab);
        string sky = isSky ? "\"main\"" : refracts ? """{ "shader": "skybox", "properties": { "_Tex": { "procedural": "sky" } } }""" : "";
        string floor = refracts
            ? """{ "shader": "single-texture", "properties": { "_MainTex": { "procedural": "checks", "tiling": [4, 2] } } }"""
            : """{ "shader": "forward", "properties": { "_Diffuse": "#8d94a0", "_Specular": "#000000" } }""";
        bool hasBumps = shader.Properties.Any(property => RecipeFor(property) == "bricks-normal");
        var textures = new JsonMembers();

        // An effect's main texture is the picture, and a ramp's bands show best on a plain surface.
        bool needsMain = !isEffect && !shader.Properties.Any(property => RecipeFor(property) == "ramp");
        foreach (var property in shader.Properties.Where(property => property.IsTexture && (needsMain || property.Name != "_MainTex")))
        {
            textures[property.Name] = StandInFor(property, hasBumps, usesAlpha: shader.Queue > RenderQueue.Geometry && !refracts);
        }

        string own = $"{name}, {(isEffect ? StepsFor(shader) : "")} \"properties\": {JsonWriter.Write(textures)} }}";
        string plain = """{ "shader": "forward", "properties": { "_Diffuse": "#e08a4c" } }""";
        string shown = isSky ? plain : "\"main\"";
        return $$"""
            {
              "camera": { "position": [0, 1.9, -5.6], "lookAt": [0, 0.85, 0], "fieldOfView": 32, "far": 100, "background": "#39414f" },
              "ambient": [0.22, 0.23, 0.27],
              "lights": [{ "rotation": [42, -32, 0], "color": [1, 0.96, 0.9], "intensity": 0.85, "shadows": "soft" }],
              "materials": {
                "main": {{(isEffect ? plain : "{ \"shader\": " + own)}},
                "floor": {{floor}}
              },
              {{(isEffect ? $"\"effects\": [{{ \"effect\": {own}]," : sky.Length > 0 ? $"\"skybox\": {sky}," : "")}}
              "objects": [
                { "name": "knot", "mesh": "knot", "material": {{shown}}, "position": [0, 1.05, 0], "rotation": [10, 20, 0] },
                { "name": "sphere", "mesh": "sphere", "material": {{shown}}, "position": [-1.8, 0.6, 0], "scale": 1.2 },
                { "name": "cube", "mesh": "cube", "material": {{shown}}, "position": [1.8, 0.48, 0], "rotation": [0, 60, 0], "scale": 0.95 },
                { "name": "floor", "mesh": "plane", "material": "floor", "position": [0, 0, -2], "scale": [2, 1, 0.9] }
              ]
            }
            """;
    }

    /// <summary>
    /// Passes that do not blend run one after another, as in a blur. A spare texture gets their result for the last, as in a
    /// bloom.
    /// </summary>
    private static string StepsFor(MaterialShader effect)
    {
        int last = effect.Passes.Count - 1;
        var spare = effect.Properties.FirstOrDefault(property => property.IsTexture && RecipeFor(property) is null);
        string earlier = string.Join(", ", Enumerable.Range(0, last));
        return last == 0 || effect.Passes.Any(pass => pass.State.Blend is not null) ? ""
            : spare is null ? $$""" "steps": [{ "passes": [{{earlier}}, {{last}}] }], """
            : $$""" "steps": [{ "passes": [{{earlier}}], "output": {{JsonWriter.Write(spare.Name)}} }, { "passes": [{{last}}], "input": "source" }], """;
    }

    private static string? RecipeFor(ShaderProperty property) => property.Type switch
    {
        PropertyType.Cube => "sky",
        PropertyType.Texture => Array.Find(StandIns, pair => Mentions(property, pair.Word)).Recipe,
        _ => null,
    };

    private static bool Mentions(ShaderProperty property, string word) =>
        property.Name.Contains(word, StringComparison.OrdinalIgnoreCase);

    private static JsonMembers? StandInFor(ShaderProperty property, bool hasBumps, bool usesAlpha) => RecipeFor(property) switch
    {
        null => null,
        "checks" when usesAlpha => new() { ["procedural"] = "panes" },
        "checks" when hasBumps => new() { ["procedural"] = "bricks" },

        // Faint checks show the UVs without hiding the lighting.
        "checks" => new()
        {
            ["procedural"] = "checks",
            ["settings"] = new JsonMembers { ["color"] = "#ffffff", ["background"] = "#d8d8d8" },
        },
        "ramp" => new()
        {
            ["procedural"] = "ramp",
            ["settings"] = new JsonMembers { ["colors"] = "#35305c #35305c #a8553e #d88f48 #d88f48".Split(' '), ["steps"] = 5 },
            ["wrap"] = "clamp",
            ["mipmaps"] = false,
        },
        "hatching" when property.Name[^1] is >= '0' and <= '5' and var tone =>
            new() { ["procedural"] = "hatching", ["settings"] = new JsonMembers { ["tone"] = tone - '0' } },
        var recipe => new() { ["procedural"] = recipe },
    };
}

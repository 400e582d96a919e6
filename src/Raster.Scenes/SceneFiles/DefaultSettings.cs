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
        ("maintex", "checks"),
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
            text = ForShader(name, ShaderFiles.Load(path, new(JsonKind.Null, new(path, 0, 0)), reader).Shader);
        }
        else
        {
            return null;
        }

        return JsonParser.Parse(text, path).CopyAt(new(path, 0, 0));
    }

    /// <summary>A knot, a sphere and a cube on a floor. The shader is their material, the sky or an image effect, as it suits.</summary>
    private static string ForShader(string name, MaterialShader shader)
    {
        bool isEffect = shader.Passes.Count > 0 && shader.Properties.Find("_MainTex") is not null
            && shader.Passes.All(pass => pass is { LightMode: LightMode.Always, State: { DepthTest: Compare.Always, DepthWrite: false } });
        bool isSky = !isEffect && shader.RenderType == "Background";
        bool hasBumps = shader.Properties.Any(property => RecipeFor(property) == "bricks-normal");
        var textures = new JsonMembers();
        foreach (var property in shader.Properties.Where(property => property.IsTexture && !(isEffect && property.Name == "_MainTex")))
        {
            textures[property.Name] = StandInFor(property, hasBumps);
        }

        string own = $"{name}, \"properties\": {JsonWriter.Write(textures)} }}", plain = """{ "shader": "forward", "properties": { "_Diffuse": "#e08a4c" } }""";
        return $$"""
            {
              "camera": { "position": [0, 1.9, -5.6], "lookAt": [0, 0.85, 0], "fieldOfView": 32, "far": 100, "background": "#39414f" },
              "ambient": [0.22, 0.23, 0.27],
              "lights": [{ "rotation": [42, -32, 0], "color": [1, 0.96, 0.9], "intensity": 0.85, "shadows": "soft" }],
              "materials": {
                "main": {{(isEffect ? plain : "{ \"shader\": " + own)}},
                "floor": { "shader": "forward", "properties": { "_Diffuse": "#8d94a0", "_Specular": "#000000" } }
              },
              {{(isEffect ? $"\"effects\": [{{ \"effect\": {own}]," : isSky ? "\"skybox\": \"main\"," : "")}}
              "objects": [
                { "name": "knot", "mesh": "knot", "material": {{(isSky ? plain : "\"main\"")}}, "position": [0, 1.05, 0], "rotation": [10, 20, 0] },
                { "name": "sphere", "mesh": "sphere", "material": {{(isSky ? plain : "\"main\"")}}, "position": [-1.8, 0.6, 0], "scale": 1.2 },
                { "name": "cube", "mesh": "cube", "material": {{(isSky ? plain : "\"main\"")}}, "position": [1.8, 0.48, 0], "rotation": [0, 60, 0], "scale": 0.95 },
                { "name": "floor", "mesh": "plane", "material": "floor", "position": [0, 0, -2], "scale": [2, 1, 0.9] }
              ]
            }
            """;
    }

    private static string? RecipeFor(ShaderProperty property) => property.Type switch
    {
        PropertyType.Cube => "sky",
        PropertyType.Texture => Array.Find(StandIns, pair => property.Name.Contains(pair.Word, StringComparison.OrdinalIgnoreCase)).Recipe,
        _ => null,
    };

    private static JsonMembers? StandInFor(ShaderProperty property, bool hasBumps) => RecipeFor(property) switch
    {
        null => null,
        "checks" when hasBumps => new() { ["procedural"] = "bricks" },

        // Faint checks show the UVs without hiding the lighting.
        "checks" => new() { ["procedural"] = "checks", ["settings"] = new JsonMembers { ["color"] = "#ffffff", ["background"] = "#d8d8d8" } },
        "hatching" when property.Name[^1] is >= '0' and <= '5' and var tone =>
            new() { ["procedural"] = "hatching", ["settings"] = new JsonMembers { ["tone"] = tone - '0' } },
        var recipe => new() { ["procedural"] = recipe },
    };
}

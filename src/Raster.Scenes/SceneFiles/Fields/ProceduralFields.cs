using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>Procedural textures, whose settings are described by their recipes.</summary>
internal static class ProceduralFields
{
    public static readonly Shape Name =
        new TextShape("a procedural texture's name", () => ProceduralTexture.All.Select(recipe => recipe.Name));
    public static readonly Shape Settings = new MapShape(new ChoiceShape(Number, Color, new ListShape(Color))) { CheckedLater = true };

    public static ProceduralTexture Recipe(JsonValue name) => ProceduralTexture.Find(name.Text)
        ?? throw name.Error(Spelling.Unknown("procedural texture", name.Text, ProceduralTexture.All.Select(recipe => recipe.Name)));

    public static (string Key, Func<Texture> Load) Read(JsonValue texture, bool srgb)
    {
        var recipe = Recipe(texture["procedural"]!);
        var values = new Dictionary<string, float[]>();
        foreach (var setting in texture["settings"]?.Items ?? [])
        {
            var parameter = recipe.Parameters.FirstOrDefault(known => known.Name == setting.Name)
                ?? throw setting.NameError(Spelling.Unknown("setting", setting.Name, recipe.Parameters.Select(known => known.Name)));
            float[] numbers = values[setting.Name] = NumbersOf(setting, parameter);
            if (parameter.Problem(numbers) is { } problem)
            {
                throw setting.Error(problem.TrimEnd('.'));
            }
        }

        string key = string.Join(' ', values.Select(pair => $"{pair.Key} {JsonWriter.Write(pair.Value)}"));
        return ($"procedural {recipe.Name} {key}", () => recipe.Create(values, srgb));
    }

    private static float[] NumbersOf(JsonValue json, ProceduralParameter parameter)
    {
        switch (parameter.Kind)
        {
            case ProceduralParameterKind.Vector:
                Triple.Check(json);
                return [.. json.Items.Select(item => item.Float)];
            case ProceduralParameterKind.Color:
                Color.Check(json);
                return Channels(json);
            case ProceduralParameterKind.Colors:
                new ListShape(Color, 1, expected: "a list of colours").Check(json);
                float[] channels = new float[4 * json.Items.Count];
                for (int i = 0; i < json.Items.Count; i++)
                {
                    json.Items[i].Vector4.CopyTo(channels, 4 * i);
                }

                return channels;
            default:
                Number.Check(json);
                return [json.Float];
        }
    }

    private static float[] Channels(JsonValue color) => [color.Vector4.X, color.Vector4.Y, color.Vector4.Z, color.Vector4.W];
}

using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>The values of a material or an effect. Each is checked against the type that its shader declares.</summary>
internal static class PropertyFields
{
    private static readonly Shape Scalar = Keyframes.Of(new ChoiceShape(Number, Flag));
    private static readonly Shape FixedVector = new ListShape(Number, 2, 4, "two to four numbers");
    private static readonly Shape Vector = Keyframes.Of(FixedVector);

    public static readonly Shape Keywords = new ListShape(Text);

    public static readonly Shape Properties = new MapShape(new LazyShape(() =>
        new ChoiceShape(Keyframes.Of(new ChoiceShape(Number, Flag, Text, FixedVector)), new ListShape(Vector), TextureFields.Texture)))
    {
        Name = "properties",
        CheckedLater = true,
    };

    public static void SetKeywords(PropertyValues values, JsonValue list)
    {
        foreach (var keyword in list.Items)
        {
            values.SetKeyword(keyword.Text);
        }
    }

    public static void Read(PropertyValues values, JsonValue map, SceneReader reader)
    {
        foreach (var member in map.Items)
        {
            Read(values, values.Properties.Find(member.Name) ?? Undeclared(values, member, reader), member, reader);
        }
    }

    private static void Read(PropertyValues values, ShaderProperty property, JsonValue json, SceneReader reader)
    {
        string name = property.Name;
        switch (property.Type)
        {
            case PropertyType.Float:
                Scalar.Check(json);
                reader.Bind(json, now => values.Set(name, now.Float));
                break;
            case PropertyType.Color or PropertyType.Vector:
                (property.Type == PropertyType.Color || json.Kind == JsonKind.Text ? Moving.Color : Vector).Check(json);
                if (property.Type == PropertyType.Color && !name.Contains("Emiss", StringComparison.Ordinal))
                {
                    reader.WarnOfByteColor(json);
                }

                reader.Bind(json, now => values.Set(name, now.Vector4));
                break;
            case PropertyType.VectorArray:
                ReadArray(values, property, json, reader);
                break;
            case PropertyType.Choice:
                var words = new WordShape("choice", [.. property.Choices]);
                new ChoiceShape(words, Integer(0, property.Choices.Count - 1)).Check(json);
                values.Set(name, json.Kind == JsonKind.Text ? words.IndexOf(json) : json.Int);
                break;
            default:
                TextureFields.Texture.Check(json);
                TextureFields.Read(json, property, reader, texture => values.Set(name, texture));
                break;
        }
    }

    private static void ReadArray(PropertyValues values, ShaderProperty property, JsonValue json, SceneReader reader)
    {
        new ListShape(Vector, 0, property.Length, $"a list of up to {property.Length} vectors").Check(json);
        var vectors = new Vector4[json.Items.Count];
        for (int i = 0; i < vectors.Length; i++)
        {
            int index = i;
            reader.Bind(json.Items[i], now => vectors[index] = now.Vector4);
        }

        reader.Bind(json, _ => values.Set(property.Name, vectors), follows: json.Items.Any(Keyframes.AreIn));
    }

    /// <summary>A .shader file may use uniforms that its Properties block leaves out, so their type is told from the value.</summary>
    private static ShaderProperty Undeclared(PropertyValues values, JsonValue json, SceneReader reader)
    {
        string[] names = [.. values.Properties.Select(property => property.Name)];
        if (!values.Properties.AcceptsUndeclared)
        {
            throw json.NameError(Spelling.Unknown("property", json.Name, names));
        }

        if (Spelling.Nearest(json.Name, names) is { } nearest)
        {
            reader.Warn(json, $"the shader's Properties block has no \"{json.Name}\"; did you mean \"{nearest}\"?");
        }

        var sample = json["keys"] is { Items: [var first, ..] } ? first["value"] ?? json : json;
        return new(json.Name, sample switch
        {
            { Kind: JsonKind.Number or JsonKind.Boolean } => PropertyType.Float,
            { Kind: JsonKind.List, Items: [{ Kind: JsonKind.Number }, ..] } or { Text: ['#', ..] } => PropertyType.Vector,
            { Kind: JsonKind.List } => PropertyType.VectorArray,
            _ => TextureFields.IsCube(json) ? PropertyType.Cube : PropertyType.Texture,
        })
        { Length = 1024 };
    }
}

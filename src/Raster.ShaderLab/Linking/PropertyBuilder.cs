using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>Turns a Properties block into the engine's.</summary>
internal static class PropertyBuilder
{
    private static readonly string[] DefaultTextures = ["white", "black", "gray", "red", "bump"];

    public static ShaderProperties Build(IEnumerable<PropertySyntax> syntax, Warnings warnings)
    {
        // A script may set any uniform, and not only those that the inspector shows.
        var properties = new ShaderProperties { AcceptsUndeclared = true };
        foreach (var property in syntax)
        {
            string[] choices = [.. property.Attributes.Find(attribute => attribute.Name.Text == "KeywordEnum")?.Arguments ?? []];
            var type = property.Type switch
            {
                "COLOR" => PropertyType.Color,
                "VECTOR" => PropertyType.Vector,
                "CUBE" => PropertyType.Cube,
                _ when property.Texture is not null => PropertyType.Texture,
                _ => property.Value.X >= 0 && property.Value.X < choices.Length ? PropertyType.Choice : PropertyType.Float,
            };
            var unset = DefaultOf(property, warnings);
            properties.Add(new ShaderProperty(property.Name.Text, type)
            {
                Description = property.Label,
                Default = property.Value,
                Range = property.Range is { } range ? (range.X, range.Y) : null,
                Choices = choices,
                DefaultTexture = unset,
                IsData = unset == DefaultTexture.Bump || property.Attributes.Exists(attribute => attribute.Name.Text == "Normal"),
            });
        }

        return properties;
    }

    private static DefaultTexture DefaultOf(PropertySyntax property, Warnings warnings)
    {
        if (property.Texture is not { } token)
        {
            return default;
        }

        string name = token.Unquoted.ToUpperInvariant();
        if (Array.Find(DefaultTextures, word => word.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known)
        {
            return Enum.Parse<DefaultTexture>(known, ignoreCase: true);
        }

        if (property.Type == "2D" && name is not ("" or "GREY" or "LINEARGREY"))
        {
            warnings.Add(
                token.At,
                $"There is no default texture {token.Text}, so it is gray.",
                Spelling.Suggest(token.Unquoted, DefaultTextures));
        }

        return DefaultTexture.Gray;
    }
}

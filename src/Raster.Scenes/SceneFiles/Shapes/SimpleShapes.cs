namespace Raster.Scenes.SceneFiles;

internal sealed class BooleanShape : Shape
{
    public override string Expected => "true or false";

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Boolean;

    protected override JsonMembers Describe(JsonMembers definitions) => new() { ["type"] = "boolean" };
}

internal sealed class NumberShape(double min, double max) : Shape
{
    public bool Whole { get; init; }

    /// <summary>Whether the bounds themselves are refused.</summary>
    public bool Exclusive { get; init; }

    /// <summary>The only values allowed, if there are few.</summary>
    public int[]? Only { get; init; }

    public override string Expected =>
        Only is not null ? string.Join(" or ", Only) : (Whole ? "a whole number" : "a number") + (min, max) switch
        {
            (-Huge, Huge) => "",
            (_, Huge) => FormattableString.Invariant($" {(Exclusive ? "above" : "of at least")} {min}"),
            _ => Exclusive
                ? FormattableString.Invariant($" between {min} and {max}")
                : FormattableString.Invariant($" from {min} to {max}"),
        };

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Number;

    protected override void CheckInside(JsonValue value)
    {
        double number = value.Number;
        if (Math.Abs(number) > Huge)
        {
            throw value.Error($"{value.Description} is too large; the limit is 1e12");
        }

        if (number < min || number > max || (Exclusive && (value.Float == min || value.Float == max))
            || (Whole && !double.IsInteger(number)) || (Only is not null && Array.IndexOf(Only, value.Int) < 0))
        {
            throw Mismatch(value);
        }
    }

    protected override JsonMembers Describe(JsonMembers definitions)
    {
        var schema = new JsonMembers { ["type"] = Whole ? "integer" : "number" };
        if (Only is not null)
        {
            schema["enum"] = Only;
            return schema;
        }

        if (min > -Huge)
        {
            schema[Exclusive ? "exclusiveMinimum" : "minimum"] = min;
        }

        if (max < Huge)
        {
            schema[Exclusive ? "exclusiveMaximum" : "maximum"] = max;
        }

        return schema;
    }
}

/// <summary>Any text. Editors offer the examples.</summary>
internal sealed class TextShape(string expected, Func<IEnumerable<string>>? examples = null) : Shape
{
    public override string Expected => expected;

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Text;

    protected override JsonMembers Describe(JsonMembers definitions) =>
        examples is null ? new() { ["type"] = "string" } : new() { ["type"] = "string", ["examples"] = examples() };
}

/// <summary>One of a few words, in any letter case.</summary>
internal sealed class WordShape(string what, params string[] words) : Shape
{
    public override string Expected => $"one of {string.Join(", ", words)}";

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Text;

    /// <summary>Which word it is. The words are listed in the order of the enum that they stand for.</summary>
    public int IndexOf(JsonValue value) => IndexOf(value.Text, value);

    public int IndexOf(string word, JsonValue within) =>
        Array.FindIndex(words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index
            : throw within.Error(Spelling.Unknown(what, word, words));

    protected override void CheckInside(JsonValue value) => IndexOf(value);

    protected override JsonMembers Describe(JsonMembers definitions)
    {
        // JSON Schema has no flag for ignoring case. The list is what editors complete from.
        var anyCase = words.Select(word => string.Concat(word.Select(c => $"[{char.ToUpperInvariant(c)}{char.ToLowerInvariant(c)}]")));
        return new()
        {
            ["type"] = "string",
            ["anyOf"] = new JsonMembers[] { new() { ["enum"] = words }, new() { ["pattern"] = $"^({string.Join('|', anyCase)})$" } },
        };
    }
}

internal sealed class HexColorShape : Shape
{
    public override string Expected => "\"#rrggbb\"";

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Text;

    protected override void CheckInside(JsonValue value)
    {
        if (value.Text is not ['#', .. { Length: 3 or 4 or 6 or 8 } digits] || !digits.All(char.IsAsciiHexDigit))
        {
            throw value.Error($"expected a colour such as \"#ff8000\" or [1, 0.5, 0], but found {value.Description}");
        }
    }

    protected override JsonMembers Describe(JsonMembers definitions) =>
        new() { ["type"] = "string", ["pattern"] = "^#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$" };
}

namespace Raster.Scenes.SceneFiles;

internal sealed class ListShape(Shape item, int least = 0, int most = int.MaxValue, string expected = "a list") : Shape
{
    public override string Expected => expected;

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.List;

    protected override void CheckInside(JsonValue value)
    {
        var items = value.Items.Count >= least && value.Items.Count <= most ? value.Items : throw Mismatch(value);
        for (int i = 0; i < items.Count; i++)
        {
            item.Check(items[i]);
        }
    }

    protected override JsonMembers Describe(JsonMembers definitions)
    {
        var schema = new JsonMembers { ["type"] = "array", ["items"] = item.Schema(definitions) };
        if (least > 0)
        {
            schema["minItems"] = least;
        }

        if (most < int.MaxValue)
        {
            schema["maxItems"] = most;
        }

        return schema;
    }
}

/// <summary>An object whose names are the author's own.</summary>
internal sealed class MapShape(Shape member) : Shape
{
    /// <summary>Leaves the members to be checked by the reader, which will know more of what each must be.</summary>
    public bool CheckedLater { get; init; }

    public override string Expected => "an object";

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Object;

    protected override void CheckInside(JsonValue value)
    {
        foreach (var item in CheckedLater ? [] : value.Items)
        {
            member.Check(item);
        }
    }

    protected override JsonMembers Describe(JsonMembers definitions) =>
        new() { ["type"] = "object", ["additionalProperties"] = member.Schema(definitions) };
}

/// <summary>The first of several shapes that fits.</summary>
internal sealed class ChoiceShape(params Shape[] options) : Shape
{
    public override string Expected => string.Join(", or ", options.Select(option => option.Expected).Distinct());

    public override bool Fits(JsonValue value) => Pick(value) is not null;

    protected override void CheckInside(JsonValue value) => Pick(value)!.Check(value);

    protected override JsonMembers Describe(JsonMembers definitions) =>
        new() { ["anyOf"] = Array.ConvertAll(options, option => option.Schema(definitions)) };

    private Shape? Pick(JsonValue value)
    {
        foreach (var option in options)
        {
            if (option.Fits(value))
            {
                return option;
            }
        }

        return null;
    }
}

/// <summary>A shape that is made when first needed, because it is costly or contains itself.</summary>
internal sealed class LazyShape(Func<Shape> make) : Shape
{
    public override string Expected => Made.Expected;

    private Shape Made => field ??= make();

    public override bool Fits(JsonValue value) => Made.Fits(value);

    protected override void CheckInside(JsonValue value) => Made.Check(value);

    protected override JsonMembers Describe(JsonMembers definitions) => Made.Schema(definitions);
}

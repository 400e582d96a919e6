namespace Raster.Scenes.SceneFiles;

/// <summary>What a value in a scene file may look like. One description both checks files and writes the JSON Schema.</summary>
internal abstract class Shape
{
    /// <summary>Far beyond any real scene, and small enough that products of a few such numbers stay finite.</summary>
    public const double Huge = 1e12;

    public static readonly Shape Flag = new BooleanShape();
    public static readonly Shape Text = new TextShape("text");
    public static readonly Shape Number = new NumberShape(-Huge, Huge);
    public static readonly Shape NotNegative = new NumberShape(0, Huge);
    public static readonly Shape Positive = new NumberShape(0, Huge) { Exclusive = true };
    public static readonly Shape Pair = new ListShape(Number, 2, 2, "two numbers");
    public static readonly Shape Triple = new ListShape(Number, 3, 3, "three numbers");
    public static readonly Shape HexColor = new HexColorShape();
    public static readonly Shape Color =
        new ChoiceShape(new ListShape(Number, 3, 4, "three or four numbers"), HexColor) { Name = "color" };

    /// <summary>What belongs here, to follow "expected".</summary>
    public abstract string Expected { get; }

    /// <summary>If set, the schema describes the shape once under this name, which also lets it contain itself.</summary>
    public string? Name { get; init; }

    public static Shape Integer(int min, int max) => new NumberShape(min, max) { Whole = true };

    public static Shape Range(double min, double max) => new NumberShape(min, max);

    /// <summary>Whether the value is of the right sort, so that a choice can tell which of its shapes was meant.</summary>
    public abstract bool Fits(JsonValue value);

    /// <summary>Throws a located error for the first thing that is wrong.</summary>
    public void Check(JsonValue value) => CheckInside(Fits(value) ? value : throw Mismatch(value));

    /// <summary>The shape as JSON Schema. Named shapes are added to <paramref name="definitions"/> and referred to.</summary>
    public JsonMembers Schema(JsonMembers definitions)
    {
        if (Name is null)
        {
            return Describe(definitions);
        }

        if (definitions.TryAdd(Name, null))
        {
            definitions[Name] = Describe(definitions);
        }

        return new() { ["$ref"] = $"#/definitions/{Name}" };
    }

    protected abstract JsonMembers Describe(JsonMembers definitions);

    protected virtual void CheckInside(JsonValue value)
    {
    }

    protected InputException Mismatch(JsonValue value) => value.Error($"expected {Expected}, but found {value.Description}");
}

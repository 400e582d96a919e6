namespace Raster.Scenes.SceneFiles;

/// <summary>Numbers row by row, either in one list or in a list for each row, as NumPy's <c>tolist</c> writes them.</summary>
internal sealed class MatrixShape(int leastRows, int mostRows, int columns, string expected) : Shape
{
    private readonly Shape flat = new ListShape(Number, leastRows * columns, mostRows * columns, expected);

    private readonly Shape nested = new ListShape(
        new ListShape(Number, columns, columns, $"a row of length {columns}"), leastRows, mostRows, expected);

    public override string Expected => expected;

    public static double[] Numbers(JsonValue value) =>
        [.. (IsNested(value) ? value.Items.SelectMany(row => row.Items) : value.Items).Select(item => item.Number)];

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.List;

    protected override void CheckInside(JsonValue value) => (IsNested(value) ? nested : flat).Check(value);

    protected override JsonMembers Describe(JsonMembers definitions) =>
        new() { ["anyOf"] = new[] { flat.Schema(definitions), nested.Schema(definitions) } };

    private static bool IsNested(JsonValue value) => value.Items is [{ Kind: JsonKind.List }, ..];
}

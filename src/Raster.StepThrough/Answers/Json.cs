using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace Raster.StepThrough;

/// <summary>Short ways to build JSON. It has no NaN or infinity, so those become strings.</summary>
internal static class Json
{
    public static JsonNode Of(float value) => float.IsFinite(value) ? value : value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A shader's float or integer.</summary>
    public static JsonNode Of(double value) =>
        double.IsInteger(value) && Math.Abs(value) <= uint.MaxValue ? (long)value : Of((float)value);

    public static JsonArray Of(Vector3 value) => [Of(value.X), Of(value.Y), Of(value.Z)];

    public static JsonArray? Of(Vector3? value) => value is { } known ? Of(known) : null;

    public static JsonArray Of(Vector4 value) => [Of(value.X), Of(value.Y), Of(value.Z), Of(value.W)];

    public static JsonArray Of(PixelRect box) => Whole(box.X, box.Y, box.Width, box.Height);

    /// <summary>Row by row, for column vectors, as the book prints it.</summary>
    public static JsonArray Of(Matrix4x4 matrix) => List(Enumerable.Range(0, 16), i => Of(matrix[i % 4, i / 4]));

    public static JsonArray Of(IReadOnlyList<IReadOnlyList<double>> lanes) => List(lanes, lane => List(lane, Of));

    public static JsonArray Whole(params IEnumerable<int> values) => List(values, value => value);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    /// <summary>An enum's name in camel case.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => char.ToLowerInvariant(value.ToString()[0]) + value.ToString()[1..];
}

/// <summary>Gives things small numbers, by which the page may ask for them. Nothing else can be asked for.</summary>
internal sealed class Numbering<TKey, TItem>
    where TKey : notnull
{
    private readonly Dictionary<TKey, int> numbers = [];
    private readonly List<TItem> items = [];

    public TItem this[int number] => items[number];

    public int Add(TKey key, TItem item)
    {
        if (numbers.TryAdd(key, items.Count))
        {
            items.Add(item);
        }

        return numbers[key];
    }
}

using System.Globalization;
using System.Text;

namespace Raster.Scenes.SceneFiles;

/// <summary>Turns dictionaries, lists, text, numbers and booleans into JSON, putting whatever fits on one line.</summary>
internal static class JsonWriter
{
    public static string Write(object? value, int width = 120, string indent = "")
    {
        switch (value)
        {
            case null or double.NaN or double.PositiveInfinity or double.NegativeInfinity:
            case float number when !float.IsFinite(number):
                return "null";
            case string text:
                return Quote(text);
            case bool flag:
                return flag ? "true" : "false";
            case JsonMembers members:
                var given = members.Where(member => member.Value is not null);
                return Join("{ ", given.Select(m => $"{Quote(m.Key)}: {Write(m.Value, width, indent + "  ")}"), " }", width, indent);
            case System.Collections.IEnumerable items:
                return Join("[", items.Cast<object?>().Select(item => Write(item, width, indent + "  ")), "]", width, indent);
            default:
                return ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture);
        }
    }

    private static string Join(string open, IEnumerable<string> items, string close, int width, string indent)
    {
        string[] parts = [.. items];
        string line = open + string.Join(", ", parts) + close;
        return indent.Length + line.Length <= width && !line.Contains('\n', StringComparison.Ordinal)
            ? line
            : $"{open[0]}\n{indent}  {string.Join($",\n{indent}  ", parts)}\n{indent}{close[^1]}";
    }

    private static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char c in text)
        {
            _ = c is '"' or '\\' ? quoted.Append('\\').Append(c)
                : char.IsControl(c) ? quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}")
                : quoted.Append(c);
        }

        return quoted.Append('"').ToString();
    }
}

/// <summary>A JSON object to be written, in the order that its members were added. Null members are left out.</summary>
internal sealed class JsonMembers : OrderedDictionary<string, object?>;

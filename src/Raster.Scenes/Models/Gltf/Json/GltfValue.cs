using System.Globalization;
using System.Text.Json;

namespace Raster.Scenes;

/// <summary>
/// One JSON value, taken as the type that the schema gives it. Spellings that the schema forbids but that have only one meaning
/// are allowed: a number for a name, 0 or 1 for a flag, and a constant's name in any letter case.
/// </summary>
internal sealed class GltfValue(JsonElement element, GltfPath path)
{
    /// <summary>The number of items, once <see cref="AsList"/> has shown that this is a list.</summary>
    public int Length => element.GetArrayLength();

    public GltfObject AsObject() =>
        element.ValueKind == JsonValueKind.Object ? new GltfObject(element, path) : throw IsNot("an object");

    public GltfIndex AsIndex() => new(AsInteger(), path);

    public int AsInteger()
    {
        double number = element.ValueKind == JsonValueKind.Number ? element.GetDouble() : double.NaN;
        return number == (int)number ? (int)number : throw IsNot("a whole number that fits in 32 bits");
    }

    /// <summary>A number that stands alone. It is rounded by way of a double, which can decide its last bit.</summary>
    public float AsNumber() => element.ValueKind == JsonValueKind.Number ? (float)element.GetDouble() : throw IsNot("a number");

    /// <summary>A number of a vector or matrix, which is rounded once.</summary>
    public float AsComponent() => element.ValueKind == JsonValueKind.Number ? element.GetSingle() : throw IsNot("a number");

    public bool AsFlag() => element.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False or JsonValueKind.Null => false,
        JsonValueKind.Number => AsInteger() != 0,
        _ => throw IsNot("true or false"),
    };

    public string? AsText() => element.ValueKind switch
    {
        JsonValueKind.String => Decode(),
        JsonValueKind.Null => null,
        JsonValueKind.True => "true",
        JsonValueKind.False => "false",
        JsonValueKind.Number when element.TryGetDecimal(out decimal number) => number.ToString(CultureInfo.InvariantCulture),
        _ => throw IsNot("a string"),
    };

    /// <summary>A constant, by name or number. A number that has no name is kept, for its user to refuse or to ignore.</summary>
    public T AsConstant<T>()
        where T : struct, Enum
    {
        if (element.ValueKind == JsonValueKind.String)
        {
            string name = Decode();
            return GltfConstants.Named<T>(name) ?? throw path.Error($"'{name}' is not one of the values that glTF allows here");
        }

        long number = element.ValueKind == JsonValueKind.Number && element.TryGetInt64(out long wide) ? wide : AsInteger();
        return (T)Enum.ToObject(typeof(T), number);
    }

    public JsonElement.ArrayEnumerator AsList() =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : throw IsNot("a list");

    private string Decode()
    {
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException e)
        {
            throw path.Error("its text is not valid UTF-8", e);
        }
    }

    private InputException IsNot(string wanted)
    {
        string found = element.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            JsonValueKind.String => "a string",
            _ => element.GetRawText(),
        };
        return path.Error($"it must be {wanted}, but is {found}");
    }
}

using System.Globalization;
using System.Text;

namespace Raster.Scenes;

internal enum PlyType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Float32,
    Float64,
}

/// <summary>A column of an element: one value, or a list that starts with its length.</summary>
internal sealed record PlyProperty(string Name, PlyType Type, PlyType? LengthType);

internal sealed record PlyElement(string Name, int Count, List<PlyProperty> Properties)
{
    /// <summary>The column that has the first of these names; -1 if there is none.</summary>
    public int Column(bool list, params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            int column = Properties.FindIndex(property => property.Name == name && property.LengthType.HasValue == list);
            if (column >= 0)
            {
                return column;
            }
        }

        return -1;
    }
}

/// <summary>What a PLY file says about its data.</summary>
internal sealed class PlyHeader
{
    private const int MaxProperties = 1024;

    public PlyHeader(ReadOnlySpan<byte> bytes, string file)
    {
        var cursor = new TextCursor(bytes, file, bytes.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0);
        cursor.FindWord();
        cursor.Word();
        cursor.HasWord();
        bool carriageReturns = cursor.Take('\r'), pairs = carriageReturns && cursor.Take('\n');
        string? format = null;
        for (string keyword; (keyword = Keyword(ref cursor)) != "end_header";)
        {
            if (keyword == "format")
            {
                format = Word(ref cursor);
            }
            else if (keyword == "element")
            {
                Elements.Add(new PlyElement(Word(ref cursor), Count(ref cursor, file), []));
            }
            else if (keyword == "property")
            {
                AddProperty(ref cursor, file);
            }
            else if (keyword == "comment" && Word(ref cursor) == "texturefile")
            {
                TextureFile ??= cursor.Rest();
            }

            cursor.NextLine();
        }

        (IsText, IsBigEndian) = format is "ascii" or "binary_little_endian" or "binary_big_endian"
            ? (format == "ascii", format == "binary_big_endian")
            : throw cursor.Error("the header must give a format of ascii, binary_little_endian or binary_big_endian");

        // Binary data may itself start with the byte of a line break, so the header's own kind is taken, once.
        cursor.HasWord();
        _ = cursor.Take('\r') ? (pairs || !carriageReturns) && cursor.Take('\n') : cursor.Take('\n');
        DataStart = cursor.Position;

        long needed = 0;
        foreach (var element in Elements)
        {
            needed += element.Count * element.Properties.Sum(property => IsText ? 2L : SizeOf(property.LengthType ?? property.Type));
            Limits.CheckPromise(
                file, $"{element.Count} '{element.Name}' elements", DataStart + needed - (IsText ? 1 : 0), bytes.Length);
        }
    }

    public List<PlyElement> Elements { get; } = [];

    public bool IsText { get; }

    public bool IsBigEndian { get; }

    public int DataStart { get; }

    /// <summary>The image that a MeshLab comment names.</summary>
    public string? TextureFile { get; }

    public static int SizeOf(PlyType type) => type switch
    {
        <= PlyType.UInt8 => 1,
        <= PlyType.UInt16 => 2,
        PlyType.Float64 => 8,
        _ => 4,
    };

    private static string Keyword(ref TextCursor cursor) =>
        cursor.FindWord() ? Word(ref cursor) : throw cursor.Error("the header has no 'end_header'");

    private static string Word(ref TextCursor cursor) =>
        cursor.Word() is var word && word.Length > 100 ? "?" : Encoding.UTF8.GetString(word).ToLowerInvariant();

    private static int Count(ref TextCursor cursor, string file)
    {
        var word = cursor.Word();
        if (!long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long count))
        {
            throw cursor.Error($"expected the number of elements, but found {TextCursor.Quote(word)}");
        }

        Limits.Check(file, "the number of elements", count, Limits.Vertices);
        return (int)count;
    }

    private static PlyType TypeOf(string word, in TextCursor cursor) => word switch
    {
        "char" or "int8" => PlyType.Int8,
        "uchar" or "uint8" => PlyType.UInt8,
        "short" or "int16" => PlyType.Int16,
        "ushort" or "uint16" => PlyType.UInt16,
        "int" or "int32" => PlyType.Int32,
        "uint" or "uint32" => PlyType.UInt32,
        "float" or "float32" => PlyType.Float32,
        "double" or "float64" => PlyType.Float64,
        _ => throw cursor.Error($"'{word}' is not a PLY type"),
    };

    private void AddProperty(ref TextCursor cursor, string file)
    {
        var properties = Elements.Count > 0 ? Elements[^1].Properties : throw cursor.Error("a property must follow an element");
        Limits.Check(file, "the number of an element's properties", properties.Count + 1, MaxProperties);
        string word = Word(ref cursor);
        PlyType? lengthType = word == "list" ? TypeOf(Word(ref cursor), in cursor) : null;
        var type = TypeOf(lengthType is null ? word : Word(ref cursor), in cursor);
        properties.Add(new PlyProperty(Word(ref cursor), type, lengthType));
    }
}

using System.Globalization;
using System.Numerics;

namespace Raster.Scenes.SceneFiles;

internal enum JsonKind
{
    Null,
    Boolean,
    Number,
    Text,
    List,
    Object,
}

/// <summary>Where something was written. The line is 0 for a value that came from the command line.</summary>
internal readonly record struct SourcePlace(string File, int Line, int Column)
{
    public const string SettingPrefix = "--set ";

    public bool IsSetting => Line == 0 && File.StartsWith(SettingPrefix, StringComparison.Ordinal);

    public InputException Error(string cause, string? path = null, Exception? inner = null) =>
        new(File, cause, Line, Column, path, inner);
}

/// <summary>A JSON value that knows where it was written. The conversions assume that a <see cref="Shape"/> has checked it.</summary>
internal sealed class JsonValue(JsonKind kind, SourcePlace place)
{
    private const int IndexedFrom = 16;

    private static readonly List<JsonValue> None = [];

    private List<JsonValue>? items;
    private Dictionary<string, JsonValue>? byName;

    public JsonKind Kind { get; } = kind;

    public SourcePlace Place { get; } = place;

    /// <summary>Where its name is, if it is a member of an object.</summary>
    public SourcePlace NamePlace { get; set; } = place;

    public JsonValue? Parent { get; private set; }

    /// <summary>Its name, if it is a member of an object.</summary>
    public string Name { get; private set; } = "";

    public double Number { get; init; }

    public string Text { get; init; } = "";

    /// <summary>The items of a list or the members of an object, in file order.</summary>
    public IReadOnlyList<JsonValue> Items => items ?? None;

    public bool Flag => Number != 0;

    public int Int => (int)Number;

    public float Float => (float)Number;

    public Vector2 Vector2 => new(Component(0), Component(1));

    public Vector3 Vector3 => new(Component(0), Component(1), Component(2));

    public Vector3 Rgb => Vector4.AsVector3();

    /// <summary>Two to four numbers, of which a missing z is 0 and a missing w is 1, or a colour in hexadecimal.</summary>
    public Vector4 Vector4 => Kind == JsonKind.Text
        ? new Vector4(Hex(0), Hex(1), Hex(2), Hex(3)) / 255
        : new Vector4(Component(0), Component(1), Component(2), Component(3, 1));

    /// <summary>The way to it from the top of the file, such as <c>objects[2].material</c>.</summary>
    public string Path => Parent is null ? ""
        : Parent.Kind == JsonKind.List ? $"{Parent.Path}[{Parent.items!.IndexOf(this)}]"
        : Name.AsSpan().IndexOfAny(".[]= ") >= 0 || Name.Length == 0 ? $"{Parent.Path}[\"{Name}\"]"
        : Parent.Parent is null ? Name
        : $"{Parent.Path}.{Name}";

    /// <summary>How a message refers to it.</summary>
    public string Description => Kind switch
    {
        JsonKind.Null => "null",
        JsonKind.Boolean => Flag ? "true" : "false",
        JsonKind.Number => Number.ToString(CultureInfo.InvariantCulture),
        JsonKind.Text => Text.Length <= 60 ? $"the text \"{Text}\"" : "a long text",
        JsonKind.List => $"a list of {Items.Count}",
        _ => "an object",
    };

    public JsonValue? this[string name]
    {
        get
        {
            if (byName is not null)
            {
                return byName.GetValueOrDefault(name);
            }

            foreach (var item in Kind == JsonKind.Object ? items ?? None : None)
            {
                if (item.Name == name)
                {
                    return item;
                }
            }

            return null;
        }
    }

    public void Add(string? name, JsonValue value)
    {
        value.Parent = this;
        value.Name = name ?? "";
        (items ??= []).Add(value);
        if (name is not null && items.Count >= IndexedFrom)
        {
            (byName ??= items.ToDictionary(item => item.Name))[name] = value;
        }
    }

    /// <summary>Puts another value in this one's place, or with null takes this one out.</summary>
    public void ReplaceWith(JsonValue? value)
    {
        var siblings = Parent!.items!;
        Parent.byName = null;
        if (value is null)
        {
            siblings.Remove(this);
            return;
        }

        value.Parent = Parent;
        value.Name = Name;
        siblings[siblings.IndexOf(this)] = value;
    }

    /// <summary>A copy that claims to have been written elsewhere.</summary>
    public JsonValue CopyAt(SourcePlace elsewhere)
    {
        var copy = new JsonValue(Kind, elsewhere) { Number = Number, Text = Text };
        foreach (var item in Items)
        {
            copy.Add(Kind == JsonKind.Object ? item.Name : null, item.CopyAt(elsewhere));
        }

        return copy;
    }

    public InputException Error(string cause, Exception? inner = null) => Place.Error(cause, Path, inner);

    /// <summary>Runs something that the library may refuse, and reports a refusal as a mistake in this value.</summary>
    public void Blame(Action action)
    {
        try
        {
            action();
        }
        catch (ArgumentException e)
        {
            string cause = e.Message.Split(" (Parameter '")[0].TrimEnd('.');
            throw Error(char.ToLowerInvariant(cause[0]) + cause[1..], e);
        }
    }

    public InputException NameError(string cause) => NamePlace.Error(cause, Path);

    /// <summary>A single number stands for all components.</summary>
    private float Component(int index, float missing = 0) =>
        Kind == JsonKind.Number ? Float : index < Items.Count ? Items[index].Float : missing;

    private int Hex(int channel)
    {
        int digits = Text.Length <= 5 ? 1 : 2, scale = digits == 1 ? 17 : 1, start = 1 + channel * digits;
        return start >= Text.Length ? 255
            : int.Parse(Text.AsSpan(start, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) * scale;
    }
}

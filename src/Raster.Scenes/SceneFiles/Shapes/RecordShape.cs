using System.Collections;

namespace Raster.Scenes.SceneFiles;

/// <summary>A named member of an object in a scene file.</summary>
internal class Field(string name, Shape shape, string description)
{
    public string Name { get; } = name;

    public Shape Shape { get; } = shape;

    public string Description { get; } = description;
}

/// <summary>An object with a fixed set of members, written as a table in a collection initializer.</summary>
internal class RecordShape(string expected) : Shape, IEnumerable<Field>
{
    private readonly List<Field> fields = [];

    /// <summary>The members that must be there.</summary>
    public string[] Required { get; init; } = [];

    /// <summary>Sets of members of which only one may be there.</summary>
    public string[][] Exclusive { get; init; } = [];

    public override string Expected => expected;

    protected List<Field> Fields => fields;

    public void Add(Field field) => fields.Add(field);

    public void Add(string name, Shape shape, string description) => Add(new Field(name, shape, description));

    /// <summary>Adds another table's rows after its own.</summary>
    public RecordShape With(RecordShape rows)
    {
        fields.AddRange(rows.fields);
        return this;
    }

    public override bool Fits(JsonValue value) => value.Kind == JsonKind.Object;

    public IEnumerator<Field> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    protected override void CheckInside(JsonValue value)
    {
        for (int i = 0; i < value.Items.Count; i++)
        {
            Find(value.Items[i]).Shape.Check(value.Items[i]);
        }

        foreach (string name in Required)
        {
            _ = value[name] ?? throw value.Error($"\"{name}\" is missing");
        }

        foreach (string[] names in Exclusive)
        {
            JsonValue? first = null;
            foreach (string name in names)
            {
                first = first is not null && value[name] is { } second ? KeepOne(first, second) : first ?? value[name];
            }
        }
    }

    protected override JsonMembers Describe(JsonMembers definitions)
    {
        var properties = new JsonMembers();
        foreach (var field in fields)
        {
            var property = field.Shape.Schema(definitions);
            property.Insert(0, "description", field.Description);
            properties[field.Name] = property;
        }

        var schema = new JsonMembers { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
        if (Required.Length > 0)
        {
            schema["required"] = Required;
        }

        return schema;
    }

    /// <summary>A setting from the command line displaces what the file says. Two rivals from one source are a mistake.</summary>
    private static JsonValue KeepOne(JsonValue first, JsonValue second)
    {
        if (first.Place.IsSetting == second.Place.IsSetting)
        {
            throw second.NameError($"give \"{first.Name}\" or \"{second.Name}\", not both");
        }

        var (kept, dropped) = first.Place.IsSetting ? (first, second) : (second, first);
        dropped.ReplaceWith(null);
        return kept;
    }

    private Field Find(JsonValue member)
    {
        foreach (var field in fields)
        {
            if (field.Name == member.Name)
            {
                return field;
            }
        }

        throw Unknown(member);
    }

    private InputException Unknown(JsonValue member) =>
        member.NameError(Spelling.Unknown("field", member.Name, fields.Select(f => f.Name)));
}

/// <summary>A record whose rows also say what each member does to a <typeparamref name="T"/>.</summary>
internal sealed class RecordShape<T>(string expected = "an object") : RecordShape(expected)
    where T : class
{
    public void Add(string name, Shape shape, string description, Action<T, JsonValue> set) =>
        Add(new Setter(name, shape, description, set, null));

    public void Add(string name, Shape shape, string description, Action<T, JsonValue, SceneReader> read) =>
        Add(new Setter(name, shape, description, null, read));

    /// <summary>Adds another table's rows after its own.</summary>
    public RecordShape<T> With(RecordShape<T> rows)
    {
        Fields.AddRange(rows.Fields);
        return this;
    }

    /// <summary>Adds another table's rows before its own.</summary>
    public RecordShape<T> Prepend(RecordShape<T> rows)
    {
        Fields.InsertRange(0, rows.Fields);
        return this;
    }

    /// <summary>Applies the members of a checked value in the order of the table, whatever their order in the file.</summary>
    public T Apply(T target, JsonValue json, SceneReader reader)
    {
        for (int i = 0; i < Fields.Count; i++)
        {
            if (Fields[i] is Setter field && json[field.Name] is { } value)
            {
                if (field.Name is "color" or "background" or "ambient")
                {
                    reader.WarnOfByteColor(value);
                }

                field.Apply(target, value, reader);
            }
        }

        return target;
    }

    private sealed class Setter(
        string name, Shape shape, string description, Action<T, JsonValue>? set, Action<T, JsonValue, SceneReader>? read)
        : Field(name, shape, description)
    {
        public void Apply(T target, JsonValue value, SceneReader reader)
        {
            if (set is null)
            {
                read!(target, value, reader);
            }
            else if (Keyframes.AreIn(value))
            {
                Animate(target, value, reader);
            }
            else
            {
                set(target, value);
            }
        }

        private void Animate(T target, JsonValue value, SceneReader reader) => reader.Bind(value, now => set!(target, now));
    }
}

using System.Numerics;
using System.Text.Json;

namespace Raster.Scenes;

/// <summary>A JSON object, from which an entry of the schema takes the properties that it knows.</summary>
internal sealed class GltfObject(JsonElement element, GltfPath path)
{
    public GltfPath Path => path;

    /// <summary>False for the stand-in for an absent object, in which every property is absent too.</summary>
    public bool Exists => element.ValueKind == JsonValueKind.Object;

    public GltfObject Object(string name) => Find(name)?.AsObject() ?? new GltfObject(default, path.Property(name));

    /// <summary>This object's part of an extension, whether or not the file lists it in extensionsUsed.</summary>
    public GltfObject Extension(string name)
    {
        var place = path.Property("extensions");
        foreach (var extensions in Every("extensions"))
        {
            if (new GltfObject(extensions, place).Every(name) is [var first, ..])
            {
                return new GltfValue(first, place.Property(name)).AsObject();
            }
        }

        return new GltfObject(default, place.Property(name));
    }

    /// <summary>This object as an entry, or null if it is absent.</summary>
    public T? As<T>(Func<GltfObject, T> read)
        where T : class => Exists ? read(this) : null;

    public string? Text(string name) => Find(name)?.AsText();

    public bool Flag(string name) => Find(name)?.AsFlag() ?? false;

    public int Integer(string name, int fallback = 0) => Find(name)?.AsInteger() ?? fallback;

    public float Number(string name, float fallback = 0) => Find(name)?.AsNumber() ?? fallback;

    public T Constant<T>(string name, T fallback = default)
        where T : struct, Enum => Find(name) is { } value ? value.AsConstant<T>() : fallback;

    public GltfIndex? Index(string name) => Find(name)?.AsIndex();

    /// <summary>A reference that the schema requires. Writers that leave out every zero leave it out too.</summary>
    public GltfIndex IndexOrFirst(string name) => Index(name) ?? new GltfIndex(0, path.Property(name));

    public Vector2 Vector(string name, Vector2 fallback) => Components(name, 2) is { } values ? new Vector2(values) : fallback;

    public Vector3 Vector(string name, Vector3 fallback) => Components(name, 3) is { } values ? new Vector3(values) : fallback;

    public Vector4 Vector(string name, Vector4 fallback) => Components(name, 4) is { } values ? new Vector4(values) : fallback;

    /// <summary>The numbers of a vector or matrix, of which there are at least <paramref name="count"/>.</summary>
    public float[]? Components(string name, int count)
    {
        if (Find(name) is not { } list)
        {
            return null;
        }

        var items = list.AsList();
        float[] values = new float[list.Length];
        for (int i = 0; items.MoveNext(); i++)
        {
            values[i] = new GltfValue(items.Current, path.Item(name, i)).AsComponent();
        }

        return values.Length >= count
            ? values
            : throw path.Property(name).Error($"it must have {count} numbers, but has {values.Length}");
    }

    /// <summary>A list's items; none if it is absent. A list that is given twice goes on where it left off.</summary>
    public T[] List<T>(string name, Func<GltfValue, T> read)
    {
        var items = new List<T>();
        foreach (var list in Every(name))
        {
            foreach (var item in new GltfValue(list, path.Property(name)).AsList())
            {
                items.Add(read(new GltfValue(item, path.Item(name, items.Count))));
            }
        }

        return items.ToArray();
    }

    public T[] Entries<T>(string name, Func<GltfObject, T> read) => List(name, item => read(item.AsObject()));

    public GltfIndex[] Indices(string name) => List(name, item => item.AsIndex());

    /// <summary>The table in the property "attributes". One that is given twice is merged.</summary>
    public Dictionary<string, GltfIndex> Attributes()
    {
        var attributes = new Dictionary<string, GltfIndex>();
        foreach (var table in Every("attributes"))
        {
            new GltfValue(table, path.Property("attributes")).AsObject().AddTo(attributes);
        }

        return attributes;
    }

    /// <summary>This object itself as a table from the names of attributes to their accessors.</summary>
    public Dictionary<string, GltfIndex> AsAttributes()
    {
        var attributes = new Dictionary<string, GltfIndex>();
        AddTo(attributes);
        return attributes;
    }

    /// <summary>A property; the last of them, if it is given twice.</summary>
    public GltfValue? Find(string name) => TryFind(name, out var last) ? new GltfValue(last, path.Property(name)) : null;

    private bool TryFind(string name, out JsonElement last)
    {
        last = default;
        try
        {
            return Exists && element.TryGetProperty(name, out last);
        }
        catch (InvalidOperationException e)
        {
            throw BadName(e);
        }
    }

    private void AddTo(Dictionary<string, GltfIndex> attributes)
    {
        foreach (var property in element.EnumerateObject())
        {
            string name = NameOf(property);
            attributes[name] = new GltfValue(property.Value, path.Property(name)).AsIndex();
        }
    }

    /// <summary>The values of all the properties of this name. Files that were edited by hand may have several.</summary>
    private JsonElement[] Every(string name)
    {
        try
        {
            return TryFind(name, out _) ? Gather(name) : [];
        }
        catch (InvalidOperationException e)
        {
            throw BadName(e);
        }
    }

    private JsonElement[] Gather(string name)
    {
        int count = 0;
        foreach (var property in element.EnumerateObject())
        {
            count += property.NameEquals(name) ? 1 : 0;
        }

        var values = new JsonElement[count];
        int filled = 0;
        foreach (var property in element.EnumerateObject())
        {
            if (property.NameEquals(name))
            {
                values[filled++] = property.Value;
            }
        }

        return values;
    }

    private string NameOf(JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException e)
        {
            throw BadName(e);
        }
    }

    private InputException BadName(Exception inner) => path.Error("the name of a property is not valid UTF-8", inner);
}

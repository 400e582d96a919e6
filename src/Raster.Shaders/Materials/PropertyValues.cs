using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Shaders;

/// <summary>
/// The values and keywords of a <see cref="Material"/> or an <see cref="Effect"/>. What is not set has its default.
/// </summary>
public abstract class PropertyValues
{
    private readonly Dictionary<string, float[]> numbers = [];
    private readonly Dictionary<string, MaterialTexture> textures = [];
    private readonly HashSet<string> keywords = [];
    private readonly string owner;

    private protected PropertyValues(string owner, ShaderProperties properties)
    {
        this.owner = owner;
        Properties = properties;
    }

    /// <summary>The properties that can be set.</summary>
    public ShaderProperties Properties { get; }

    /// <summary>Rises with every change, so that a renderer knows when what it looked up is stale.</summary>
    internal int Version { get; private protected set; }

    internal Dictionary<string, MaterialTexture>.ValueCollection Textures => textures.Values;

    /// <summary>Sets a value, for use in an initializer: <c>new Material("toon") { ["_Outline"] = 0.02f }</c>.</summary>
    public PropertyValue this[string name]
    {
        set => (value ?? throw new ArgumentNullException(nameof(value))).Apply(this, name);
    }

    /// <summary>Sets a number.</summary>
    public void Set(string name, float value) => SetNumbers(name, [value]);

    /// <summary>Sets a colour or vector, with 1 as its fourth number.</summary>
    public void Set(string name, Vector3 value) => Set(name, new Vector4(value, 1));

    /// <summary>Sets a colour or vector.</summary>
    public void Set(string name, Vector4 value) => SetNumbers(name, [value.X, value.Y, value.Z, value.W]);

    /// <summary>Sets a list of vectors.</summary>
    public void Set(string name, ReadOnlySpan<Vector4> values) => SetNumbers(name, MemoryMarshal.Cast<Vector4, float>(values));

    /// <summary>Sets a matrix that a <c>.shader</c> file declares.</summary>
    public void Set(string name, in Matrix4x4 value)
    {
        var rows = Matrix4x4.Transpose(value);
        Set(name, [rows.X, rows.Y, rows.Z, rows.W]);
    }

    /// <summary>Sets a choice to one of its words, in any letter case.</summary>
    public void Set(string name, string choice)
    {
        var property = Declared(name);
        if (property is { Type: not PropertyType.Choice, Choices.Count: 0 })
        {
            throw WrongType(property, $"the text '{choice}'; give it a "
                + (property.IsTexture ? "Texture, as from ImageFile.Load" : "number, a Vector3 or a Vector4"));
        }

        var choices = property?.Choices ?? [];
        for (int i = 0; i < choices.Count; i++)
        {
            if (string.Equals(choices[i], choice, StringComparison.OrdinalIgnoreCase))
            {
                Set(name, i);
                return;
            }
        }

        throw new ArgumentException(choices.Count == 0
            ? $"'{name}' of '{owner}' is not a choice of words."
            : $"'{name}' of '{owner}' cannot be '{choice}'. It is one of: {string.Join(", ", choices)}.");
    }

    /// <summary>Sets a texture.</summary>
    public void Set(string name, Texture texture, SamplerState sampler = default) =>
        Set(name, new MaterialTexture(texture) { Sampler = sampler });

    /// <summary>Sets a texture with its tiling and other settings.</summary>
    public void Set(string name, MaterialTexture texture)
    {
        ArgumentNullException.ThrowIfNull(texture);
        if (Declared(name) is { } property
            && (!property.IsTexture || (texture.Texture is { } image && image.IsCube != (property.Type == PropertyType.Cube))))
        {
            throw WrongType(property, texture.Texture is { IsCube: true } ? "a cube texture" : "a 2D texture");
        }

        textures[name] = texture;
        Version++;
    }

    /// <summary>Turns a shader keyword on or off.</summary>
    public void SetKeyword(string keyword, bool enabled = true)
    {
        _ = enabled ? keywords.Add(keyword) : keywords.Remove(keyword);
        Version++;
    }

    /// <summary>Whether a keyword is on.</summary>
    public bool HasKeyword(string keyword) => keywords.Contains(keyword);

    /// <summary>A number, or the index of a choice; 0 if there is none of this name.</summary>
    public float GetFloat(string name) => GetVector(name).X;

    /// <summary>A colour or vector as it was set; zero if there is none of this name.</summary>
    public Vector4 GetVector(string name)
    {
        if (!numbers.TryGetValue(name, out float[]? set))
        {
            return Properties.Find(name)?.Default ?? default;
        }

        Span<float> four = [0, 0, 0, 0];
        set.AsSpan(0, Math.Min(4, set.Length)).CopyTo(four);
        return new Vector4(four);
    }

    /// <summary>A texture, or null if it has not been set.</summary>
    public MaterialTexture? GetTexture(string name) => textures.GetValueOrDefault(name);

    internal float[]? GetNumbers(string name) => numbers.GetValueOrDefault(name);

    internal void SetNumbers(string name, ReadOnlySpan<float> values)
    {
        if (Declared(name) is { } property && !Fits(property, values))
        {
            throw WrongType(property, values.Length == 1 ? $"the number {values[0]}" : $"{values.Length} numbers");
        }

        numbers[name] = values.ToArray();
        Version++;
    }

    private protected void CopyTo(PropertyValues other)
    {
        foreach (var (name, value) in numbers)
        {
            other.numbers[name] = value;
        }

        foreach (var (name, value) in textures)
        {
            other.textures[name] = value;
        }

        other.keywords.UnionWith(keywords);
    }

    private static bool Fits(ShaderProperty property, ReadOnlySpan<float> values) => property.Type switch
    {
        PropertyType.Float => values.Length == 1,
        PropertyType.Choice => values is [>= 0 and var index] && index < property.Choices.Count,
        PropertyType.Color or PropertyType.Vector => values.Length == 4,
        PropertyType.VectorArray => values.Length % 4 == 0 && values.Length <= 4 * property.Length,
        _ => false,
    };

    private ShaderProperty? Declared(string name) => Properties.Find(name) ?? (Properties.AcceptsUndeclared
        ? null
        : throw new ArgumentException(
            $"'{owner}' has no property '{name}'. It has: {string.Join(", ", Properties.Select(p => p.Name))}."));

    private ArgumentException WrongType(ShaderProperty property, string given) =>
        new($"'{property.Name}' of '{owner}' is a {property.Type} property, which cannot take {given}.");
}

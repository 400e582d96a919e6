using System.Collections;
using System.Numerics;

namespace Raster.Shaders;

/// <summary>A shader's Properties block. Each method declares a property and returns the uniform to use in the shader.</summary>
public sealed class ShaderProperties : IReadOnlyList<ShaderProperty>
{
    private readonly List<ShaderProperty> list = [];
    private readonly Dictionary<string, ShaderProperty> byName = [];

    /// <inheritdoc/>
    public int Count => list.Count;

    /// <summary>Whether values may be set under undeclared names too, as Unity allows. Otherwise that is taken for a typo.</summary>
    internal bool AcceptsUndeclared { get; init; }

    /// <inheritdoc/>
    public ShaderProperty this[int index] => list[index];

    /// <summary>The property of this name, or null.</summary>
    public ShaderProperty? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>Declares a property without making a uniform for it.</summary>
    public void Add(ShaderProperty property)
    {
        ArgumentNullException.ThrowIfNull(property);
        list.Add(byName.TryAdd(property.Name, property)
            ? property
            : throw new ArgumentException($"The property '{property.Name}' is declared twice.", nameof(property)));
    }

    /// <summary>A number.</summary>
    public Float Float(string name, float value, string? description = null)
    {
        Add(new(name, PropertyType.Float) { Default = new(value, 0, 0, 0), Description = description });
        return Uniform.Float(name);
    }

    /// <summary>A number with a useful range.</summary>
    public Float Range(string name, float value, float min, float max, string? description = null)
    {
        Add(new(name, PropertyType.Float) { Default = new(value, 0, 0, 0), Range = (min, max), Description = description });
        return Uniform.Float(name);
    }

    /// <summary>A colour; white by default.</summary>
    public Float4 Color(string name, Vector4? value = null, string? description = null)
    {
        Add(new(name, PropertyType.Color) { Default = value ?? Vector4.One, Description = description });
        return Uniform.Float4(name);
    }

    /// <summary>Four numbers.</summary>
    public Float4 Vector(string name, Vector4 value = default, string? description = null)
    {
        Add(new(name, PropertyType.Vector) { Default = value, Description = description });
        return Uniform.Float4(name);
    }

    /// <summary>A list of vectors, zero until set.</summary>
    public UniformArray<Float4> VectorArray(string name, int length, string? description = null)
    {
        Add(new(name, PropertyType.VectorArray) { Length = length, Description = description });
        return Uniform.Array<Float4>(name, length);
    }

    /// <summary>One of several words, the first by default. Read it with <see cref="ShaderVariant.Choice"/>.</summary>
    public ShaderProperty Choice(string name, IReadOnlyList<string> choices, string? description = null)
    {
        Add(new(name, PropertyType.Choice) { Choices = choices, Description = description });
        return list[^1];
    }

    /// <summary>A 2D texture. Normal maps count as data, whatever <paramref name="isData"/> says.</summary>
    public TextureProperty Texture(string name, DefaultTexture unset = default, bool isData = false, string? description = null)
    {
        isData |= unset == DefaultTexture.Bump;
        Add(new(name, PropertyType.Texture) { DefaultTexture = unset, IsData = isData, Description = description });
        return new TextureProperty(name);
    }

    /// <summary>A cube texture.</summary>
    public SamplerCube Cube(string name, DefaultTexture unset = DefaultTexture.Gray, string? description = null)
    {
        Add(new(name, PropertyType.Cube) { DefaultTexture = unset, Description = description });
        return Uniform.SamplerCube(name);
    }

    /// <inheritdoc/>
    public IEnumerator<ShaderProperty> GetEnumerator() => list.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

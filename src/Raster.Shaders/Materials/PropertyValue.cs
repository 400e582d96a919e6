using System.Numerics;

namespace Raster.Shaders;

/// <summary>Anything that a property can be set to. Numbers, vectors, words and textures convert to it by themselves.</summary>
public sealed class PropertyValue
{
    private PropertyValue(Action<PropertyValues, string> apply) => Apply = apply;

    internal Action<PropertyValues, string> Apply { get; }

    /// <summary>A number.</summary>
    public static implicit operator PropertyValue(float value) => new((values, name) => values.Set(name, value));

    /// <summary>An opaque colour.</summary>
    public static implicit operator PropertyValue(Vector3 value) => new((values, name) => values.Set(name, value));

    /// <summary>A colour or vector.</summary>
    public static implicit operator PropertyValue(Vector4 value) => new((values, name) => values.Set(name, value));

    /// <summary>A choice.</summary>
    public static implicit operator PropertyValue(string value) => new((values, name) => values.Set(name, value));

    /// <summary>A texture.</summary>
    public static implicit operator PropertyValue(Texture value) => new((values, name) => values.Set(name, value));

    /// <summary>A texture with its settings.</summary>
    public static implicit operator PropertyValue(MaterialTexture value) => new((values, name) => values.Set(name, value));
}

using System.Numerics;

namespace Raster.Shaders;

/// <summary>What a <see cref="ShaderProperty"/> holds.</summary>
public enum PropertyType
{
    /// <summary>One number.</summary>
    Float,

    /// <summary>Four numbers, given in sRGB and converted when the scene's colour space is linear.</summary>
    Color,

    /// <summary>Four numbers, never converted.</summary>
    Vector,

    /// <summary>A list of vectors.</summary>
    VectorArray,

    /// <summary>One of <see cref="ShaderProperty.Choices"/>, held as its index.</summary>
    Choice,

    /// <summary>A 2D texture.</summary>
    Texture,

    /// <summary>A cube texture.</summary>
    Cube,
}

/// <summary>A value that a material or an effect can set. It reaches every uniform of the same name.</summary>
/// <param name="Name">The name, such as <c>_Color</c>.</param>
/// <param name="Type">What it holds.</param>
public sealed record ShaderProperty(string Name, PropertyType Type)
{
    /// <summary>The value until one is set; a single number is in X.</summary>
    public Vector4 Default { get; init; }

    /// <summary>The useful values of a number. As in Unity, it guides the user and is not enforced.</summary>
    public (float Min, float Max)? Range { get; init; }

    /// <summary>The texture until one is set.</summary>
    public DefaultTexture DefaultTexture { get; init; }

    /// <summary>Whether the texture holds numbers, such as normals or a mask, which are never decoded from sRGB.</summary>
    public bool IsData { get; init; }

    /// <summary>The words that a choice may be set to.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The most vectors in an array; otherwise 1.</summary>
    public int Length { get; init; } = 1;

    /// <summary>A few words on what it does.</summary>
    public string? Description { get; init; }

    internal bool IsTexture => Type is PropertyType.Texture or PropertyType.Cube;
}

/// <summary>The plain colour that an unset texture has.</summary>
public enum DefaultTexture
{
    /// <summary>(1, 1, 1, 1).</summary>
    White,

    /// <summary>(0, 0, 0, 0).</summary>
    Black,

    /// <summary>(0.5, 0.5, 0.5, 0.5).</summary>
    Gray,

    /// <summary>(1, 0, 0, 0).</summary>
    Red,

    /// <summary>A flat normal map: (0.5, 0.5, 1, 1).</summary>
    Bump,
}

using System.Numerics;
using Raster.Graph;

namespace Raster;

/// <summary>
/// A value that can change between draws without compiling the shader again. The static methods make one, to be used in
/// shaders like any other value and given its number with <c>renderer.Set</c>. One uniform may serve many shaders.
/// </summary>
public sealed class Uniform
{
    /// <summary>The most elements in a uniform array.</summary>
    public const int MaxLength = 65_536;

    private Uniform(string name, Type type, int length, int elementWords, int[]? defaultWords = null, Texture? defaultTexture = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        Name = name;
        Type = type;
        Length = length;
        ElementWords = elementWords;
        DefaultWords = defaultWords;
        DefaultTexture = defaultTexture;
    }

    /// <summary>The name used in messages and in the step-through.</summary>
    public string Name { get; }

    /// <summary>
    /// The shader type of the value, or of each element: <see cref="Raster.Float3"/>, <see cref="Raster.Sampler2D"/>...
    /// </summary>
    public Type Type { get; }

    /// <summary>The number of elements; 1 unless it is an array.</summary>
    public int Length { get; }

    internal int ElementWords { get; }

    internal int Words => ElementWords * Length;

    /// <summary>Whether it is recorded once for all the draws between two changes, and not with each.</summary>
    internal bool IsLarge => Words > 64;

    internal bool IsTexture => ElementWords == 0;

    internal bool HoldsIntegers => Type == typeof(Int) || Type == typeof(Int2) || Type == typeof(Int3) || Type == typeof(Int4);

    internal int[]? DefaultWords { get; }

    internal Texture? DefaultTexture { get; }

    /// <summary>The value last looked up by any renderer, which saves that renderer a table search.</summary>
    internal UniformValue? Recent { get; set; }

    /// <summary>A float uniform. Without a default, drawing before it is set is an error.</summary>
    public static Float Float(string name, float? defaultValue = null) =>
        Create<Float>(name, defaultValue is { } value ? (Float)value : default(Float?));

    /// <summary>A uniform of two floats.</summary>
    public static Float2 Float2(string name, Vector2? defaultValue = null) =>
        Create<Float2>(name, defaultValue is { } value ? (Float2)value : default(Float2?));

    /// <summary>A uniform of three floats.</summary>
    public static Float3 Float3(string name, Vector3? defaultValue = null) =>
        Create<Float3>(name, defaultValue is { } value ? (Float3)value : default(Float3?));

    /// <summary>A uniform of four floats.</summary>
    public static Float4 Float4(string name, Vector4? defaultValue = null) =>
        Create<Float4>(name, defaultValue is { } value ? (Float4)value : default(Float4?));

    /// <summary>A matrix uniform. <c>Mul(uniform, v)</c> does to v what the <see cref="Matrix4x4"/> it is set to does.</summary>
    public static Float4x4 Float4x4(string name, Matrix4x4? defaultValue = null) =>
        Create<Float4x4>(name, defaultValue is { } value ? (Float4x4)value : default(Float4x4?));

    /// <summary>An integer uniform.</summary>
    public static Int Int(string name, int? defaultValue = null) =>
        Create<Int>(name, defaultValue is { } value ? (Int)value : default(Int?));

    /// <summary>A boolean uniform.</summary>
    public static Bool Bool(string name, bool? defaultValue = null) =>
        Create<Bool>(name, defaultValue is { } value ? (Bool)value : default(Bool?));

    /// <summary>An array of uniforms, all zero until it is set.</summary>
    public static UniformArray<T> Array<T>(string name, int length)
        where T : struct, IShaderValue<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
        int words = default(T).Nodes.Length;
        return new UniformArray<T>(new Uniform(name, typeof(T), length, words, new int[words * length]));
    }

    /// <summary>A 2D texture.</summary>
    public static Sampler2D Sampler2D(string name, Texture? defaultValue = null) =>
        new(new Uniform(name, typeof(Sampler2D), 1, 0, defaultTexture: defaultValue));

    /// <summary>A cube texture.</summary>
    public static SamplerCube SamplerCube(string name, Texture? defaultValue = null) =>
        new(new Uniform(name, typeof(SamplerCube), 1, 0, defaultTexture: defaultValue));

    /// <summary>The uniform behind a value that one of this class's methods returned.</summary>
    public static Uniform Of<T>(T value)
        where T : struct, IShaderValue<T> => Behind(value.Nodes[0], typeof(T));

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal static Uniform Behind(Node first, Type type) =>
        first is { Op: Op.Uniform, Immediate: 0, Payload: Uniform uniform } && uniform.Type == type
            ? uniform
            : throw new ArgumentException($"This {type.Name} is not a uniform. Make one with Uniform.{type.Name}(\"name\").");

    internal T Element<T>(int index)
        where T : struct, IShaderValue<T> => T.FromNodes(ElementNodes(default(T).Nodes[0].Kind, index));

    private static T Create<T>(string name, T? defaultValue)
        where T : struct, IShaderValue<T>
    {
        int[]? words = defaultValue is { } value ? System.Array.ConvertAll(value.Nodes, static node => node.Immediate) : null;
        return new Uniform(name, typeof(T), 1, default(T).Nodes.Length, words).Element<T>(0);
    }

    private Node[] ElementNodes(Kind kind, int index)
    {
        var nodes = new Node[ElementWords];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = new Node(Op.Uniform, kind, [], index * ElementWords + i, this);
        }

        return nodes;
    }
}

using System.Numerics;

namespace Raster.Scenes;

/// <summary>What a <see cref="ProceduralParameter"/> holds.</summary>
internal enum ProceduralParameterKind
{
    /// <summary>One number.</summary>
    Number,

    /// <summary>One whole number.</summary>
    Integer,

    /// <summary>Three numbers.</summary>
    Vector,

    /// <summary>Four numbers: red, green, blue and alpha.</summary>
    Color,

    /// <summary>One colour or more, four numbers each.</summary>
    Colors,
}

/// <summary>A setting of a <see cref="ProceduralTexture"/>.</summary>
internal sealed class ProceduralParameter
{
    private const float Huge = 1e6f;

    private ProceduralParameter(string name, string description, ProceduralParameterKind kind, float[] value, float min, float max)
    {
        Name = name;
        Description = description;
        Kind = kind;
        Default = value;
        Min = min;
        Max = max;
    }

    /// <summary>Its name in scene files.</summary>
    public string Name { get; }

    /// <summary>What it does.</summary>
    public string Description { get; }

    /// <summary>What it holds.</summary>
    public ProceduralParameterKind Kind { get; }

    /// <summary>The numbers used when it is left out.</summary>
    public IReadOnlyList<float> Default { get; }

    /// <summary>The least that each number may be.</summary>
    public float Min { get; }

    /// <summary>The most that each number may be.</summary>
    public float Max { get; }

    internal static ProceduralParameter Number(string name, float value, float min, float max, string description) =>
        new(name, description, ProceduralParameterKind.Number, [value], min, max);

    internal static ProceduralParameter Integer(string name, int value, int min, int max, string description) =>
        new(name, description, ProceduralParameterKind.Integer, [value], min, max);

    internal static ProceduralParameter Vector(string name, Vector3 value, string description) =>
        new(name, description, ProceduralParameterKind.Vector, [value.X, value.Y, value.Z], -Huge, Huge);

    /// <summary>A colour whose default is written 0xRRGGBBAA.</summary>
    internal static ProceduralParameter Color(string name, uint value, string description) =>
        new(name, description, ProceduralParameterKind.Color, Channels([value]), 0, Huge);

    internal static ProceduralParameter Colors(string name, uint[] values, string description) =>
        new(name, description, ProceduralParameterKind.Colors, Channels(values), 0, Huge);

    /// <summary>What is wrong with a value, or null.</summary>
    internal string? Problem(IReadOnlyList<float> value)
    {
        var (fits, shape) = Kind switch
        {
            ProceduralParameterKind.Number => (value.Count == 1, "a number"),
            ProceduralParameterKind.Integer => (value.Count == 1 && float.IsInteger(value[0]), "a whole number"),
            ProceduralParameterKind.Vector => (value.Count == 3, "three numbers"),
            ProceduralParameterKind.Color => (value.Count == 4, "four numbers"),
            _ => (value.Count > 0 && value.Count % 4 == 0, "a list of colours, four numbers each,"),
        };
        return fits && value.All(number => number >= Min && number <= Max)
            ? null
            : FormattableString.Invariant($"'{Name}' must be {shape} from {Min} to {Max}.");
    }

    private static float[] Channels(uint[] colors)
    {
        float[] channels = new float[4 * colors.Length];
        for (int i = 0; i < channels.Length; i++)
        {
            channels[i] = (colors[i / 4] >> (24 - i % 4 * 8) & 255) / 255f;
        }

        return channels;
    }
}

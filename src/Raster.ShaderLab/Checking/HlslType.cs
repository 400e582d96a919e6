using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

/// <summary>
/// What one component holds. Numbers are in order of promotion; <c>Half</c> differs from <c>Float</c> only in overloads.
/// </summary>
internal enum Scalar { Bool, Int, UInt, Half, Float, Resource }

/// <summary>A type. Every value is a flat list of components, in the order of its rows, elements or fields.</summary>
internal abstract class HlslType
{
    public static readonly HlslType Void = new StructType("void", []);

    public static IEnumerable<string> CommonNames =>
        from scalar in (string[])["float", "half", "fixed", "int", "uint", "bool"]
        from shape in (string[])["", "2", "3", "4", "2x2", "3x3", "4x4"]
        from name in (string[])[scalar + shape, "void", "sampler2D", "samplerCUBE", "sampler3D", "Texture2D", "SamplerState"]
        select name;

    public abstract Scalar[] Components { get; }

    public int Size => Components.Length;

    /// <summary>How many structs and arrays lie inside one another here.</summary>
    public virtual int Depth => 0;

    public static bool IsBuiltInName(string name) => Named(name) is not null || Refusal(name) is not null;

    public static HlslType? Named(string name) => name switch
    {
        "void" => Void,
        "Float" or "FLOAT" => NumericType.Float,
        "vector" or "Vector" or "VECTOR" => NumericType.Vector(Scalar.Float, 4),
        "matrix" or "Matrix" or "MATRIX" => NumericType.Matrix(Scalar.Float, 4, 4),
        _ => (HlslType?)NumericType.Parse(name) ?? ResourceType.Parse(name),
    };

    /// <summary>The feature that a type belongs to, if Raster lacks it.</summary>
    public static string? Refusal(string name) => name switch
    {
        "StructuredBuffer" or "RWStructuredBuffer" or "AppendStructuredBuffer" or "ConsumeStructuredBuffer" or "Buffer" or "RWBuffer"
            or "ByteAddressBuffer" or "RWByteAddressBuffer" or "RWTexture1D" or "RWTexture2D" or "RWTexture3D" => "Compute buffers",
        "TriangleStream" or "LineStream" or "PointStream" => "Geometry shaders",
        "InputPatch" or "OutputPatch" => "Tessellation stages",
        "Texture2DArray" or "TextureCubeArray" or "sampler2DArray" => "Texture arrays",
        "Texture2DMS" => "Multisampled textures",
        _ => null,
    };

    public virtual bool Matches(HlslType other) => this == other;
}

/// <summary>A scalar, vector or matrix. There is one instance of each, so they compare by reference.</summary>
internal sealed class NumericType : HlslType
{
    private static readonly NumericType?[] All = new NumericType[5 * 5 * 4];

    private static readonly (string Name, Scalar Scalar)[] Prefixes =
    [
        ("float", Scalar.Float), ("half", Scalar.Half), ("fixed", Scalar.Half), ("int", Scalar.Int), ("uint", Scalar.UInt),
        ("bool", Scalar.Bool), ("double", Scalar.Float), ("dword", Scalar.UInt), ("min16float", Scalar.Half),
        ("min10float", Scalar.Half), ("min16int", Scalar.Int), ("min12int", Scalar.Int), ("min16uint", Scalar.UInt),
    ];

    private NumericType(Scalar scalar, int rows, int columns)
    {
        Scalar = scalar;
        IsMatrix = rows > 0;
        Rows = Math.Max(1, rows);
        Columns = columns;
        Components = new Scalar[Rows * columns];
        Array.Fill(Components, scalar);
    }

    public static NumericType Bool => Vector(Scalar.Bool, 1);

    public static NumericType Int => Vector(Scalar.Int, 1);

    public static NumericType Float => Vector(Scalar.Float, 1);

    public Scalar Scalar { get; }

    public bool IsMatrix { get; }

    public int Rows { get; }

    public int Columns { get; }

    public bool IsReal => Scalar >= Scalar.Half;

    public override Scalar[] Components { get; }

    public static NumericType Vector(Scalar scalar, int size) => Matrix(scalar, 0, size);

    public static NumericType Matrix(Scalar scalar, int rows, int columns)
    {
        ref var type = ref All[((int)scalar * 5 + rows) * 4 + columns - 1];
        return type ?? Interlocked.CompareExchange(ref type, new NumericType(scalar, rows, columns), null) ?? type;
    }

    public static NumericType? Parse(string name)
    {
        foreach (var (prefix, scalar) in Prefixes)
        {
            if (name.StartsWith(prefix, StringComparison.Ordinal))
            {
                return name.AsSpan(prefix.Length) switch
                {
                    [] => Vector(scalar, 1),
                    [>= '1' and <= '4' and var size] => Vector(scalar, size - '0'),
                    [>= '1' and <= '4' and var rows, 'x', >= '1' and <= '4' and var columns] =>
                        Matrix(scalar, rows - '0', columns - '0'),
                    _ => null,
                };
            }
        }

        return null;
    }

    public NumericType With(Scalar scalar) => Matrix(scalar, IsMatrix ? Rows : 0, Columns);

    public override string ToString() =>
        Array.Find(Prefixes, prefix => prefix.Scalar == Scalar).Name
            + (IsMatrix ? $"{Rows}x{Columns}" : Columns > 1 ? $"{Columns}" : "");
}

/// <summary>A texture or a sampler state. <c>sampler2D</c> and <c>Texture2D</c> are one type.</summary>
internal sealed class ResourceType(string name) : HlslType
{
    public static readonly ResourceType Flat = new("sampler2D"), Cube = new("samplerCUBE"), Volume = new("sampler3D");
    public static readonly ResourceType State = new("SamplerState");

    public override Scalar[] Components { get; } = [Scalar.Resource];

    public static ResourceType? Parse(string name) => name switch
    {
        "sampler2D" or "sampler2D_half" or "sampler2D_float" or "sampler" or "sampler1D" or "Texture2D" or "Texture2D_half"
            or "Texture2D_float" or "texture2D" => Flat,
        "samplerCUBE" or "samplerCUBE_half" or "samplerCUBE_float" or "TextureCube" or "TextureCube_half" or "TextureCube_float" =>
            Cube,
        "sampler3D" or "sampler3D_half" or "sampler3D_float" or "Texture3D" or "Texture3D_half" or "Texture3D_float" => Volume,
        "SamplerState" or "SamplerComparisonState" => State,
        _ => null,
    };

    public override string ToString() => name;
}

internal sealed class ArrayType(HlslType element, int length) : HlslType
{
    public HlslType Element { get; } = element;

    public int Length { get; } = length;

    public override int Depth { get; } = element.Depth + 1;

    public override Scalar[] Components { get; } = [.. Enumerable.Repeat(element.Components, length).SelectMany(parts => parts)];

    public override bool Matches(HlslType other) =>
        other is ArrayType array && array.Length == Length && array.Element.Matches(Element);

    public override string ToString() => $"{Element}[{Length}]";
}

/// <summary>A struct's member, which starts at component <paramref name="Offset"/>.</summary>
internal sealed record Field(Token Name, HlslType Type, int Offset, Token? Semantic, Modifiers Modifiers);

internal sealed class StructType(string name, List<Field> fields) : HlslType
{
    public List<Field> Fields { get; } = fields;

    public override int Depth { get; } = fields.Select(member => member.Type.Depth).DefaultIfEmpty().Max() + 1;

    public override Scalar[] Components { get; } = [.. fields.SelectMany(member => member.Type.Components)];

    public Field? Find(string member) => Fields.Find(candidate => candidate.Name.Text == member);

    public override string ToString() => name;
}

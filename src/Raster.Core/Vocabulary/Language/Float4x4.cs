using System.Numerics;
using Raster.Graph;

namespace Raster;

/// <summary>A 4x4 matrix in a shader. As in the book, it transforms column vectors: <c>Mul(matrix, vector)</c>.</summary>
public readonly struct Float4x4 : IMatrix<Float4x4>
{
    /// <summary>A matrix from its rows.</summary>
    public Float4x4(Float4 row0, Float4 row1, Float4 row2, Float4 row3) => (Row0, Row1, Row2, Row3) = (row0, row1, row2, row3);

    /// <summary>The first row.</summary>
    public Float4 Row0 { get; init; }

    /// <summary>The second row.</summary>
    public Float4 Row1 { get; init; }

    /// <summary>The third row.</summary>
    public Float4 Row2 { get; init; }

    /// <summary>The fourth row.</summary>
    public Float4 Row3 { get; init; }

    Node[] IShaderValue.Nodes => Components.Join(Row0, Row1, Row2, Row3);

    /// <summary>A row, counting from 0.</summary>
    public Float4 this[int row] => row switch
    {
        0 => Row0,
        1 => Row1,
        2 => Row2,
        3 => Row3,
        _ => throw new ArgumentOutOfRangeException(nameof(row)),
    };

    /// <summary>A constant that does to a vector what <paramref name="m"/> does in <c>System.Numerics</c>.</summary>
    public static implicit operator Float4x4(Matrix4x4 m) => new(
        new Vector4(m.M11, m.M21, m.M31, m.M41),
        new Vector4(m.M12, m.M22, m.M32, m.M42),
        new Vector4(m.M13, m.M23, m.M33, m.M43),
        new Vector4(m.M14, m.M24, m.M34, m.M44));

    /// <summary>The sum of each pair of elements.</summary>
    public static Float4x4 operator +(Float4x4 a, Float4x4 b) =>
        new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2, a.Row3 + b.Row3);

    /// <summary>The difference of each pair of elements.</summary>
    public static Float4x4 operator -(Float4x4 a, Float4x4 b) =>
        new(a.Row0 - b.Row0, a.Row1 - b.Row1, a.Row2 - b.Row2, a.Row3 - b.Row3);

    /// <summary>Each element with its sign flipped.</summary>
    public static Float4x4 operator -(Float4x4 m) => new(-m.Row0, -m.Row1, -m.Row2, -m.Row3);

    /// <summary>Each element times a number. For a product with a vector or a matrix, use <c>Mul</c>.</summary>
    public static Float4x4 operator *(Float4x4 m, Float scale) =>
        new(m.Row0 * scale, m.Row1 * scale, m.Row2 * scale, m.Row3 * scale);

    /// <summary><c>m * scale</c>.</summary>
    public static Float4x4 operator *(Float scale, Float4x4 m) => m * scale;

    /// <summary>Each element divided by a number.</summary>
    public static Float4x4 operator /(Float4x4 m, Float divisor) =>
        new(m.Row0 / divisor, m.Row1 / divisor, m.Row2 / divisor, m.Row3 / divisor);

    /// <summary>A column, counting from 0.</summary>
    public Float4 Column(int index) => new(Row0[index], Row1[index], Row2[index], Row3[index]);

    /// <summary>The rows, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({Row0}, {Row1}, {Row2}, {Row3})";

    static Float4x4 IShaderValue<Float4x4>.FromNodes(Node[] nodes) => new(
        Components.Make<Float4>(nodes[0..4]),
        Components.Make<Float4>(nodes[4..8]),
        Components.Make<Float4>(nodes[8..12]),
        Components.Make<Float4>(nodes[12..16]));
}

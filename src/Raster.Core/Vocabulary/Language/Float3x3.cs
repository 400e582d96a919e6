using Raster.Graph;

namespace Raster;

/// <summary>A 3x3 matrix in a shader. As in the book, it transforms column vectors: <c>Mul(matrix, vector)</c>.</summary>
public readonly struct Float3x3 : IMatrix<Float3x3>
{
    /// <summary>A matrix from its rows.</summary>
    public Float3x3(Float3 row0, Float3 row1, Float3 row2) => (Row0, Row1, Row2) = (row0, row1, row2);

    /// <summary>A matrix from its elements, row by row. GLSL's <c>mat3</c> takes them column by column.</summary>
    public Float3x3(Float m00, Float m01, Float m02, Float m10, Float m11, Float m12, Float m20, Float m21, Float m22)
        : this(new Float3(m00, m01, m02), new Float3(m10, m11, m12), new Float3(m20, m21, m22))
    {
    }

    /// <summary>The first row.</summary>
    public Float3 Row0 { get; init; }

    /// <summary>The second row.</summary>
    public Float3 Row1 { get; init; }

    /// <summary>The third row.</summary>
    public Float3 Row2 { get; init; }

    Node[] IShaderValue.Nodes => Components.Join(Row0, Row1, Row2);

    /// <summary>A row, counting from 0.</summary>
    public Float3 this[int row] => row switch
    {
        0 => Row0,
        1 => Row1,
        2 => Row2,
        _ => throw new ArgumentOutOfRangeException(nameof(row)),
    };

    /// <summary>The upper left part: rotation and scale without translation.</summary>
    public static explicit operator Float3x3(Float4x4 m) => new(m.Row0.XYZ, m.Row1.XYZ, m.Row2.XYZ);

    /// <summary>The sum of each pair of elements.</summary>
    public static Float3x3 operator +(Float3x3 a, Float3x3 b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2);

    /// <summary>The difference of each pair of elements.</summary>
    public static Float3x3 operator -(Float3x3 a, Float3x3 b) => new(a.Row0 - b.Row0, a.Row1 - b.Row1, a.Row2 - b.Row2);

    /// <summary>Each element with its sign flipped.</summary>
    public static Float3x3 operator -(Float3x3 m) => new(-m.Row0, -m.Row1, -m.Row2);

    /// <summary>Each element times a number. For a product with a vector or a matrix, use <c>Mul</c>.</summary>
    public static Float3x3 operator *(Float3x3 m, Float scale) => new(m.Row0 * scale, m.Row1 * scale, m.Row2 * scale);

    /// <summary><c>m * scale</c>.</summary>
    public static Float3x3 operator *(Float scale, Float3x3 m) => m * scale;

    /// <summary>Each element divided by a number.</summary>
    public static Float3x3 operator /(Float3x3 m, Float divisor) => new(m.Row0 / divisor, m.Row1 / divisor, m.Row2 / divisor);

    /// <summary>A column, counting from 0.</summary>
    public Float3 Column(int index) => new(Row0[index], Row1[index], Row2[index]);

    /// <summary>The rows, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({Row0}, {Row1}, {Row2})";

    static Float3x3 IShaderValue<Float3x3>.FromNodes(Node[] nodes) => new(
        Components.Make<Float3>(nodes[0..3]),
        Components.Make<Float3>(nodes[3..6]),
        Components.Make<Float3>(nodes[6..9]));
}

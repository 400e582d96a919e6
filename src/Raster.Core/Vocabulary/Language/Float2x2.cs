using Raster.Graph;

namespace Raster;

/// <summary>A 2x2 matrix in a shader. As in the book, it transforms column vectors: <c>Mul(matrix, vector)</c>.</summary>
public readonly struct Float2x2 : IMatrix<Float2x2>
{
    /// <summary>A matrix from its rows.</summary>
    public Float2x2(Float2 row0, Float2 row1) => (Row0, Row1) = (row0, row1);

    /// <summary>A matrix from its elements, row by row. GLSL's <c>mat2</c> takes them column by column.</summary>
    public Float2x2(Float m00, Float m01, Float m10, Float m11)
        : this(new Float2(m00, m01), new Float2(m10, m11))
    {
    }

    /// <summary>The first row.</summary>
    public Float2 Row0 { get; init; }

    /// <summary>The second row.</summary>
    public Float2 Row1 { get; init; }

    Node[] IShaderValue.Nodes => Components.Join(Row0, Row1);

    /// <summary>A row, counting from 0.</summary>
    public Float2 this[int row] => row switch
    {
        0 => Row0,
        1 => Row1,
        _ => throw new ArgumentOutOfRangeException(nameof(row)),
    };

    /// <summary>The sum of each pair of elements.</summary>
    public static Float2x2 operator +(Float2x2 a, Float2x2 b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1);

    /// <summary>The difference of each pair of elements.</summary>
    public static Float2x2 operator -(Float2x2 a, Float2x2 b) => new(a.Row0 - b.Row0, a.Row1 - b.Row1);

    /// <summary>Each element with its sign flipped.</summary>
    public static Float2x2 operator -(Float2x2 m) => new(-m.Row0, -m.Row1);

    /// <summary>Each element times a number. For a product with a vector or a matrix, use <c>Mul</c>.</summary>
    public static Float2x2 operator *(Float2x2 m, Float scale) => new(m.Row0 * scale, m.Row1 * scale);

    /// <summary><c>m * scale</c>.</summary>
    public static Float2x2 operator *(Float scale, Float2x2 m) => m * scale;

    /// <summary>Each element divided by a number.</summary>
    public static Float2x2 operator /(Float2x2 m, Float divisor) => new(m.Row0 / divisor, m.Row1 / divisor);

    /// <summary>A column, counting from 0.</summary>
    public Float2 Column(int index) => new(Row0[index], Row1[index]);

    /// <summary>The rows, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({Row0}, {Row1})";

    static Float2x2 IShaderValue<Float2x2>.FromNodes(Node[] nodes) => new(
        Components.Make<Float2>(nodes[0..2]),
        Components.Make<Float2>(nodes[2..4]));
}

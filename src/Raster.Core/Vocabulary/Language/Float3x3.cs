using Raster.Graph;

namespace Raster;

/// <summary>A 3x3 matrix in a shader. As in the book, it transforms column vectors: <c>Mul(matrix, vector)</c>.</summary>
public readonly struct Float3x3 : IShaderValue<Float3x3>
{
    /// <summary>A matrix from its rows.</summary>
    public Float3x3(Float3 row0, Float3 row1, Float3 row2) => (Row0, Row1, Row2) = (row0, row1, row2);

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

    /// <summary>A column, counting from 0.</summary>
    public Float3 Column(int index) => new(Row0[index], Row1[index], Row2[index]);

    /// <summary>The rows, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({Row0}, {Row1}, {Row2})";

    static Float3x3 IShaderValue<Float3x3>.FromNodes(Node[] nodes) => new(
        Components.Make<Float3>(nodes[0..3]),
        Components.Make<Float3>(nodes[3..6]),
        Components.Make<Float3>(nodes[6..9]));
}

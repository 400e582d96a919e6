using Raster.ShaderLab.Checking;
using static Raster.Hlsl;
using static Raster.ShaderLab.Lowering.Scalars;

namespace Raster.ShaderLab.Lowering;

/// <summary>The intrinsics in which a component of the result depends on several of an operand's.</summary>
internal static class VectorOperations
{
    /// <summary>The result, or null if the intrinsic is not one of these. <paramref name="type"/> is the first operand's.</summary>
    public static object[]? Apply(string name, NumericType type, object[] a, object[] b, object[] c) => name switch
    {
        "cross" => Box(Cross(a.ToFloat3(), b.ToFloat3())),
        "determinant" => Box(Determinant(a, type.Rows)),
        "mul" => Product(a, b, type.Columns),
        "transpose" => [.. Enumerable.Range(0, type.Columns).SelectMany(column => Column(a, column, type.Columns))],
        "dot" or "length" or "distance" or "normalize" or "reflect" or "refract" or "faceforward" => Geometric(name, a, b, c),
        _ => null,
    };

    private static object[] Geometric(string name, object[] a, object[] b, object[] c) => a.Length switch
    {
        1 => Geometric(name, a, b, c, Scalars.ToFloat, v => Box(v)),
        2 => Geometric(name, a, b, c, Scalars.ToFloat2, Box),
        3 => Geometric(name, a, b, c, Scalars.ToFloat3, Box),
        4 => Geometric(name, a, b, c, Scalars.ToFloat4, Box),
        _ => throw new ShaderException($"'{name}' needs a vector, not a matrix."),
    };

    private static object[] Geometric<T>(
        string name, object[] a, object[] b, object[] c, Func<object[], T> read, Func<T, object[]> box)
        where T : struct, IFloats<T> => name switch
        {
            "dot" => Box(Dot(read(a), read(b))),
            "length" => Box(Length(read(a))),
            "distance" => Box(Distance(read(a), read(b))),
            "normalize" => box(Normalize(read(a))),
            "reflect" => box(Reflect(read(a), read(b))),
            "refract" => box(Refract(read(a), read(b), c.ToFloat())),
            _ => box(Faceforward(read(a), read(b), read(c))),
        };

    private static object[] Product(object[] left, object[] right, int inner) =>
    [
        .. from row in left.Chunk(inner)
           from column in Enumerable.Range(0, right.Length / inner)
           select Geometric("dot", row, Column(right, column, right.Length / inner), row)[0],
    ];

    private static object[] Column(object[] matrix, int column, int columns) => [.. matrix.Where((_, i) => i % columns == column)];

    private static Float Determinant(object[] m, int size)
    {
        if (size is 1 or 3)
        {
            return size == 1 ? m.ToFloat() : Hlsl.Determinant(new Float3x3(m.ToFloat3(), m[3..].ToFloat3(), m[6..].ToFloat3()));
        }

        Float Term(int column) => (Float)m[column] * Determinant([.. m.Where((_, i) => i >= size && i % size != column)], size - 1);
        return size == 2 ? Term(0) - Term(1) : Term(0) - Term(1) + Term(2) - Term(3);
    }
}

namespace Raster;

// Vectors and matrices.
public static partial class Hlsl
{
    /// <summary><c>a.X * b.X</c>, with each further product added by <see cref="Mad{T}"/>, in order.</summary>
    public static Float Dot<T>(T a, T b)
        where T : struct, IFloats<T>
    {
        var (left, right) = (a.Nodes, b.Nodes);
        var sum = new Float(left[0]) * new Float(right[0]);
        for (int i = 1; i < left.Length; i++)
        {
            sum = Fma(new Float(left[i]), new Float(right[i]), sum);
        }

        return sum;
    }

    /// <summary><c>a.YZX * b.ZXY - a.ZXY * b.YZX</c>.</summary>
    public static Float3 Cross(Float3 a, Float3 b) => a.YZX * b.ZXY - a.ZXY * b.YZX;

    /// <summary><c>Sqrt(Dot(v, v))</c>.</summary>
    public static Float Length<T>(T v)
        where T : struct, IFloats<T> => Sqrt(Dot(v, v));

    /// <summary><c>Length(a - b)</c>.</summary>
    public static Float Distance<T>(T a, T b)
        where T : struct, IFloats<T> => Length(Components.Map(a, b, static (x, y) => x - y));

    /// <summary><c>v * Rsqrt(Dot(v, v))</c>. The zero vector gives NaN.</summary>
    public static T Normalize<T>(T v)
        where T : struct, IFloats<T>
    {
        var scale = Rsqrt(Dot(v, v));
        return Components.Map(v, x => x * scale);
    }

    /// <summary><c>incident - 2 * Dot(normal, incident) * normal</c>.</summary>
    public static T Reflect<T>(T incident, T normal)
        where T : struct, IFloats<T>
    {
        var twice = 2 * Dot(normal, incident);
        return Components.Map(incident, normal, (i, n) => i - twice * n);
    }

    /// <summary>
    /// <c>eta * incident - (eta * d + Sqrt(k)) * normal</c>, where <c>d = Dot(normal, incident)</c> and
    /// <c>k = 1 - eta * eta * (1 - d * d)</c>; zero when k is negative (total internal reflection).
    /// </summary>
    public static T Refract<T>(T incident, T normal, Float eta)
        where T : struct, IFloats<T>
    {
        var d = Dot(normal, incident);
        var k = 1 - eta * eta * (1 - d * d);
        var along = eta * d + Sqrt(k);
        return Components.Map(incident, normal, (i, n) => Select(k < 0, 0, eta * i - along * n));
    }

    /// <summary>The normal if <c>Dot(reference, incident)</c> is negative, otherwise its opposite.</summary>
    public static T Faceforward<T>(T normal, T incident, T reference)
        where T : struct, IFloats<T> => Select(Dot(reference, incident) < 0, normal, Components.Map(normal, static n => -n));

    /// <summary>Transforms a column vector: the <see cref="Dot{T}"/> of each row with it.</summary>
    public static Float4 Mul(Float4x4 m, Float4 v) => new(Dot(m.Row0, v), Dot(m.Row1, v), Dot(m.Row2, v), Dot(m.Row3, v));

    /// <summary>Transforms a column vector: the <see cref="Dot{T}"/> of each row with it.</summary>
    public static Float3 Mul(Float3x3 m, Float3 v) => new(Dot(m.Row0, v), Dot(m.Row1, v), Dot(m.Row2, v));

    /// <summary>Transforms a column vector: the <see cref="Dot{T}"/> of each row with it.</summary>
    public static Float2 Mul(Float2x2 m, Float2 v) => new(Dot(m.Row0, v), Dot(m.Row1, v));

    /// <summary><c>Mul(Transpose(m), v)</c>.</summary>
    public static Float4 Mul(Float4 v, Float4x4 m) => Mul(Transpose(m), v);

    /// <summary><c>Mul(Transpose(m), v)</c>: with a world-to-object matrix, this takes a normal to world space.</summary>
    public static Float3 Mul(Float3 v, Float3x3 m) => Mul(Transpose(m), v);

    /// <summary><c>Mul(Transpose(m), v)</c>.</summary>
    public static Float2 Mul(Float2 v, Float2x2 m) => Mul(Transpose(m), v);

    /// <summary>The matrix product, which applies b first and then a.</summary>
    public static Float4x4 Mul(Float4x4 a, Float4x4 b) => new(Mul(a.Row0, b), Mul(a.Row1, b), Mul(a.Row2, b), Mul(a.Row3, b));

    /// <summary>The matrix product, which applies b first and then a.</summary>
    public static Float3x3 Mul(Float3x3 a, Float3x3 b) => new(Mul(a.Row0, b), Mul(a.Row1, b), Mul(a.Row2, b));

    /// <summary>The matrix product, which applies b first and then a.</summary>
    public static Float2x2 Mul(Float2x2 a, Float2x2 b) => new(Mul(a.Row0, b), Mul(a.Row1, b));

    /// <summary>The matrix with rows and columns exchanged.</summary>
    public static Float4x4 Transpose(Float4x4 m) => new(m.Column(0), m.Column(1), m.Column(2), m.Column(3));

    /// <summary>The matrix with rows and columns exchanged.</summary>
    public static Float3x3 Transpose(Float3x3 m) => new(m.Column(0), m.Column(1), m.Column(2));

    /// <summary>The matrix with rows and columns exchanged.</summary>
    public static Float2x2 Transpose(Float2x2 m) => new(m.Column(0), m.Column(1));

    /// <summary><c>Dot(m.Row0, Cross(m.Row1, m.Row2))</c>.</summary>
    public static Float Determinant(Float3x3 m) => Dot(m.Row0, Cross(m.Row1, m.Row2));

    /// <summary>
    /// Of a 2x2 matrix, <c>m.Row0.X * m.Row1.Y - m.Row0.Y * m.Row1.X</c>. Of a 4x4 one, the <see cref="Dot{T}"/> of its first row
    /// with that row's cofactors, each a signed <see cref="Determinant(Float3x3)"/>.
    /// </summary>
    public static Float Determinant<T>(T m)
        where T : struct, IMatrix<T> => m switch
        {
            Float2x2 small => small.Row0.X * small.Row1.Y - small.Row0.Y * small.Row1.X,
            Float4x4 large => Dot(
                large.Row0, new Float4(Minor(large, "yzw"), -Minor(large, "xzw"), Minor(large, "xyw"), -Minor(large, "xyz"))),
            _ => Determinant(Components.Make<Float3x3>(m.Nodes)),
        };

    private static Float Minor(Float4x4 m, string columns) =>
        Determinant(new Float3x3(m.Row1.Swizzle3(columns), m.Row2.Swizzle3(columns), m.Row3.Swizzle3(columns)));
}

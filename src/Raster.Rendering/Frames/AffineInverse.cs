using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Raster.Scenes;

/// <summary>The inverse of an object's transform, which every lit draw needs, at a fraction of a general inverse's cost.</summary>
internal static class AffineInverse
{
    /// <summary>Like <see cref="Matrices.Inverse"/>, it works in doubles, and gives the adjugate of a flat transform.</summary>
    public static Matrix4x4 Of(in Matrix4x4 m)
    {
        Vector256<double> x = Widen(m.X), y = Widen(m.Y), z = Widen(m.Z), yz = Cross(y, z), products = x * yz;
        double determinant = products[0] + products[1] + products[2], k = determinant == 0 ? 1 : 1 / determinant;
        Vector256<double> a = yz * k, b = Cross(z, x) * k, c = Cross(x, y) * k, t = Widen(m.W);
        return Matrix4x4.Transpose(Matrix4x4.Create(Row(a, t), Row(b, t), Row(c, t), Vector4.UnitW));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widen(Vector4 v) => Vector256.WidenLower(v.AsVector128().ToVector256Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Turn(Vector256<double> v) => Vector256.Shuffle(v, Vector256.Create(1L, 2, 0, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Cross(Vector256<double> a, Vector256<double> b) => Turn(a * Turn(b) - Turn(a) * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Row(Vector256<double> axis, Vector256<double> translation)
    {
        var moved = axis * translation;
        return Vector256.Narrow(axis, axis).GetLower().WithElement(3, (float)(0 - moved[0] - moved[1] - moved[2])).AsVector4();
    }
}

using Raster.ShaderLab.Checking;
using static Raster.Hlsl;

namespace Raster.ShaderLab.Lowering;

/// <summary>
/// One component while a program is lowered: a boxed <see cref="Float"/>, <see cref="Int"/> or <see cref="Bool"/>, or a texture.
/// A value is an array of them, which is never changed once it is made.
/// </summary>
internal static class Scalars
{
    private static readonly object Zero = (Float)0, WholeZero = (Int)0, False = (Bool)false;

    public static object[] Zeros(HlslType type) => Array.ConvertAll(type.Components, scalar => scalar switch
    {
        Scalar.Bool => False,
        Scalar.Int or Scalar.UInt => WholeZero,
        Scalar.Resource => DBNull.Value,
        _ => Zero,
    });

    public static object Of(object literal) => literal switch
    {
        bool truth => (Bool)truth,
        int whole => (Int)whole,
        _ => (object)(Float)(float)literal,
    };

    public static object Convert(object value, Scalar from, Scalar to) => (value, to) switch
    {
        (Bool truth, Scalar.Int or Scalar.UInt) => Select<Int>(truth, 1, 0),
        (Bool truth, Scalar.Half or Scalar.Float) => Select<Float>(truth, 1, 0),
        (Int whole, Scalar.Bool) => whole != 0,
        (Int whole, Scalar.Half or Scalar.Float) =>
            from == Scalar.UInt ? (Float)(whole >>> 16) * 65536f + (Float)(whole & 0xFFFF) : (Float)whole,
        (Float real, Scalar.Bool) => real != 0,
        (Float real, Scalar.Int) => (Int)real,
        (Float real, Scalar.UInt) => Select(real >= 2147483648f, (Int)(real - 2147483648f) ^ int.MinValue, Max((Int)real, 0)),
        _ => value,
    };

    /// <summary>The selected one of two components, or null if they are different textures and the choice is not constant.</summary>
    public static object? Choose(Bool condition, object whenTrue, object whenFalse) => whenTrue switch
    {
        _ when condition.Constant is { } known => known ? whenTrue : whenFalse,
        Float real => Select(condition, real, (Float)whenFalse),
        Int whole => Select(condition, whole, (Int)whenFalse),
        Bool truth => Select(condition, truth, (Bool)whenFalse),
        _ => whenTrue == whenFalse ? whenTrue : null,
    };

    public static object[] Box(params ReadOnlySpan<Float> values)
    {
        object[] boxed = new object[values.Length];
        for (int i = 0; i < boxed.Length; i++)
        {
            boxed[i] = values[i];
        }

        return boxed;
    }

    public static object[] Box(Float2 v) => Box(v.X, v.Y);

    public static object[] Box(Float3 v) => Box(v.X, v.Y, v.Z);

    public static object[] Box(Float4 v) => Box(v.X, v.Y, v.Z, v.W);

    public static object[] Box(Float4x4 m) => [.. Box(m.Row0), .. Box(m.Row1), .. Box(m.Row2), .. Box(m.Row3)];

    public static Float ToFloat(this object[] v) => (Float)v[0];

    public static Float2 ToFloat2(this object[] v) => new((Float)v[0], (Float)v[1]);

    public static Float3 ToFloat3(this object[] v) => new((Float)v[0], (Float)v[1], (Float)v[2]);

    public static Float4 ToFloat4(this object[] v) => new((Float)v[0], (Float)v[1], (Float)v[2], (Float)v[3]);
}

namespace Raster;

// Exponentials and angles. Elementary holds the polynomials.
public static partial class Hlsl
{
    /// <summary>2 to the power x; 0 below 2^-126.</summary>
    public static T Exp2<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, Elementary.Exp2);

    /// <summary>The base-2 logarithm; minus infinity from 0 up to 2^-126, and NaN below 0.</summary>
    public static T Log2<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, Elementary.Log2);

    /// <summary><c>Exp2(x * 1.442695f)</c>: e to the power x.</summary>
    public static T Exp<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Exp2(a * 1.442695f));

    /// <summary><c>Log2(x) * 0.6931472f</c>: the natural logarithm.</summary>
    public static T Log<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Log2(a) * 0.6931472f);

    /// <summary><c>Log2(x) * 0.30103f</c>.</summary>
    public static T Log10<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Log2(a) * 0.30103f);

    /// <summary><c>Exp2(y * Log2(x))</c>. A constant whole y from 0 to 16 multiplies instead, so x may then be negative.</summary>
    public static T Pow<T>(T x, T y)
        where T : struct, IFloats<T> => Components.Map(x, y, Elementary.Pow);

    /// <summary>The sine of an angle in radians.</summary>
    public static T Sin<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, Elementary.Sin);

    /// <summary>The cosine of an angle in radians.</summary>
    public static T Cos<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, Elementary.Cos);

    /// <summary><c>Sin(x) / Cos(x)</c>.</summary>
    public static T Tan<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Sin(a) / Elementary.Cos(a));

    /// <summary><c>Atan2(x, Sqrt((1 - x) * (1 + x)))</c>.</summary>
    public static T Asin<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Atan2(a, Sqrt((1 - a) * (1 + a))));

    /// <summary><c>Atan2(Sqrt((1 - x) * (1 + x)), x)</c>.</summary>
    public static T Acos<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Atan2(Sqrt((1 - a) * (1 + a)), a));

    /// <summary><c>Atan2(x, 1)</c>.</summary>
    public static T Atan<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Elementary.Atan2(a, 1));

    /// <summary>The angle of the point (x, y), from -pi to pi; 0 at the origin.</summary>
    public static T Atan2<T>(T y, T x)
        where T : struct, IFloats<T> => Components.Map(y, x, Elementary.Atan2);

    /// <summary><c>(Exp(x) - Exp(-x)) * 0.5f</c>.</summary>
    public static T Sinh<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => (Exp(a) - Exp(-a)) * 0.5f);

    /// <summary><c>(Exp(x) + Exp(-x)) * 0.5f</c>.</summary>
    public static T Cosh<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => (Exp(a) + Exp(-a)) * 0.5f);

    /// <summary><c>1 - 2 / (Exp(2 * x) + 1)</c>.</summary>
    public static T Tanh<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => 1 - 2 / (Exp(2 * a) + 1));
}

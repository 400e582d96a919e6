using Raster.Graph;

namespace Raster;

/// <summary>
/// The intrinsics of the shading language, under HLSL's names. Import them with <c>using static Raster.Hlsl;</c>.
/// Each has one definition, which gives the same bits on every machine.
/// </summary>
public static partial class Hlsl
{
    /// <summary>The value with its sign cleared.</summary>
    public static T Abs<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Float.Apply(Op.AndNot, a, -0f));

    /// <summary>-1, 0 or 1; NaN gives 0.</summary>
    public static T Sign<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Select<Float>(a > 0, 1, Select<Float>(a < 0, -1, 0)));

    /// <summary>The largest whole number not above x.</summary>
    public static T Floor<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Float.Apply(Op.Floor, a));

    /// <summary>The smallest whole number not below x.</summary>
    public static T Ceil<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Float.Apply(Op.Ceiling, a));

    /// <summary>The nearest whole number; a tie goes to the even one.</summary>
    public static T Round<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Float.Apply(Op.Round, a));

    /// <summary>The whole part of x.</summary>
    public static T Trunc<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Float.Apply(Op.Truncate, a));

    /// <summary><c>x - Floor(x)</c>.</summary>
    public static T Frac<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => a - Floor(a));

    /// <summary>The square root, correctly rounded.</summary>
    public static T Sqrt<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Float.Apply(Op.Sqrt, a));

    /// <summary><c>1 / Sqrt(x)</c>.</summary>
    public static T Rsqrt<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => 1 / Sqrt(a));

    /// <summary>Clamps to [0, 1]; NaN gives 0.</summary>
    public static T Saturate<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => PickLess(PickGreater(a, 0), 1));

    /// <summary><c>x * 0.017453292f</c>.</summary>
    public static T Radians<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => a * 0.017453292f);

    /// <summary><c>x * 57.29578f</c>.</summary>
    public static T Degrees<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => a * 57.29578f);

    /// <summary><c>a &lt; b || IsNaN(b) ? a : b</c>: the smaller, or the one that is not NaN.</summary>
    public static T Min<T>(T a, T b)
        where T : struct, IFloats<T> => Components.Map(a, b, static (x, y) => SkipNaN(x, y, PickLess(x, y)));

    /// <summary><c>a &gt; b || IsNaN(b) ? a : b</c>: the larger, or the one that is not NaN.</summary>
    public static T Max<T>(T a, T b)
        where T : struct, IFloats<T> => Components.Map(a, b, static (x, y) => SkipNaN(x, y, PickGreater(x, y)));

    /// <summary><c>Min(Max(x, low), high)</c>.</summary>
    public static T Clamp<T>(T x, T low, T high)
        where T : struct, IFloats<T> => Min(Max(x, low), high);

    /// <summary><c>a - b * Trunc(a / b)</c>: the remainder, with the sign of a.</summary>
    public static T Fmod<T>(T a, T b)
        where T : struct, IFloats<T> => Components.Map(a, b, static (x, y) => x - y * Trunc(x / y));

    /// <summary><c>a - b * Floor(a / b)</c>: GLSL's <c>mod</c>, the remainder with the sign of b.</summary>
    /// <remarks>A <c>Mod</c> of your own is preferred to this one, because these parameters are <c>in</c>.</remarks>
    public static T Mod<T>(in T a, in T b)
        where T : struct, IFloats<T> => Components.Map(a, b, static (x, y) => x - y * Floor(x / y));

    /// <summary><c>a * b + c</c> with one rounding: a fused multiply-add.</summary>
    public static T Mad<T>(T a, T b, T c)
        where T : struct, IFloats<T> => Components.Map(a, b, c, Fma);

    /// <summary><c>Mad(t, b - a, a)</c>: a at t = 0, b at t = 1.</summary>
    public static T Lerp<T>(T a, T b, T t)
        where T : struct, IFloats<T> => Components.Map(a, b, t, static (x, y, s) => Fma(s, y - x, x));

    /// <summary>1 where <c>x &gt;= edge</c>, otherwise 0.</summary>
    public static T Step<T>(T edge, T x)
        where T : struct, IFloats<T> => Components.Map(edge, x, static (e, a) => Select<Float>(a >= e, 1, 0));

    /// <summary><c>t * t * (3 - 2 * t)</c>, where <c>t = Saturate((x - low) / (high - low))</c>.</summary>
    public static T Smoothstep<T>(T low, T high, T x)
        where T : struct, IFloats<T> => Components.Map(low, high, x, static (a, b, value) =>
        {
            var t = Saturate((value - a) / (b - a));
            return t * t * (3 - 2 * t);
        });

    /// <summary>The smaller integer.</summary>
    public static Int Min(Int a, Int b) => Int.Apply(Op.IntMin, a, b);

    /// <summary>The larger integer.</summary>
    public static Int Max(Int a, Int b) => Int.Apply(Op.IntMax, a, b);

    /// <summary><c>Min(Max(x, low), high)</c>.</summary>
    public static Int Clamp(Int x, Int low, Int high) => Min(Max(x, low), high);

    /// <summary>The integer's magnitude.</summary>
    public static Int Abs(Int x) => Max(x, -x);

    /// <summary>Whether x is not a number.</summary>
    public static Bool IsNaN(Float x) => !new Bool(Node.Arithmetic(Op.Equal, Kind.Bool, x.Node, x.Node));

    /// <summary>Whether x is infinite.</summary>
    public static Bool IsInf(Float x) => Abs(x) == float.PositiveInfinity;

    /// <summary>Whether x is neither infinite nor NaN.</summary>
    public static Bool IsFinite(Float x) => Abs(x) < float.PositiveInfinity;

    /// <summary>The float's bits. Every NaN gives 0x7FC00000.</summary>
    public static Int AsInt(Float x) => Select<Int>(x <= float.PositiveInfinity, RawBits(x), Binary32.StoredNaN);

    /// <summary>The float with these bits.</summary>
    public static Float AsFloat(Int bits) => new(bits.Node.As(Kind.Float));

    internal static Int RawBits(Float x) => new(x.Node.As(Kind.Int));

    internal static Float Fma(Float a, Float b, Float c) => new(Node.Arithmetic(Op.Fma, Kind.Float, a.Node, b.Node, c.Node));

    /// <summary><c>a &lt; b ? a : b</c>, which is one instruction on x64.</summary>
    internal static Float PickLess(Float a, Float b) => Float.Apply(Op.PickLess, a, b);

    /// <summary><c>a &gt; b ? a : b</c>.</summary>
    internal static Float PickGreater(Float a, Float b) => Float.Apply(Op.PickGreater, a, b);

    private static Float SkipNaN(Float a, Float b, Float picked) => Select(b <= float.PositiveInfinity, picked, a);
}

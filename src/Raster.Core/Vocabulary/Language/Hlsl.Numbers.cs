using System.Runtime.CompilerServices;

namespace Raster;

// The intrinsics given plain C# numbers alone, as in Sin(1f), from which C# cannot infer a shader type.
//
// These must lose to every other method that fits. The priority makes them lose within this class, so Max(1, 2) is an Int.
// Against other classes it counts for nothing, but C# settles a tie against `in` parameters: beside `using static System.Math`,
// Sin(1f) is Math.Sin, where it would otherwise be ambiguous. `in` also keeps them out of conversions to delegates.
public static partial class Hlsl
{
    private const int LastResort = -2;

    /// <inheritdoc cref="Abs{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Abs(in Float x) => Abs<Float>(x);

    /// <inheritdoc cref="Sign{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Sign(in Float x) => Sign<Float>(x);

    /// <inheritdoc cref="Floor{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Floor(in Float x) => Floor<Float>(x);

    /// <inheritdoc cref="Ceil{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Ceil(in Float x) => Ceil<Float>(x);

    /// <inheritdoc cref="Round{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Round(in Float x) => Round<Float>(x);

    /// <inheritdoc cref="Trunc{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Trunc(in Float x) => Trunc<Float>(x);

    /// <inheritdoc cref="Frac{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Frac(in Float x) => Frac<Float>(x);

    /// <inheritdoc cref="Sqrt{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Sqrt(in Float x) => Sqrt<Float>(x);

    /// <inheritdoc cref="Rsqrt{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Rsqrt(in Float x) => Rsqrt<Float>(x);

    /// <inheritdoc cref="Saturate{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Saturate(in Float x) => Saturate<Float>(x);

    /// <inheritdoc cref="Radians{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Radians(in Float x) => Radians<Float>(x);

    /// <inheritdoc cref="Degrees{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Degrees(in Float x) => Degrees<Float>(x);

    /// <inheritdoc cref="Min{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Min(in Float a, in Float b) => Min<Float>(a, b);

    /// <inheritdoc cref="Max{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Max(in Float a, in Float b) => Max<Float>(a, b);

    /// <inheritdoc cref="Clamp{T}(T, T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Clamp(in Float x, in Float low, in Float high) => Clamp<Float>(x, low, high);

    /// <inheritdoc cref="Fmod{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Fmod(in Float a, in Float b) => Fmod<Float>(a, b);

    /// <inheritdoc cref="Mod{T}(in T, in T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Mod(in Float a, in Float b) => Mod<Float>(a, b);

    /// <inheritdoc cref="Mad{T}(T, T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Mad(in Float a, in Float b, in Float c) => Mad<Float>(a, b, c);

    /// <inheritdoc cref="Lerp{T}(T, T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Lerp(in Float a, in Float b, in Float t) => Lerp<Float>(a, b, t);

    /// <inheritdoc cref="Step{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Step(in Float edge, in Float x) => Step<Float>(edge, x);

    /// <inheritdoc cref="Smoothstep{T}(T, T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Smoothstep(in Float low, in Float high, in Float x) => Smoothstep<Float>(low, high, x);

    /// <inheritdoc cref="Exp2{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Exp2(in Float x) => Exp2<Float>(x);

    /// <inheritdoc cref="Log2{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Log2(in Float x) => Log2<Float>(x);

    /// <inheritdoc cref="Exp{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Exp(in Float x) => Exp<Float>(x);

    /// <inheritdoc cref="Log{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Log(in Float x) => Log<Float>(x);

    /// <inheritdoc cref="Log10{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Log10(in Float x) => Log10<Float>(x);

    /// <inheritdoc cref="Pow{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Pow(in Float x, in Float y) => Pow<Float>(x, y);

    /// <inheritdoc cref="Sin{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Sin(in Float x) => Sin<Float>(x);

    /// <inheritdoc cref="Cos{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Cos(in Float x) => Cos<Float>(x);

    /// <inheritdoc cref="Tan{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Tan(in Float x) => Tan<Float>(x);

    /// <inheritdoc cref="Asin{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Asin(in Float x) => Asin<Float>(x);

    /// <inheritdoc cref="Acos{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Acos(in Float x) => Acos<Float>(x);

    /// <inheritdoc cref="Atan{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Atan(in Float x) => Atan<Float>(x);

    /// <inheritdoc cref="Atan2{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Atan2(in Float y, in Float x) => Atan2<Float>(y, x);

    /// <inheritdoc cref="Sinh{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Sinh(in Float x) => Sinh<Float>(x);

    /// <inheritdoc cref="Cosh{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Cosh(in Float x) => Cosh<Float>(x);

    /// <inheritdoc cref="Tanh{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Tanh(in Float x) => Tanh<Float>(x);

    /// <inheritdoc cref="Dot{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Dot(in Float a, in Float b) => Dot<Float>(a, b);

    /// <inheritdoc cref="Length{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Length(in Float v) => Length<Float>(v);

    /// <inheritdoc cref="Distance{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Distance(in Float a, in Float b) => Distance<Float>(a, b);

    /// <inheritdoc cref="Normalize{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Normalize(in Float v) => Normalize<Float>(v);

    /// <inheritdoc cref="Reflect{T}(T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Reflect(in Float incident, in Float normal) => Reflect<Float>(incident, normal);

    /// <inheritdoc cref="Refract{T}(T, T, Float)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Refract(in Float incident, in Float normal, in Float eta) => Refract<Float>(incident, normal, eta);

    /// <inheritdoc cref="Faceforward{T}(T, T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Faceforward(in Float normal, in Float incident, in Float reference) =>
        Faceforward<Float>(normal, incident, reference);

    /// <inheritdoc cref="Ddx{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Ddx(in Float x) => Ddx<Float>(x);

    /// <inheritdoc cref="Ddy{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Ddy(in Float x) => Ddy<Float>(x);

    /// <inheritdoc cref="Fwidth{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Fwidth(in Float x) => Fwidth<Float>(x);

    /// <inheritdoc cref="Flat{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Flat(in Float value) => Flat<Float>(value);

    /// <inheritdoc cref="Clip{T}(T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static void Clip(in Float x) => Clip<Float>(x);

    /// <inheritdoc cref="Select{T}(Bool, T, T)"/>
    [OverloadResolutionPriority(LastResort)]
    public static Float Select(Bool condition, in Float whenTrue, in Float whenFalse) =>
        Select<Float>(condition, whenTrue, whenFalse);

    /// <inheritdoc cref="Select{T}(Bool, T, T)"/>
    [OverloadResolutionPriority(LastResort + 1)]
    public static Int Select(Bool condition, in Int whenTrue, in Int whenFalse) => Select<Int>(condition, whenTrue, whenFalse);

    /// <inheritdoc cref="Select{T}(Bool, T, T)"/>
    [OverloadResolutionPriority(LastResort + 1)]
    public static Bool Select(Bool condition, in Bool whenTrue, in Bool whenFalse) =>
        Select<Bool>(condition, whenTrue, whenFalse);
}

using Raster.Graph;
using static Raster.Hlsl;

namespace Raster;

/// <summary>The elementary functions, as minimax polynomials. docs/exactness.md gives their measured errors.</summary>
internal static class Elementary
{
    // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits.
    private const float Rounder = 12582912f;
    private const float SmallestNormal = 1.17549435e-38f;

    public static Float Exp2(Float x)
    {
        var bounded = PickLess(128, x);
        var rounded = bounded + Rounder;
        var f = bounded - (rounded - Rounder);
        var power = Horner(f, 0.0013264727f, 0.009671513f, 0.055507336f, 0.24022242f, 0.693147f, 1);
        return Select(x >= -126, AsFloat(RawBits(power) + (RawBits(rounded) << 23)), PickGreater(0, x));
    }

    public static Float Log2(Float x)
    {
        // Split x into 2^exponent * (1 + f), with 1 + f between sqrt(1/2) and sqrt(2).
        var exponent = (RawBits(x) - 0x3F3504F3) >> 23;
        var f = AsFloat(RawBits(x) - (exponent << 23)) - 1;
        var slope = Horner(f, -0.14581162f, 0.23404233f, -0.24887687f, 0.2870987f, -0.36023962f, 0.48092324f, -0.7213528f, 1.4426949f);
        var finite = Select(x < float.PositiveInfinity, Fma(f, slope, (Float)exponent), x);
        return Select(x >= SmallestNormal, finite, Select<Float>(x >= 0, float.NegativeInfinity, float.NaN));
    }

    public static Float Pow(Float x, Float y) =>
        y.Constant is >= 0 and <= 16 and { } whole && float.IsInteger(whole) ? WholePower(x, (int)whole) : Exp2(y * Log2(x));

    public static Float Sin(Float x)
    {
        var (r, sign) = ReduceByHalfTurns(x);
        var square = r * r;
        return FlipSign(Fma(r * square, Horner(square, 2.6054815e-6f, -0.00019809476f, 0.008333065f, -0.1666666f), r), sign);
    }

    public static Float Cos(Float x)
    {
        var (r, sign) = ReduceByHalfTurns(x);
        return FlipSign(Horner(r * r, 2.3191269e-5f, -0.0013855798f, 0.041663975f, -0.4999993f, 1), sign);
    }

    public static Float Atan2(Float y, Float x)
    {
        Float across = Abs(x), up = Abs(y);
        var steep = up > across;
        var t = Select(up == across, Sign(up), Select(steep, across, up) / Select(steep, up, across));
        var square = t * t;
        var series = Horner(square, -0.004822534f, 0.024734061f, -0.060203128f, 0.09968473f, -0.14041328f, 0.19974214f, -0.33332393f);
        var angle = Fma(t * square, series, t);
        angle = Select(steep, MathF.PI / 2 - angle, angle);
        return FlipSign(Select(x < 0, MathF.PI - angle, angle), RawBits(y) & int.MinValue);
    }

    private static Float WholePower(Float x, int exponent)
    {
        if (exponent <= 1)
        {
            return exponent == 0 ? 1 : x;
        }

        var half = WholePower(x, exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * x;
    }

    /// <summary>Takes the nearest multiple of pi off x, with pi in three parts so that large angles stay accurate.</summary>
    private static (Float Remainder, Int Sign) ReduceByHalfTurns(Float x)
    {
        var rounded = Fma(x, 0.31830987f, Rounder);
        var turns = rounded - Rounder;
        var r = Fma(turns, 3.4302490e-15f, Fma(turns, 8.742278e-8f, Fma(turns, -3.1415927f, x)));
        return (PickGreater(-2, PickLess(2, r)), RawBits(rounded) << 31);
    }

    private static Float FlipSign(Float x, Int signBit) => Float.Apply(Op.Xor, x, AsFloat(signBit));

    private static Float Horner(Float x, params ReadOnlySpan<float> highestFirst)
    {
        Float sum = highestFirst[0];
        foreach (float coefficient in highestFirst[1..])
        {
            sum = Fma(sum, x, coefficient);
        }

        return sum;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Raster.Compiler;

/// <summary>
/// An exact fused multiply-add from double arithmetic. The product of two floats fits a double, but the sum is then rounded twice:
/// to a double and to a float. That can only go wrong if the first rounding lands halfway between two floats.
/// </summary>
internal static class FmaInDoubles
{
    // The bits of a double below a normal float's last, and their value at a halfway point.
    public const int BelowFloat = (1 << 29) - 1, Halfway = 1 << 28;

    // Added to a high word, it moves those that are tiny but not zero to the top of the integers.
    public const int HighShift = int.MaxValue - (SmallestNormal - 1);

    // The high word of 2^-126. Below that, floats are spaced differently.
    private const int SmallestNormal = (1023 - 126) << 20;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Apply(Vector128<float> a, Vector128<float> b, Vector128<float> c)
    {
        var lowerProduct = Vector128.WidenLower(a) * Vector128.WidenLower(b);
        var upperProduct = Vector128.WidenUpper(a) * Vector128.WidenUpper(b);
        var lowerAddend = Vector128.WidenLower(c);
        var upperAddend = Vector128.WidenUpper(c);
        var lower = lowerProduct + lowerAddend;
        var upper = upperProduct + upperAddend;
        if ((IsRisky(lower) | IsRisky(upper)).ExtractMostSignificantBits() != 0)
        {
            lower = RoundedToOdd(lower, lowerProduct, lowerAddend);
            upper = RoundedToOdd(upper, upperProduct, upperAddend);
        }

        return Vector128.Narrow(lower, upper);
    }

    /// <summary>For emitted code, which has the usual case written out.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static Vector128<float> Carefully(Vector128<float> a, Vector128<float> b, Vector128<float> c) => Apply(a, b, c);

    /// <summary>
    /// Sets a double's low word if it is halfway, and its high word if it is tiny but not zero. Each is a test of a range, which the
    /// addition moves to the top of the integers, so that one comparison does both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> IsRisky(Vector128<double> sum)
    {
        var words = sum.AsInt32() & Vector128.Create(BelowFloat, int.MaxValue, BelowFloat, int.MaxValue);
        const int LowShift = int.MaxValue - Halfway;
        return Vector128.GreaterThan(
            words + Vector128.Create(LowShift, HighShift, LowShift, HighShift),
            Vector128.Create(int.MaxValue - 1, HighShift, int.MaxValue - 1, HighShift));
    }

    /// <summary>Boldo and Melquiond's remedy: an inexact sum takes whichever neighbour is odd, and so is never halfway.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> RoundedToOdd(Vector128<double> sum, Vector128<double> product, Vector128<double> addend)
    {
        // Knuth's two-sum gives what the rounding lost. It is NaN if the sum is not finite, and that counts as exact.
        var addendKept = sum - product;
        var lost = product - (sum - addendKept) + (addend - addendKept);
        var inexact = Vector128.GreaterThan(Vector128.Abs(lost), Vector128<double>.Zero).AsInt64() & Vector128<long>.One;

        // Step toward zero if the sum was rounded away from it, and then set the last bit.
        var overshot = ((lost ^ sum).AsInt64() >>> 63) & inexact;
        return ((sum.AsInt64() - overshot) | inexact).AsDouble();
    }
}

using Raster.Compiler;
using Raster.Graph;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>The integer operations of <see cref="ScalarOps"/> that a CPU may lack for vectors, made of others.</summary>
internal static class IntegerCode
{
    // Takes off more than four roundings can add, so that an estimate made with it is never too large.
    private const float JustBelowOne = 1 - 1f / (1 << 21);

    private const int SmallDivisor = 1 << 20;

    public static Int Divide(Int a, Int b)
    {
        if (b.Constant is { } known && int.IsPow2(known))
        {
            // A shift rounds down, so a negative number is first moved up.
            return (a + (a >> 31 & (known - 1))) >> int.Log2(known);
        }

        // Floats give 20 bits of the quotient at a time. After two rounds it is right, or one short.
        var inverse = JustBelowOne / (Float)b;
        var high = ToIntInRange((Float)a * inverse);
        var rest = a - high * b;
        if (b.Constant is >= -SmallDivisor and <= SmallDivisor and not 0)
        {
            // Then the rest is so small that, moved half a step away from zero, no rounding can take it across a multiple.
            var half = AsFloat(rest & int.MinValue | Binary32.Bits(0.5f));
            return high + ToIntInRange(((Float)rest + half) * (1 / (Float)b));
        }

        var low = ToIntInRange((Float)rest * inverse);
        rest -= low * b;

        // Sizes are compared as negative numbers, since the least integer has no positive twin.
        var isRight = Min(b, -b) < Min(rest, -rest);
        var oneMore = (a ^ b) >> 31 | 1;
        return Select(b == 0, 0, high + low + Select(isRight, 0, oneMore));
    }

    public static Int Shift(Op op, Int value, Int count, VectorShape shape)
    {
        if (count.Constant is not null || shape.CanShiftEachLane)
        {
            return By(count & 31);
        }

        // Each of the count's five bits shifts by its own worth.
        for (int bit = 1; bit < 32; bit *= 2)
        {
            value = Select((count & bit) == 0, value, By(bit));
        }

        return value;

        Int By(Int places) => new(Node.Arithmetic(op, Kind.Int, value.Node, places.Node));
    }
}

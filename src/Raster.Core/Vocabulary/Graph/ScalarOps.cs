using static Raster.Binary32;

namespace Raster.Graph;

/// <summary>The meaning of each arithmetic operation, on one lane's bits. Every back end must agree with it.</summary>
internal static class ScalarOps
{
    public static int Apply(Op op, int a, int b, int c)
    {
        float x = BitConverter.Int32BitsToSingle(a), y = BitConverter.Int32BitsToSingle(b);
        return op switch
        {
            Op.Copy => a,
            Op.Add => Bits(x + y),
            Op.Subtract => Bits(x - y),
            Op.Multiply => Bits(x * y),
            Op.Divide => Bits(x / y),
            Op.Fma => Bits(MathF.FusedMultiplyAdd(x, y, BitConverter.Int32BitsToSingle(c))),
            Op.Sqrt => Bits(MathF.Sqrt(x)),
            Op.PickLess => x < y ? a : b,
            Op.PickGreater => x > y ? a : b,
            Op.Floor => Bits(MathF.Floor(x)),
            Op.Ceiling => Bits(MathF.Ceiling(x)),
            Op.Round => Bits(MathF.Round(x)),
            Op.Truncate => Bits(MathF.Truncate(x)),
            Op.Less => Mask(x < y),
            Op.LessOrEqual => Mask(x <= y),
            Op.Equal => Mask(x == y),
            Op.IntAdd => a + b,
            Op.IntSubtract => a - b,
            Op.IntMultiply => a * b,
            Op.IntDivide => b == 0 ? 0 : b == -1 ? -a : a / b,
            Op.IntMin => Math.Min(a, b),
            Op.IntMax => Math.Max(a, b),
            Op.IntLess => Mask(a < b),
            Op.IntEqual => Mask(a == b),
            Op.ShiftLeft => a << b,
            Op.ShiftRight => a >> b,
            Op.ShiftRightLogical => a >>> b,
            Op.And => a & b,
            Op.AndNot => a & ~b,
            Op.Or => a | b,
            Op.Xor => a ^ b,
            Op.Select => a != 0 ? b : c,
            Op.ToInt or Op.ToIntInRange => (int)x,
            Op.ToFloat => Bits(a),
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an arithmetic operation."),
        };
    }

    private static int Mask(bool value) => value ? -1 : 0;
}

namespace Raster.Graph;

/// <summary>Simplifications that cannot change a bit of any result.</summary>
internal static class Folding
{
    private const int One = 0x3F800000, NegativeZero = int.MinValue;

    /// <summary>Gives an operand, a constant, a cheaper operation that is not yet in any trace, or null.</summary>
    public static Node? Simplify(Op op, Kind kind, Node[] operands)
    {
        Node a = operands[0], b = operands[Math.Min(1, operands.Length - 1)], c = operands[^1];
        if (a.IsConstant && b.IsConstant && c.IsConstant)
        {
            return Node.Constant(kind, ScalarOps.Apply(op, a.Immediate, b.Immediate, c.Immediate));
        }

        return op switch
        {
            Op.Copy when a.Kind == kind => a,
            Op.Multiply => Identity(a, b, One),
            Op.Add => Identity(a, b, NegativeZero),
            Op.Subtract or Op.IntSubtract or Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical when Is(b, 0) => a,
            Op.Divide when HasExactReciprocal(b) =>
                new Node(Op.Multiply, kind, [a, Node.Constant(kind, Binary32.Bits(1 / b.FloatValue))]),
            Op.Fma when Identity(a, b, One) is { } factor => new Node(Op.Add, kind, [factor, c]),
            Op.IntAdd or Op.Xor => Identity(a, b, 0),
            Op.IntMultiply => Absorbing(a, b, 0) ?? Identity(a, b, 1) ?? AsShift(a, b),
            Op.And => Absorbing(a, b, 0) ?? Identity(a, b, -1),
            Op.Or => Absorbing(a, b, -1) ?? Identity(a, b, 0),
            Op.AndNot when Is(b, 0) || Is(a, 0) => a,
            Op.AndNot when Is(b, -1) => Node.Constant(kind, 0),
            Op.Select when a.IsConstant => a.Immediate != 0 ? b : c,
            Op.Select when b == c => b,
            _ => null,
        };
    }

    private static bool Is(Node node, int bits) => node.IsConstant && node.Immediate == bits;

    private static Node? Identity(Node a, Node b, int bits) => Is(a, bits) ? b : Is(b, bits) ? a : null;

    private static Node? Absorbing(Node a, Node b, int bits) => Is(a, bits) ? a : Is(b, bits) ? b : null;

    private static Node? AsShift(Node a, Node b) => b.IsConstant && int.IsPow2(b.Immediate)
        ? new Node(Op.ShiftLeft, Kind.Int, [a, Node.Constant(Kind.Int, int.Log2(b.Immediate))])
        : null;

    private static bool HasExactReciprocal(Node node) =>
        node.IsConstant && (node.Immediate & 0x7FFFFF) == 0 && float.IsNormal(node.FloatValue) && float.IsNormal(1 / node.FloatValue);
}

using Raster.Graph;

namespace Raster;

/// <summary>A 32-bit signed integer in a shader. Arithmetic wraps around.</summary>
public readonly struct Int : IShaderValue<Int>
{
    private readonly Node? node;

    internal Int(Node node) => this.node = node;

    /// <summary>The value, if it is known while the shader is traced.</summary>
    public int? Constant => Node.IsConstant ? Node.Immediate : null;

    Node[] IShaderValue.Nodes => [Node];

    internal Node Node => node ?? Node.IntZero;

    /// <summary>A constant.</summary>
    public static implicit operator Int(int value) => new(Node.Constant(Kind.Int, value));

    /// <summary>Truncates toward zero and saturates; NaN gives 0.</summary>
    public static explicit operator Int(Float value) => new(Node.Arithmetic(Op.ToInt, Kind.Int, value.Node));

    /// <summary>The sum.</summary>
    public static Int operator +(Int a, Int b) => Apply(Op.IntAdd, a, b);

    /// <summary>The difference.</summary>
    public static Int operator -(Int a, Int b) => Apply(Op.IntSubtract, a, b);

    /// <summary>The product.</summary>
    public static Int operator *(Int a, Int b) => Apply(Op.IntMultiply, a, b);

    /// <summary>The quotient, truncated toward zero; 0 when b is 0.</summary>
    public static Int operator /(Int a, Int b) => Apply(Op.IntDivide, a, b);

    /// <summary>The bits set in both.</summary>
    public static Int operator &(Int a, Int b) => Apply(Op.And, a, b);

    /// <summary>The bits set in either.</summary>
    public static Int operator |(Int a, Int b) => Apply(Op.Or, a, b);

    /// <summary>The bits set in exactly one.</summary>
    public static Int operator ^(Int a, Int b) => Apply(Op.Xor, a, b);

    /// <summary>Shifts left by the low five bits of b.</summary>
    public static Int operator <<(Int a, Int b) => Apply(Op.ShiftLeft, a, b);

    /// <summary>Shifts right by the low five bits of b, keeping the sign.</summary>
    public static Int operator >>(Int a, Int b) => Apply(Op.ShiftRight, a, b);

    /// <summary>Shifts right by the low five bits of b, filling with zeros.</summary>
    public static Int operator >>>(Int a, Int b) => Apply(Op.ShiftRightLogical, a, b);

    /// <summary>The remainder, with the sign of a; a itself when b is 0.</summary>
    public static Int operator %(Int a, Int b) => a - a / b * b;

    /// <summary>The negative.</summary>
    public static Int operator -(Int a) => 0 - a;

    /// <summary>Every bit flipped.</summary>
    public static Int operator ~(Int a) => a ^ -1;

    /// <summary>Whether a is less than b.</summary>
    public static Bool operator <(Int a, Int b) => Compare(Op.IntLess, a, b);

    /// <summary>Whether a is greater than b.</summary>
    public static Bool operator >(Int a, Int b) => b < a;

    /// <summary>Whether a is at most b.</summary>
    public static Bool operator <=(Int a, Int b) => !(b < a);

    /// <summary>Whether a is at least b.</summary>
    public static Bool operator >=(Int a, Int b) => b <= a;

    /// <summary>Whether a equals b.</summary>
    public static Bool operator ==(Int a, Int b) => Compare(Op.IntEqual, a, b);

    /// <summary>Whether a differs from b.</summary>
    public static Bool operator !=(Int a, Int b) => !(a == b);

    /// <summary>Whether both are the same traced value. This does not compare the numbers that a pixel computes.</summary>
    public override bool Equals(object? obj) => obj is Int other && Node == other.Node;

    /// <inheritdoc/>
    public override int GetHashCode() => Node.GetHashCode();

    /// <summary>The number, if it is a constant or a pixel is being debugged.</summary>
    public override string ToString() => Node.ToString();

    static Int IShaderValue<Int>.FromNodes(Node[] nodes) => new(nodes[0]);

    internal static Int Apply(Op op, Int a, Int b) => new(Node.Arithmetic(op, Kind.Int, a.Node, b.Node));

    private static Bool Compare(Op op, Int a, Int b) => new(Node.Arithmetic(op, Kind.Bool, a.Node, b.Node));
}

using Raster.Graph;

namespace Raster;

/// <summary>
/// A 32-bit float in a shader, with one value per vertex or pixel. A C# number converts to a constant, fixed when the
/// shader is created; use <see cref="Uniform"/> for what changes between draws.
/// </summary>
public readonly struct Float : IFloats<Float>
{
    private readonly Node? node;

    internal Float(Node node) => this.node = node;

    /// <summary>The value, if it is known while the shader is traced.</summary>
    public float? Constant => Node.IsConstant ? Node.FloatValue : null;

    Node[] IShaderValue.Nodes => [Node];

    internal Node Node => node ?? Node.Zero;

    /// <summary>A constant.</summary>
    public static implicit operator Float(float value) => new(Node.Constant(Kind.Float, Binary32.Bits(value)));

    /// <summary>The nearest float.</summary>
    public static explicit operator Float(Int value) => new(Node.Arithmetic(Op.ToFloat, Kind.Float, value.Node));

    /// <summary>The sum, rounded once.</summary>
    public static Float operator +(Float a, Float b) => Apply(Op.Add, a, b);

    /// <summary>The difference, rounded once.</summary>
    public static Float operator -(Float a, Float b) => Apply(Op.Subtract, a, b);

    /// <summary>The product, rounded once.</summary>
    public static Float operator *(Float a, Float b) => Apply(Op.Multiply, a, b);

    /// <summary>The quotient, rounded once.</summary>
    public static Float operator /(Float a, Float b) => Apply(Op.Divide, a, b);

    /// <summary>The value with its sign flipped.</summary>
    public static Float operator -(Float a) => Apply(Op.Xor, a, -0f);

    /// <summary>Whether a is less than b.</summary>
    public static Bool operator <(Float a, Float b) => Compare(Op.Less, a, b);

    /// <summary>Whether a is greater than b.</summary>
    public static Bool operator >(Float a, Float b) => b < a;

    /// <summary>Whether a is at most b.</summary>
    public static Bool operator <=(Float a, Float b) => Compare(Op.LessOrEqual, a, b);

    /// <summary>Whether a is at least b.</summary>
    public static Bool operator >=(Float a, Float b) => b <= a;

    /// <summary>Whether a equals b.</summary>
    public static Bool operator ==(Float a, Float b) => Compare(Op.Equal, a, b);

    /// <summary>Whether a differs from b.</summary>
    public static Bool operator !=(Float a, Float b) => !(a == b);

    /// <summary>Whether both are the same traced value. This does not compare the numbers that a pixel computes.</summary>
    public override bool Equals(object? obj) => obj is Float other && Node == other.Node;

    /// <inheritdoc/>
    public override int GetHashCode() => Node.GetHashCode();

    /// <summary>The number, if it is a constant or a pixel is being debugged.</summary>
    public override string ToString() => Node.ToString();

    static Float IShaderValue<Float>.FromNodes(Node[] nodes) => new(nodes[0]);

    internal static Float Apply(Op op, Float a) => new(Node.Arithmetic(op, Kind.Float, a.Node));

    internal static Float Apply(Op op, Float a, Float b) => new(Node.Arithmetic(op, Kind.Float, a.Node, b.Node));

    private static Bool Compare(Op op, Float a, Float b) => new(Node.Arithmetic(op, Kind.Bool, a.Node, b.Node));
}

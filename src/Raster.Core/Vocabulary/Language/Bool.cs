using Raster.Graph;

namespace Raster;

/// <summary>
/// A truth value per vertex or pixel. It has no conversion to <see cref="bool"/>, because a C# <c>if</c> would decide once
/// for all pixels: use <see cref="Hlsl.Select{T}"/> or <see cref="Hlsl.If"/>, and <c>&amp;</c> and <c>|</c> to combine.
/// </summary>
public readonly struct Bool : IShaderValue<Bool>
{
    private readonly Node? node;

    internal Bool(Node node) => this.node = node;

    /// <summary>The value, if it is known while the shader is traced.</summary>
    public bool? Constant => Node.IsConstant ? Node.Immediate != 0 : null;

    Node[] IShaderValue.Nodes => [Node];

    internal Node Node => node ?? Node.False;

    /// <summary>A constant.</summary>
    public static implicit operator Bool(bool value) => new(value ? Node.True : Node.False);

    /// <summary>Whether both are true.</summary>
    public static Bool operator &(Bool a, Bool b) => Apply(Op.And, a, b);

    /// <summary>Whether either is true.</summary>
    public static Bool operator |(Bool a, Bool b) => Apply(Op.Or, a, b);

    /// <summary>Whether exactly one is true.</summary>
    public static Bool operator ^(Bool a, Bool b) => Apply(Op.Xor, a, b);

    /// <summary>Whether the two differ.</summary>
    public static Bool operator !=(Bool a, Bool b) => Apply(Op.Xor, a, b);

    /// <summary>Whether the two agree.</summary>
    public static Bool operator ==(Bool a, Bool b) => !(a ^ b);

    /// <summary>The opposite.</summary>
    public static Bool operator !(Bool a) => a ^ true;

    /// <summary>Whether both are the same traced value. This does not compare the numbers that a pixel computes.</summary>
    public override bool Equals(object? obj) => obj is Bool other && Node == other.Node;

    /// <inheritdoc/>
    public override int GetHashCode() => Node.GetHashCode();

    /// <summary>The number, if it is a constant or a pixel is being debugged.</summary>
    public override string ToString() => Node.ToString();

    static Bool IShaderValue<Bool>.FromNodes(Node[] nodes) => new(nodes[0]);

    internal static Bool Apply(Op op, Bool a, Bool b) => new(Node.Arithmetic(op, Kind.Bool, a.Node, b.Node));
}

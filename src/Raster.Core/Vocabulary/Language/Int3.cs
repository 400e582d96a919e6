using Raster.Graph;

namespace Raster;

/// <summary>Three 32-bit signed integers in a shader. Operators work on each component, and wrap around.</summary>
public readonly struct Int3 : IInts<Int3>
{
    /// <summary>A vector from its components.</summary>
    public Int3(Int x, Int y, Int z) => (X, Y, Z) = (x, y, z);

    /// <summary>A vector from a shorter one.</summary>
    public Int3(Int2 xy, Int z) => (X, Y, Z) = (xy.X, xy.Y, z);

    /// <summary>The same value in every component.</summary>
    public Int3(Int value) => this = value;

    /// <summary>The first component.</summary>
    public Int X { get; init; }

    /// <summary>The second component.</summary>
    public Int Y { get; init; }

    /// <summary>The third component.</summary>
    public Int Z { get; init; }

    /// <summary>The swizzle <c>.xy</c>.</summary>
    public Int2 XY => new(X, Y);

    /// <summary>The swizzle <c>.xz</c>.</summary>
    public Int2 XZ => new(X, Z);

    /// <summary>The swizzle <c>.yz</c>.</summary>
    public Int2 YZ => new(Y, Z);

    /// <summary>The swizzle <c>.yzx</c>.</summary>
    public Int3 YZX => new(Y, Z, X);

    /// <summary>The swizzle <c>.zxy</c>.</summary>
    public Int3 ZXY => new(Z, X, Y);

    Node[] IShaderValue.Nodes => [X.Node, Y.Node, Z.Node];

    /// <summary>A component, counting from 0.</summary>
    public Int this[int index] => new(Components.At(this, index).Node);

    /// <summary>The same constant in every component.</summary>
    public static implicit operator Int3(int value) => (Int)value;

    /// <summary>The same value in every component.</summary>
    public static implicit operator Int3(Int value) => new(value, value, value);

    /// <summary>Truncates each component toward zero and saturates; NaN gives 0.</summary>
    public static explicit operator Int3(Float3 value) => new((Int)value.X, (Int)value.Y, (Int)value.Z);

    /// <summary>The nearest float to each component.</summary>
    public static explicit operator Float3(Int3 value) => new((Float)value.X, (Float)value.Y, (Float)value.Z);

    /// <summary>The sum of each pair of components.</summary>
    public static Int3 operator +(Int3 a, Int3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference of each pair of components.</summary>
    public static Int3 operator -(Int3 a, Int3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The product of each pair of components.</summary>
    public static Int3 operator *(Int3 a, Int3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>Each quotient, truncated toward zero; 0 where b is 0.</summary>
    public static Int3 operator /(Int3 a, Int3 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    /// <summary>Each remainder, with the sign of a; a itself where b is 0.</summary>
    public static Int3 operator %(Int3 a, Int3 b) => new(a.X % b.X, a.Y % b.Y, a.Z % b.Z);

    /// <summary>The bits set in both.</summary>
    public static Int3 operator &(Int3 a, Int3 b) => new(a.X & b.X, a.Y & b.Y, a.Z & b.Z);

    /// <summary>The bits set in either.</summary>
    public static Int3 operator |(Int3 a, Int3 b) => new(a.X | b.X, a.Y | b.Y, a.Z | b.Z);

    /// <summary>The bits set in exactly one.</summary>
    public static Int3 operator ^(Int3 a, Int3 b) => new(a.X ^ b.X, a.Y ^ b.Y, a.Z ^ b.Z);

    /// <summary>Shifts each component left by the low five bits of b's.</summary>
    public static Int3 operator <<(Int3 a, Int3 b) => new(a.X << b.X, a.Y << b.Y, a.Z << b.Z);

    /// <summary>Shifts each component right by the low five bits of b's, keeping the sign.</summary>
    public static Int3 operator >>(Int3 a, Int3 b) => new(a.X >> b.X, a.Y >> b.Y, a.Z >> b.Z);

    /// <summary>Shifts each component right by the low five bits of b's, filling with zeros.</summary>
    public static Int3 operator >>>(Int3 a, Int3 b) => new(a.X >>> b.X, a.Y >>> b.Y, a.Z >>> b.Z);

    /// <summary>The opposite vector.</summary>
    public static Int3 operator -(Int3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>Every bit flipped.</summary>
    public static Int3 operator ~(Int3 a) => new(~a.X, ~a.Y, ~a.Z);

    /// <summary>Any two components by name, such as <c>"yx"</c>.</summary>
    public Int2 Swizzle2(string names) => Components.Swizzle<Int2>(this, names, 2);

    /// <summary>Any three components by name, such as <c>"xxy"</c>.</summary>
    public Int3 Swizzle3(string names) => Components.Swizzle<Int3>(this, names, 3);

    /// <summary>Any four components by name, such as <c>"xyxy"</c>.</summary>
    public Int4 Swizzle4(string names) => Components.Swizzle<Int4>(this, names, 4);

    /// <summary>The numbers, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({X}, {Y}, {Z})";

    static Int3 IShaderValue<Int3>.FromNodes(Node[] nodes) =>
        new(new Int(nodes[0]), new Int(nodes[1]), new Int(nodes[2]));
}

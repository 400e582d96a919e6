using Raster.Graph;

namespace Raster;

/// <summary>Four 32-bit signed integers in a shader. Operators work on each component, and wrap around.</summary>
public readonly struct Int4 : IInts<Int4>
{
    /// <summary>A vector from its components.</summary>
    public Int4(Int x, Int y, Int z, Int w) => (X, Y, Z, W) = (x, y, z, w);

    /// <summary>A vector from a shorter one.</summary>
    public Int4(Int3 xyz, Int w) => (X, Y, Z, W) = (xyz.X, xyz.Y, xyz.Z, w);

    /// <summary>A vector from shorter ones.</summary>
    public Int4(Int2 xy, Int z, Int w) => (X, Y, Z, W) = (xy.X, xy.Y, z, w);

    /// <summary>The same value in every component.</summary>
    public Int4(Int value) => this = value;

    /// <summary>The first component.</summary>
    public Int X { get; init; }

    /// <summary>The second component.</summary>
    public Int Y { get; init; }

    /// <summary>The third component.</summary>
    public Int Z { get; init; }

    /// <summary>The fourth component.</summary>
    public Int W { get; init; }

    /// <summary>The swizzle <c>.xy</c>.</summary>
    public Int2 XY => new(X, Y);

    /// <summary>The swizzle <c>.zw</c>.</summary>
    public Int2 ZW => new(Z, W);

    /// <summary>The swizzle <c>.xyz</c>.</summary>
    public Int3 XYZ => new(X, Y, Z);

    Node[] IShaderValue.Nodes => [X.Node, Y.Node, Z.Node, W.Node];

    /// <summary>A component, counting from 0.</summary>
    public Int this[int index] => new(Components.At(this, index).Node);

    /// <summary>The same constant in every component.</summary>
    public static implicit operator Int4(int value) => (Int)value;

    /// <summary>The same value in every component.</summary>
    public static implicit operator Int4(Int value) => new(value, value, value, value);

    /// <summary>Truncates each component toward zero and saturates; NaN gives 0.</summary>
    public static explicit operator Int4(Float4 value) => new((Int)value.X, (Int)value.Y, (Int)value.Z, (Int)value.W);

    /// <summary>The nearest float to each component.</summary>
    public static explicit operator Float4(Int4 value) => new((Float)value.X, (Float)value.Y, (Float)value.Z, (Float)value.W);

    /// <summary>The sum of each pair of components.</summary>
    public static Int4 operator +(Int4 a, Int4 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);

    /// <summary>The difference of each pair of components.</summary>
    public static Int4 operator -(Int4 a, Int4 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);

    /// <summary>The product of each pair of components.</summary>
    public static Int4 operator *(Int4 a, Int4 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z, a.W * b.W);

    /// <summary>Each quotient, truncated toward zero; 0 where b is 0.</summary>
    public static Int4 operator /(Int4 a, Int4 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z, a.W / b.W);

    /// <summary>Each remainder, with the sign of a; a itself where b is 0.</summary>
    public static Int4 operator %(Int4 a, Int4 b) => new(a.X % b.X, a.Y % b.Y, a.Z % b.Z, a.W % b.W);

    /// <summary>The bits set in both.</summary>
    public static Int4 operator &(Int4 a, Int4 b) => new(a.X & b.X, a.Y & b.Y, a.Z & b.Z, a.W & b.W);

    /// <summary>The bits set in either.</summary>
    public static Int4 operator |(Int4 a, Int4 b) => new(a.X | b.X, a.Y | b.Y, a.Z | b.Z, a.W | b.W);

    /// <summary>The bits set in exactly one.</summary>
    public static Int4 operator ^(Int4 a, Int4 b) => new(a.X ^ b.X, a.Y ^ b.Y, a.Z ^ b.Z, a.W ^ b.W);

    /// <summary>Shifts each component left by the low five bits of b's.</summary>
    public static Int4 operator <<(Int4 a, Int4 b) => new(a.X << b.X, a.Y << b.Y, a.Z << b.Z, a.W << b.W);

    /// <summary>Shifts each component right by the low five bits of b's, keeping the sign.</summary>
    public static Int4 operator >>(Int4 a, Int4 b) => new(a.X >> b.X, a.Y >> b.Y, a.Z >> b.Z, a.W >> b.W);

    /// <summary>Shifts each component right by the low five bits of b's, filling with zeros.</summary>
    public static Int4 operator >>>(Int4 a, Int4 b) => new(a.X >>> b.X, a.Y >>> b.Y, a.Z >>> b.Z, a.W >>> b.W);

    /// <summary>The opposite vector.</summary>
    public static Int4 operator -(Int4 a) => new(-a.X, -a.Y, -a.Z, -a.W);

    /// <summary>Every bit flipped.</summary>
    public static Int4 operator ~(Int4 a) => new(~a.X, ~a.Y, ~a.Z, ~a.W);

    /// <summary>Any two components by name, such as <c>"yx"</c>.</summary>
    public Int2 Swizzle2(string names) => Components.Swizzle<Int2>(this, names, 2);

    /// <summary>Any three components by name, such as <c>"xxy"</c>.</summary>
    public Int3 Swizzle3(string names) => Components.Swizzle<Int3>(this, names, 3);

    /// <summary>Any four components by name, such as <c>"xyxy"</c>.</summary>
    public Int4 Swizzle4(string names) => Components.Swizzle<Int4>(this, names, 4);

    /// <summary>The numbers, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({X}, {Y}, {Z}, {W})";

    static Int4 IShaderValue<Int4>.FromNodes(Node[] nodes) =>
        new(new Int(nodes[0]), new Int(nodes[1]), new Int(nodes[2]), new Int(nodes[3]));
}

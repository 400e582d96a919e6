using Raster.Graph;

namespace Raster;

/// <summary>Two 32-bit signed integers in a shader. Operators work on each component, and wrap around.</summary>
public readonly struct Int2 : IInts<Int2>
{
    /// <summary>A vector from its components.</summary>
    public Int2(Int x, Int y) => (X, Y) = (x, y);

    /// <summary>The same value in every component.</summary>
    public Int2(Int value) => this = value;

    /// <summary>The first component.</summary>
    public Int X { get; init; }

    /// <summary>The second component.</summary>
    public Int Y { get; init; }

    /// <summary>The swizzle <c>.yx</c>.</summary>
    public Int2 YX => new(Y, X);

    Node[] IShaderValue.Nodes => [X.Node, Y.Node];

    /// <summary>A component, counting from 0.</summary>
    public Int this[int index] => new(Components.At(this, index).Node);

    /// <summary>The same constant in every component.</summary>
    public static implicit operator Int2(int value) => (Int)value;

    /// <summary>The same value in every component.</summary>
    public static implicit operator Int2(Int value) => new(value, value);

    /// <summary>Truncates each component toward zero and saturates; NaN gives 0.</summary>
    public static explicit operator Int2(Float2 value) => new((Int)value.X, (Int)value.Y);

    /// <summary>The nearest float to each component.</summary>
    public static explicit operator Float2(Int2 value) => new((Float)value.X, (Float)value.Y);

    /// <summary>The sum of each pair of components.</summary>
    public static Int2 operator +(Int2 a, Int2 b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference of each pair of components.</summary>
    public static Int2 operator -(Int2 a, Int2 b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The product of each pair of components.</summary>
    public static Int2 operator *(Int2 a, Int2 b) => new(a.X * b.X, a.Y * b.Y);

    /// <summary>Each quotient, truncated toward zero; 0 where b is 0.</summary>
    public static Int2 operator /(Int2 a, Int2 b) => new(a.X / b.X, a.Y / b.Y);

    /// <summary>Each remainder, with the sign of a; a itself where b is 0.</summary>
    public static Int2 operator %(Int2 a, Int2 b) => new(a.X % b.X, a.Y % b.Y);

    /// <summary>The bits set in both.</summary>
    public static Int2 operator &(Int2 a, Int2 b) => new(a.X & b.X, a.Y & b.Y);

    /// <summary>The bits set in either.</summary>
    public static Int2 operator |(Int2 a, Int2 b) => new(a.X | b.X, a.Y | b.Y);

    /// <summary>The bits set in exactly one.</summary>
    public static Int2 operator ^(Int2 a, Int2 b) => new(a.X ^ b.X, a.Y ^ b.Y);

    /// <summary>Shifts each component left by the low five bits of b's.</summary>
    public static Int2 operator <<(Int2 a, Int2 b) => new(a.X << b.X, a.Y << b.Y);

    /// <summary>Shifts each component right by the low five bits of b's, keeping the sign.</summary>
    public static Int2 operator >>(Int2 a, Int2 b) => new(a.X >> b.X, a.Y >> b.Y);

    /// <summary>Shifts each component right by the low five bits of b's, filling with zeros.</summary>
    public static Int2 operator >>>(Int2 a, Int2 b) => new(a.X >>> b.X, a.Y >>> b.Y);

    /// <summary>The opposite vector.</summary>
    public static Int2 operator -(Int2 a) => new(-a.X, -a.Y);

    /// <summary>Every bit flipped.</summary>
    public static Int2 operator ~(Int2 a) => new(~a.X, ~a.Y);

    /// <summary>Any two components by name, such as <c>"yx"</c>.</summary>
    public Int2 Swizzle2(string names) => Components.Swizzle<Int2>(this, names, 2);

    /// <summary>Any three components by name, such as <c>"xxy"</c>.</summary>
    public Int3 Swizzle3(string names) => Components.Swizzle<Int3>(this, names, 3);

    /// <summary>Any four components by name, such as <c>"xyxy"</c>.</summary>
    public Int4 Swizzle4(string names) => Components.Swizzle<Int4>(this, names, 4);

    /// <summary>The numbers, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({X}, {Y})";

    static Int2 IShaderValue<Int2>.FromNodes(Node[] nodes) =>
        new(new Int(nodes[0]), new Int(nodes[1]));
}

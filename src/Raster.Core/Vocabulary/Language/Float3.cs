using System.Numerics;
using Raster.Graph;

namespace Raster;

/// <summary>Three floats in a shader. Operators work on each component; <c>v with { X = 0 }</c> replaces one.</summary>
public readonly struct Float3 : IFloats<Float3>
{
    /// <summary>A vector from its components.</summary>
    public Float3(Float x, Float y, Float z) => (X, Y, Z) = (x, y, z);

    /// <summary>A vector from shorter ones.</summary>
    public Float3(Float2 xy, Float z) => (X, Y, Z) = (xy.X, xy.Y, z);

    /// <summary>A vector from shorter ones.</summary>
    public Float3(Float x, Float2 yz) => (X, Y, Z) = (x, yz.X, yz.Y);

    /// <summary>The same value in every component.</summary>
    public Float3(Float value) => this = value;

    /// <summary>The first component.</summary>
    public Float X { get; init; }

    /// <summary>The second component.</summary>
    public Float Y { get; init; }

    /// <summary>The third component.</summary>
    public Float Z { get; init; }

    /// <summary>Red: another name for <see cref="X"/>.</summary>
    public Float R => X;

    /// <summary>Green: another name for <see cref="Y"/>.</summary>
    public Float G => Y;

    /// <summary>Blue: another name for <see cref="Z"/>.</summary>
    public Float B => Z;

    /// <summary>The swizzle <c>.xy</c>.</summary>
    public Float2 XY { get => new(X, Y); init => (X, Y) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.xz</c>.</summary>
    public Float2 XZ { get => new(X, Z); init => (X, Z) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.yz</c>.</summary>
    public Float2 YZ { get => new(Y, Z); init => (Y, Z) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.yx</c>.</summary>
    public Float2 YX => new(Y, X);

    /// <summary>The swizzle <c>.zy</c>.</summary>
    public Float2 ZY => new(Z, Y);

    /// <summary>The swizzle <c>.zyx</c>.</summary>
    public Float3 ZYX => new(Z, Y, X);

    /// <summary>The swizzle <c>.yzx</c>.</summary>
    public Float3 YZX => new(Y, Z, X);

    /// <summary>The swizzle <c>.zxy</c>.</summary>
    public Float3 ZXY => new(Z, X, Y);

    /// <summary>The swizzle <c>.xzy</c>.</summary>
    public Float3 XZY => new(X, Z, Y);

    /// <summary>The swizzle <c>.rg</c>.</summary>
    public Float2 RG => new(R, G);

    /// <summary>The swizzle <c>.rgb</c>.</summary>
    public Float3 RGB => new(R, G, B);

    Node[] IShaderValue.Nodes => [X.Node, Y.Node, Z.Node];

    /// <summary>A component, counting from 0.</summary>
    public Float this[int index] => Components.At(this, index);

    /// <summary>The same constant in every component.</summary>
    public static implicit operator Float3(float value) => (Float)value;

    /// <summary>The same value in every component.</summary>
    public static implicit operator Float3(Float value) => new(value, value, value);

    /// <summary>A constant.</summary>
    public static implicit operator Float3(Vector3 value) => new(value.X, value.Y, value.Z);

    /// <summary>The sum of each pair of components.</summary>
    public static Float3 operator +(Float3 a, Float3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference of each pair of components.</summary>
    public static Float3 operator -(Float3 a, Float3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The product of each pair of components.</summary>
    public static Float3 operator *(Float3 a, Float3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>The quotient of each pair of components.</summary>
    public static Float3 operator /(Float3 a, Float3 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    /// <summary>The opposite vector.</summary>
    public static Float3 operator -(Float3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>Any two components by name, such as <c>"yx"</c>.</summary>
    public Float2 Swizzle2(string names) => Components.Swizzle<Float2>(this, names, 2);

    /// <summary>Any three components by name, such as <c>"xxy"</c>.</summary>
    public Float3 Swizzle3(string names) => Components.Swizzle<Float3>(this, names, 3);

    /// <summary>Any four components by name, such as <c>"xyxy"</c>.</summary>
    public Float4 Swizzle4(string names) => Components.Swizzle<Float4>(this, names, 4);

    /// <summary>The numbers, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({X}, {Y}, {Z})";

    static Float3 IShaderValue<Float3>.FromNodes(Node[] nodes) =>
        new(new Float(nodes[0]), new Float(nodes[1]), new Float(nodes[2]));
}

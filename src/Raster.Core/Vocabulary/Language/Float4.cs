using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster;

/// <summary>Four floats in a shader. Operators work on each component; <c>v with { X = 0 }</c> replaces one.</summary>
public readonly struct Float4 : IFloats<Float4>
{
    /// <summary>A vector from its components.</summary>
    public Float4(Float x, Float y, Float z, Float w) => (X, Y, Z, W) = (x, y, z, w);

    /// <summary>A vector from shorter ones.</summary>
    public Float4(Float3 xyz, Float w) => (X, Y, Z, W) = (xyz.X, xyz.Y, xyz.Z, w);

    /// <summary>A vector from shorter ones.</summary>
    public Float4(Float2 xy, Float2 zw) => (X, Y, Z, W) = (xy.X, xy.Y, zw.X, zw.Y);

    /// <summary>A vector from shorter ones.</summary>
    public Float4(Float2 xy, Float z, Float w) => (X, Y, Z, W) = (xy.X, xy.Y, z, w);

    /// <summary>A vector from shorter ones.</summary>
    [OverloadResolutionPriority(-1)]
    public Float4(in Float x, in Float3 yzw) => (X, Y, Z, W) = (x, yzw.X, yzw.Y, yzw.Z);

    /// <summary>A vector from shorter ones.</summary>
    [OverloadResolutionPriority(-1)]
    public Float4(in Float x, in Float y, in Float2 zw) => (X, Y, Z, W) = (x, y, zw.X, zw.Y);

    /// <summary>The same value in every component.</summary>
    public Float4(Float value) => this = value;

    /// <summary>The first component.</summary>
    public Float X { get; init; }

    /// <summary>The second component.</summary>
    public Float Y { get; init; }

    /// <summary>The third component.</summary>
    public Float Z { get; init; }

    /// <summary>The fourth component.</summary>
    public Float W { get; init; }

    /// <summary>Red: another name for <see cref="X"/>.</summary>
    public Float R => X;

    /// <summary>Green: another name for <see cref="Y"/>.</summary>
    public Float G => Y;

    /// <summary>Blue: another name for <see cref="Z"/>.</summary>
    public Float B => Z;

    /// <summary>Alpha: another name for <see cref="W"/>.</summary>
    public Float A => W;

    /// <summary>The swizzle <c>.xy</c>.</summary>
    public Float2 XY { get => new(X, Y); init => (X, Y) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.xz</c>.</summary>
    public Float2 XZ { get => new(X, Z); init => (X, Z) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.yz</c>.</summary>
    public Float2 YZ { get => new(Y, Z); init => (Y, Z) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.zw</c>.</summary>
    public Float2 ZW { get => new(Z, W); init => (Z, W) = (value.X, value.Y); }

    /// <summary>The swizzle <c>.yx</c>.</summary>
    public Float2 YX => new(Y, X);

    /// <summary>The swizzle <c>.xw</c>.</summary>
    public Float2 XW => new(X, W);

    /// <summary>The swizzle <c>.xyz</c>.</summary>
    public Float3 XYZ { get => new(X, Y, Z); init => (X, Y, Z) = (value.X, value.Y, value.Z); }

    /// <summary>The swizzle <c>.xyw</c>.</summary>
    public Float3 XYW => new(X, Y, W);

    /// <summary>The swizzle <c>.yzw</c>.</summary>
    public Float3 YZW => new(Y, Z, W);

    /// <summary>The swizzle <c>.rg</c>.</summary>
    public Float2 RG => new(R, G);

    /// <summary>The swizzle <c>.ba</c>.</summary>
    public Float2 BA => new(B, A);

    /// <summary>The swizzle <c>.rgb</c>.</summary>
    public Float3 RGB { get => new(R, G, B); init => (X, Y, Z) = (value.X, value.Y, value.Z); }

    Node[] IShaderValue.Nodes => [X.Node, Y.Node, Z.Node, W.Node];

    /// <summary>A component, counting from 0.</summary>
    public Float this[int index] => Components.At(this, index);

    /// <summary>The same constant in every component.</summary>
    public static implicit operator Float4(float value) => (Float)value;

    /// <summary>The same value in every component.</summary>
    public static implicit operator Float4(Float value) => new(value, value, value, value);

    /// <summary>A constant.</summary>
    public static implicit operator Float4(Vector4 value) => new(value.X, value.Y, value.Z, value.W);

    /// <summary>The sum of each pair of components.</summary>
    public static Float4 operator +(Float4 a, Float4 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);

    /// <summary>The difference of each pair of components.</summary>
    public static Float4 operator -(Float4 a, Float4 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);

    /// <summary>The product of each pair of components.</summary>
    public static Float4 operator *(Float4 a, Float4 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z, a.W * b.W);

    /// <summary>The quotient of each pair of components.</summary>
    public static Float4 operator /(Float4 a, Float4 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z, a.W / b.W);

    /// <summary>The opposite vector.</summary>
    public static Float4 operator -(Float4 a) => new(-a.X, -a.Y, -a.Z, -a.W);

    /// <summary>Any two components by name, such as <c>"yx"</c>.</summary>
    public Float2 Swizzle2(string names) => Components.Swizzle<Float2>(this, names, 2);

    /// <summary>Any three components by name, such as <c>"xxy"</c>.</summary>
    public Float3 Swizzle3(string names) => Components.Swizzle<Float3>(this, names, 3);

    /// <summary>Any four components by name, such as <c>"xyxy"</c>.</summary>
    public Float4 Swizzle4(string names) => Components.Swizzle<Float4>(this, names, 4);

    /// <summary>The numbers, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({X}, {Y}, {Z}, {W})";

    static Float4 IShaderValue<Float4>.FromNodes(Node[] nodes) =>
        new(new Float(nodes[0]), new Float(nodes[1]), new Float(nodes[2]), new Float(nodes[3]));
}

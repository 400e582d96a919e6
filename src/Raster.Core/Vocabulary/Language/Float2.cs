using System.Numerics;
using Raster.Graph;

namespace Raster;

/// <summary>Two floats in a shader. Operators work on each component; <c>v with { X = 0 }</c> replaces one.</summary>
public readonly struct Float2 : IFloats<Float2>
{
    /// <summary>A vector from its components.</summary>
    public Float2(Float x, Float y) => (X, Y) = (x, y);

    /// <summary>The same value in every component.</summary>
    public Float2(Float value) => this = value;

    /// <summary>The first component.</summary>
    public Float X { get; init; }

    /// <summary>The second component.</summary>
    public Float Y { get; init; }

    /// <summary>Red: another name for <see cref="X"/>.</summary>
    public Float R => X;

    /// <summary>Green: another name for <see cref="Y"/>.</summary>
    public Float G => Y;

    /// <summary>The swizzle <c>.yx</c>.</summary>
    public Float2 YX => new(Y, X);

    /// <summary>The swizzle <c>.xx</c>.</summary>
    public Float2 XX => new(X, X);

    /// <summary>The swizzle <c>.yy</c>.</summary>
    public Float2 YY => new(Y, Y);

    Node[] IShaderValue.Nodes => [X.Node, Y.Node];

    /// <summary>A component, counting from 0.</summary>
    public Float this[int index] => Components.At(this, index);

    /// <summary>The same constant in every component.</summary>
    public static implicit operator Float2(float value) => (Float)value;

    /// <summary>The same value in every component.</summary>
    public static implicit operator Float2(Float value) => new(value, value);

    /// <summary>A constant.</summary>
    public static implicit operator Float2(Vector2 value) => new(value.X, value.Y);

    /// <summary>The sum of each pair of components.</summary>
    public static Float2 operator +(Float2 a, Float2 b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference of each pair of components.</summary>
    public static Float2 operator -(Float2 a, Float2 b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The product of each pair of components.</summary>
    public static Float2 operator *(Float2 a, Float2 b) => new(a.X * b.X, a.Y * b.Y);

    /// <summary>The quotient of each pair of components.</summary>
    public static Float2 operator /(Float2 a, Float2 b) => new(a.X / b.X, a.Y / b.Y);

    /// <summary>The opposite vector.</summary>
    public static Float2 operator -(Float2 a) => new(-a.X, -a.Y);

    /// <summary>Any two components by name, such as <c>"yx"</c>.</summary>
    public Float2 Swizzle2(string names) => Components.Swizzle<Float2>(this, names, 2);

    /// <summary>Any three components by name, such as <c>"xxy"</c>.</summary>
    public Float3 Swizzle3(string names) => Components.Swizzle<Float3>(this, names, 3);

    /// <summary>Any four components by name, such as <c>"xyxy"</c>.</summary>
    public Float4 Swizzle4(string names) => Components.Swizzle<Float4>(this, names, 4);

    /// <summary>The numbers, if they are constants or a pixel is being debugged.</summary>
    public override string ToString() => $"({X}, {Y})";

    static Float2 IShaderValue<Float2>.FromNodes(Node[] nodes) =>
        new(new Float(nodes[0]), new Float(nodes[1]));
}

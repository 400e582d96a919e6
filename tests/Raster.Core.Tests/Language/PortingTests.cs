using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>What a shader brought from GLSL reaches for. docs/shaders.md quotes the two functions.</summary>
public class PortingTests
{
    [Theory]
    [InlineData(5.5f, 2, 1.5f)]
    [InlineData(-5.5f, 2, 0.5f)]
    [InlineData(5.5f, -2, -0.5f)]
    public void ModHasTheSignOfTheDivisor(float a, float b, float expected) =>
        Assert.Equal(expected, Mod(new Float3(a), b).Z.Constant);

    [Fact]
    public void VectorsAreMadeFromPiecesAndChangedInPieces()
    {
        Assert.Equal("(1, 1) (2, 2, 2) (3, 3, 3, 3)", $"{new Float2(1)} {new Float3(2)} {new Float4(3)}");
        var v = new Float4(1, new Float3(2, 3, 4));
        Assert.Equal("(1, 2, 3, 4)", v.ToString());
        Assert.Equal("(0, 1, 3, 4)", new Float4(0, 1, v.ZW).ToString());

        Float2 pair = new(8, 9);
        Float4[] fours = [v with { XY = pair }, v with { XZ = pair }, v with { YZ = pair }, v with { ZW = pair }];
        Float3[] threes = [v.XYZ with { XY = pair }, v.XYZ with { XZ = pair }, v.XYZ with { YZ = pair }];
        Assert.Equal("(8, 9, 3, 4)(8, 2, 9, 4)(1, 8, 9, 4)(1, 2, 8, 9)", string.Concat(fours));
        Assert.Equal("(8, 9, 3)(8, 2, 9)(1, 8, 9)", string.Concat(threes));
        Assert.Equal("(2, 3, 4, 4)(2, 3, 4, 4)", $"{v with { XYZ = v.YZW }}{v with { RGB = v.YZW }}");
    }

    [Theory]
    [InlineData(3, 2.5f)]
    [InlineData(3, 3f)]
    [InlineData(-3, 0.1f)]
    public void IntegersMixWithFloatsAsInCSharp(int n, float y)
    {
        Int i = n;
        Float x = y;
        float[] numbers = [n + y, y + n, n - y, y - n, n * y, y * n, n / y, y / n];
        AssertNumbers([i + y, y + i, i - y, y - i, i * y, y * i, i / y, y / i]);
        AssertNumbers([i + x, x + i, i - x, x - i, i * x, x * i, i / x, x / i]);
        Assert.Equal(y / n, (new Float3(x) / i).Z.Constant);

        bool[] truths = [n < y, y < n, n > y, y > n, n <= y, y <= n, n >= y, y >= n, n == y, y == n, n != y, y != n];
        AssertTruths([i < y, y < i, i > y, y > i, i <= y, y <= i, i >= y, y >= i, i == y, y == i, i != y, y != i]);
        AssertTruths([i < x, x < i, i > x, x > i, i <= x, x <= i, i >= x, x >= i, i == x, x == i, i != x, x != i]);

        void AssertNumbers(Float[] results) => Assert.Equal(numbers, results.Select(result => result.Constant!.Value));

        void AssertTruths(Bool[] results) => Assert.Equal(truths, results.Select(result => result.Constant!.Value));
    }

    [Fact]
    public void ARotationKeepsItsNumbersAndSwapsItsSides()
    {
        // GLSL: p.xz = mat2(c, -s, s, c) * p.xz;
        static Float3 Turn(Float3 p, Float c, Float s) => p with { XZ = Mul(p.XZ, new Float2x2(c, -s, s, c)) };

        // GLSL's columns are (c, -s) and (s, c), so x becomes c * x + s * z, and z becomes -s * x + c * z.
        Assert.Equal("(3, 2, -1)", Turn(new Float3(1, 2, 3), 0, 1).ToString());
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void AnUnsignedHashKeepsItsBits(TestedBackend backend)
    {
        static Float Hash(Int2 cell)
        {
            var mixed = cell * new Int2(unchecked((int)0x9E3779B9), 0x2C1B3C6D);
            var h = (mixed.X ^ mixed.Y >>> 3) * 0x297A2D39;
            return (h >>> 8) / 16777216f;
        }

        var image = Shade(backend, 5, 3, _ => Hash((Int2)Fragment.Position.XY));
        for (uint x = 0; x < 5; x++)
        {
            for (uint y = 0; y < 3; y++)
            {
                uint h = (x * 0x9E3779B9 ^ y * 0x2C1B3C6D >> 3) * 0x297A2D39;
                Assert.Equal(new Vector4((h >> 8) / 16777216f), image.GetPixel((int)x, 2 - (int)y));
            }
        }
    }
}

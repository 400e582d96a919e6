using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class IntVectorTests
{
    private static readonly int[] A = [-7, 100_003, int.MaxValue, 12], B = [2, -13, 35, 5];

    private static readonly (Func<Int4, Int4, Int4> Four, Func<Int3, Int3, Int3> Three, Func<Int2, Int2, Int2> Two,
        Func<int, int, int> Scalar)[] Operations =
    [
        ((a, b) => a + b, (a, b) => a + b, (a, b) => a + b, (a, b) => a + b),
        ((a, b) => a - b, (a, b) => a - b, (a, b) => a - b, (a, b) => a - b),
        ((a, b) => a * b, (a, b) => a * b, (a, b) => a * b, (a, b) => a * b),
        ((a, b) => a / b, (a, b) => a / b, (a, b) => a / b, (a, b) => a / b),
        ((a, b) => a % b, (a, b) => a % b, (a, b) => a % b, (a, b) => a % b),
        ((a, b) => a & b, (a, b) => a & b, (a, b) => a & b, (a, b) => a & b),
        ((a, b) => a | b, (a, b) => a | b, (a, b) => a | b, (a, b) => a | b),
        ((a, b) => a ^ b, (a, b) => a ^ b, (a, b) => a ^ b, (a, b) => a ^ b),
        ((a, b) => a << b, (a, b) => a << b, (a, b) => a << b, (a, b) => a << b),
        ((a, b) => a >> b, (a, b) => a >> b, (a, b) => a >> b, (a, b) => a >> b),
        ((a, b) => a >>> b, (a, b) => a >>> b, (a, b) => a >>> b, (a, b) => a >>> b),
        ((a, b) => -a * ~b, (a, b) => -a * ~b, (a, b) => -a * ~b, (a, b) => -a * ~b),
        ((a, b) => Min(a, b), (a, b) => Min(a, b), (a, b) => Min(a, b), Math.Min),
        ((a, b) => Max(a, b), (a, b) => Max(a, b), (a, b) => Max(a, b), Math.Max),
        ((a, _) => Abs(a), (a, _) => Abs(a), (a, _) => Abs(a), (a, _) => Math.Abs(a)),
        ((a, _) => Clamp(a, 0, 50), (a, _) => Clamp(a, 0, 50), (a, _) => Clamp(a, 0, 50), (a, _) => Math.Clamp(a, 0, 50)),
    ];

    [Fact]
    public void OperationsWorkOnEachComponent()
    {
        var a = new Int4(A[0], A[1], A[2], A[3]);
        var b = new Int4(B[0], B[1], B[2], B[3]);
        foreach (var (four, three, two, scalar) in Operations)
        {
            int[] expected = [.. A.Zip(B, scalar)];
            Assert.Equal(expected, Enumerable.Range(0, 4).Select(i => four(a, b)[i].Constant!.Value));
            Assert.Equal(expected[..3], Enumerable.Range(0, 3).Select(i => three(a.XYZ, b.XYZ)[i].Constant!.Value));
            Assert.Equal(expected[2..], Enumerable.Range(0, 2).Select(i => two(a.ZW, b.ZW)[i].Constant!.Value));
        }
    }

    [Fact]
    public void ConversionsTruncateAndSwizzlesPick()
    {
        var cell = (Int3)new Float3(-1.9f, 2.9f, float.NaN);
        Assert.Equal("(-1, 2, 0)", cell.ToString());
        Assert.Equal("(-0.5, 1, 0)", ((Float3)cell / 2).ToString());
        Assert.Equal("(2, 0, -1) (0, -1, 2) (0, 0, 2, -1)", $"{cell.YZX} {cell.ZXY} {cell.Swizzle4("zzyx")}");
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void TheyAreSelectedStoredAndPassedFlat(TestedBackend backend)
    {
        var shader = Shader.Create(v => (v.Position, new Int2(v.Id + 3, v.Id * 100 - 4)), first =>
        {
            var pixel = (Int2)Fragment.Position.XY;
            var sum = Var(first);
            For(0, pixel.X, i => sum.Value += Select(i > 0, pixel, 10));
            return new Float4((Float2)sum.Value, (Float2)first);
        });
        var target = new RenderTarget(4, 1, format: PixelFormat.RgbaFloat);
        var image = Draw(backend, target, renderer => renderer.Draw(Screen, shader)).Color;

        // Both triangles start at vertex 0.
        Assert.Equal(new Vector4(3, -4, 3, -4), image.GetPixel(0, 0));
        Assert.Equal(new Vector4(3 + 10 + 3 + 3, -4 + 10, 3, -4), image.GetPixel(3, 0));
    }
}

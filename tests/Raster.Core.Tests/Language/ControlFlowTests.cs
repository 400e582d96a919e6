using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Each shader here has a plain C# twin, so the optimiser that both pipelines share is checked too.</summary>
public class ControlFlowTests
{
    private static Int Column => (Int)Fragment.Position.X;

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void EachPixelLoopsItsOwnNumberOfTimes(TestedBackend backend) => AssertColumns(
        backend,
        () =>
        {
            var (n, steps) = (Var(Column + 1), Var(0));
            While(() => n.Value != 1, () =>
            {
                If(n.Value % 2 == 0, () => n.Value /= 2).Else(() => n.Value = 3 * n.Value + 1);
                steps.Value += 1;
            });
            return steps.Value;
        },
        column =>
        {
            int steps = 0;
            for (int n = column + 1; n != 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1)
            {
                steps++;
            }

            return steps;
        });

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void BreakAndContinueApplyToTheInnermostLoop(TestedBackend backend) => AssertColumns(
        backend,
        () =>
        {
            var sum = Var(0);
            For(0, 9, i =>
            {
                If((i + Column) % 3 == 0, Continue);
                For(i, 12, j =>
                {
                    If(i * j > Column, Break).ElseIf(j == 5, Continue);
                    sum.Value += j;
                });
                If(sum.Value > 90, Break);
                sum.Value += 1;
            });
            return sum.Value;
        },
        column =>
        {
            int sum = 0;
            foreach (int i in Enumerable.Range(0, 9).Where(i => (i + column) % 3 != 0))
            {
                sum += Enumerable.Range(i, 12 - i).TakeWhile(j => i * j <= column).Where(j => j != 5).Sum();
                if (sum > 90)
                {
                    break;
                }

                sum++;
            }

            return sum;
        });

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void AnEndlessLoopStopsAtTheStatedLimit(TestedBackend backend)
    {
        var image = Shade(backend, 1, 1, _ =>
        {
            var count = Var(0f);
            Loop(() => count.Value += 1);
            return count.Value;
        });
        Assert.Equal(65_536, image.GetPixel(0, 0).X);
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void AnArrayIndexIsClamped(TestedBackend backend)
    {
        var table = Uniform.Array<Float>("table", 3);
        var image = Shade(backend, 6, 1, _ => table[(Column - 2) * Select<Int>(Column == 5, 1 << 29, 1)],
            renderer => renderer.Set(table, [10, 20, 30]));
        Assert.Equal([10, 10, 10, 20, 30, 30], Enumerable.Range(0, 6).Select(x => image.GetPixel(x, 0).X));
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void ADiscardedPixelStillFeedsItsNeighboursDerivatives(TestedBackend backend)
    {
        var image = Shade(backend, 2, 2, _ =>
        {
            If(Column == 0, Discard);
            var value = 3 * Fragment.Position.X - 5 * Fragment.Position.Y;
            return new Float4(Ddx(value), Ddy(value), Fwidth(value), 1);
        });
        Assert.Equal((Vector4.Zero, new Vector4(3, -5, 8, 1)), (image.GetPixel(0, 0), image.GetPixel(1, 0)));
    }

    [Fact]
    public void UnusedUniformsAttributesAndVaryingsAreDropped()
    {
        var (used, unused) = (Uniform.Float("used"), Uniform.Float("unused"));
        var shader = Shader.Create(v => (v.Position, (Kept: v.Uv.X * used, Dropped: v.Normal * unused)), i => i.Kept);
        Assert.Equal(["used"], shader.Uniforms.Select(uniform => uniform.Name));
        Assert.Equal(["position", "uv"], shader.Attributes.Order());
    }

    private static void AssertColumns(Backend backend, Func<Int> shader, Func<int, int> plain)
    {
        var image = Shade(backend, 40, 1, _ => (Float)shader());
        Assert.Equal(Enumerable.Range(0, 40).Select(plain), Enumerable.Range(0, 40).Select(x => (int)image.GetPixel(x, 0).X));
    }
}

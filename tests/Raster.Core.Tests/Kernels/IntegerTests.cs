using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Division and shifts are made of other instructions, in a different way for each kind of operand.</summary>
public class IntegerTests
{
    private static readonly int[] Edges =
    [
        0, 1, -1, 2, -2, 3, -7, 31, 32, 33, 41, -47, 255, 1000, (1 << 20) - 1, 1 << 20, -(1 << 20), (1 << 20) + 1, (1 << 24) + 1,
        1 << 30, int.MaxValue, int.MinValue, int.MinValue + 1,
    ];

    private static readonly int[] Numbers = MakeNumbers();
    private static readonly UniformArray<Int> Table = Uniform.Array<Int>("table", Numbers.Length);
    private static readonly Int Right = Uniform.Int("right");

    private static Int Left => Table[(Int)Fragment.Position.X];

    [Theory]
    [MemberData(nameof(Pictures.AllFastBackends), MemberType = typeof(Pictures))]
    public void VaryingOperandsGiveWhatCSharpDoes(TestedBackend backend)
    {
        var image = Run(backend, Numbers.Length, _ => Results(Left, Table[Numbers.Length - 1 - (Int)Fragment.Position.Y]));
        for (int row = 0; row < Numbers.Length; row++)
        {
            AssertRow(image, row, Numbers[row]);
        }
    }

    [Theory]
    [MemberData(nameof(Pictures.AllFastBackends), MemberType = typeof(Pictures))]
    public void ConstantOperandsGiveWhatCSharpDoes(TestedBackend backend)
    {
        var image = Run(backend, Edges.Length, _ =>
        {
            var row = Edges.Length - 1 - (Int)Fragment.Position.Y;
            return Edges.Index().Aggregate((Float4)0, (rest, edge) => Select(row == edge.Index, Results(Left, edge.Item), rest));
        });
        for (int row = 0; row < Edges.Length; row++)
        {
            AssertRow(image, row, Edges[row]);
        }
    }

    [Theory]
    [MemberData(nameof(Pictures.AllFastBackends), MemberType = typeof(Pictures))]
    public void UniformOperandsGiveWhatCSharpDoes(TestedBackend backend)
    {
        var shader = Shader.Create(v => v.Position, () => Results(Left, Right));
        var target = Draw(backend, new RenderTarget(Numbers.Length, Edges.Length, 1, PixelFormat.RgbaFloat), renderer =>
        {
            renderer.Set(Table, Numbers);
            foreach (var (row, edge) in Edges.Index())
            {
                renderer.Scissor = new PixelRect(0, row, Numbers.Length, 1);
                renderer.Set(Right, edge);
                renderer.Draw(Screen, shader);
            }
        });
        for (int row = 0; row < Edges.Length; row++)
        {
            AssertRow(target.Color, row, Edges[row]);
        }
    }

    /// <summary>The edges, and numbers around large multiples of them, where an estimated quotient is most easily off.</summary>
    private static int[] MakeNumbers()
    {
        var dice = new Dice(0);
        var multiples = Edges.Where(edge => edge != 0)
            .SelectMany(edge => new[] { int.MaxValue / edge * edge, -(dice.Next() / edge * edge) });
        return [.. Edges, .. multiples.SelectMany(multiple => new[] { multiple - 1, multiple, multiple + 1 })];
    }

    private static Texture Run(Backend backend, int rows, Func<Float2, Float4> fragment) =>
        Shade(backend, Numbers.Length, rows, fragment, renderer => renderer.Set(Table, Numbers));

    /// <summary>A float holds only part of an integer, so the quotient takes two channels and the rest are folded.</summary>
    private static Float4 Results(Int a, Int b)
    {
        Int remainder = a % b, shifts = (a << b) + 3 * (a >> b) + 5 * (a >>> b);
        return new((Float)(a / b >> 16), (Float)(a / b & 0xFFFF), Fold(remainder), Fold(shifts));

        static Float Fold(Int value) => (Float)((value ^ value >> 16) & 0xFFFF);
    }

    private static void AssertRow(Texture image, int row, int b)
    {
        foreach (var (column, a) in Numbers.Index())
        {
            int quotient = b == 0 ? 0 : (int)((long)a / b), remainder = b == 0 ? a : (int)((long)a % b);
            int shifts = (a << b) + 3 * (a >> b) + 5 * (a >>> b);
            var expected = new Vector4(quotient >> 16, quotient & 0xFFFF, Fold(remainder), Fold(shifts));
            Assert.Equal((a, b, expected), (a, b, image.GetPixel(column, row)));
        }

        static float Fold(int value) => (value ^ value >> 16) & 0xFFFF;
    }
}

using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class MatrixArithmeticTests
{
    private static readonly Float2x2 Two = new(1, 2, 3, 4);
    private static readonly Float3x3 Three = new(1, 2, 3, 4, 5, 6, 7, 8, 10);
    private static readonly Float4x4 Four = new(new(1, 2, 3, 4), new(2, 1, 0, 3), new(0, 5, 1, 2), new(7, 1, 2, 1));

    [Fact]
    public void ConstructorsTakeRowsAndMulTakesEitherSide()
    {
        Assert.Equal("(17, 39)", Mul(Two, new Float2(5, 6)).ToString());
        Assert.Equal("(23, 34)", Mul(new Float2(5, 6), Two).ToString());
        Assert.Equal("((19, 22), (43, 50))", Mul(Two, new Float2x2(5, 6, 7, 8)).ToString());
        Assert.Equal("((1, 3), (2, 4))", Transpose(Two).ToString());
        Assert.Equal("(4, 5, 6)", Three[1].ToString());
    }

    [Fact]
    public void Determinants()
    {
        Assert.Equal(-2, Determinant(Two).Constant);
        Assert.Equal(-3, Determinant<Float3x3>(Three).Constant);
        Assert.Equal(-277, Determinant(Four).Constant);
    }

    [Fact]
    public void SumsAndScalarProductsWorkOnEachElement()
    {
        var (two, three, four) = (Transpose(Two), Transpose(Three), Transpose(Four));
        AssertElements(2, (i, j) => Two[i][j], (i, j) => (2 * Two + two * 3 - -Two / 4)[i][j]);
        AssertElements(3, (i, j) => Three[i][j], (i, j) => (2 * Three + three * 3 - -Three / 4)[i][j]);
        AssertElements(4, (i, j) => Four[i][j], (i, j) => (2 * Four + four * 3 - -Four / 4)[i][j]);

        static void AssertElements(int size, Func<int, int, Float> input, Func<int, int, Float> result)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                {
                    Assert.Equal(2.25f * input(i, j).Constant + 3 * input(j, i).Constant, result(i, j).Constant);
                }
            }
        }
    }
}

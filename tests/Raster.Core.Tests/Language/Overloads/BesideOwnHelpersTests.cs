using static Raster.Core.Tests.BesideOwnHelpersTests.Helpers;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class BesideOwnHelpersTests
{
    private const int Mark = 99;

    [Fact]
    public void AUsersHelpersArePreferred()
    {
        Float x = 5;
        Float[] results = [Mod(x, x), Mod(x, 2), Mod(5, 2), Mod(new Float3(x), 2).X, Select(true, 1, 0)];
        Assert.All(results, result => Assert.Equal(Mark, result.Constant));
        Assert.Equal(5, Abs(x).Constant);
    }

    internal static class Helpers
    {
        public static T Mod<T>(T a, T b)
            where T : struct, IFloats<T> => a * (Int)0 + (Int)Mark;

        public static float Mod(float a, float b) => Mark;

        public static Float Select(Bool condition, float a, float b) => Mark;
    }
}

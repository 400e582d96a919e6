using static System.MathF;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class BesideMathFTests
{
    [Fact]
    public void PlainNumbersGoToSystem()
    {
        Func<float, float> sine = Sin;
        Assert.All<object>([Sin(1f), Sqrt(2), Pow(2, 3), Max(1f, 2f), Abs(-1f), sine(1)], result => Assert.IsType<float>(result));
        Assert.All<object>([Max((Float)1, 2), Lerp(1f, 2f, 0.5f)], result => Assert.IsType<Float>(result));
    }
}

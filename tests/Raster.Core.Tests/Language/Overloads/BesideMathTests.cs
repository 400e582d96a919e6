using static System.Math;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class BesideMathTests
{
    [Fact]
    public void PlainNumbersGoToSystem()
    {
        Assert.All<object>([Sin(1f), Sqrt(2), Pow(2f, 3), Floor(1.5f), Atan2(1, 2f)], result => Assert.IsType<double>(result));
        Assert.All<object>([Max(1f, 2f), Min(1, 2f), Clamp(1f, 0, 2)], result => Assert.IsType<float>(result));
        Assert.All<object>([Max(1, 2), Abs(-1), Sign(1f)], result => Assert.IsType<int>(result));
        Assert.All<object>([Sin((Float)1), Saturate(1f)], result => Assert.IsType<Float>(result));
    }
}

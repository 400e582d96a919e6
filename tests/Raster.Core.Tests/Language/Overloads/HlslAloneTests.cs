using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Calls that more than one overload could fit.</summary>
public class HlslAloneTests
{
    [Fact]
    public void IntegersStayIntegers()
    {
        Int i = 7;
        object[] results = [Max(1, 2), Min(i, 2), Abs(-1), Clamp(1, 2, 3), Max(default, default), i * 2, 2 * i, i / (byte)2];
        Assert.Equal([2, 2, 1, 2, 0, 14, 14, 3], results.Select(result => ((Int)result).Constant));
    }

    [Fact]
    public void ShortConstructorsSpreadTheirFirstArgument()
    {
        Assert.Equal("(1, 1, 2, 3)", new Float4(1, 2, 3).ToString());
        Assert.Equal("(0, 0, 0, 1)", new Float4(default(Float3), 1).ToString());
        Assert.Equal("(1, 1, 1, 2)", new Float4(Vector3.One, 2).ToString());
    }

    [Fact]
    public void MethodGroupsConvert()
    {
        Func<Float, Float> sine = Sin;
        Func<Int, Int, Int> larger = Max;
        var determinant = Determinant;
        Assert.Equal(0, sine(0).Constant);
        Assert.Equal(2, larger(1, 2).Constant);
        Assert.Equal(0, determinant(default).Constant);
        Assert.IsType<Float3>(new Float3[1].Select(Floor).Single());
    }

    [Fact]
    public void PlainNumbersAreConstantsOfTheShader()
    {
        Float[] results =
            [Sin(0f), Sqrt(4), Max(1f, 2), Lerp(2, 4, 0.5f), Saturate(3), Mod(-1, 3), Select(true, 1f, 0), Dot(2, 3)];
        Assert.Equal([0, 2, 2, 3, 1, 2, 1, 6], results.Select(result => result.Constant));
        Assert.IsType<Int>(Select(true, 1, 0));
        Assert.IsType<Bool>(Select(true, false, true));
    }

    [Fact]
    public void EveryIntrinsicOfFloatsTakesPlainNumbersAndMeansTheSame()
    {
        var ofFloats = typeof(Hlsl).GetMethods().Where(method => method.IsGenericMethod
            && method.GetGenericArguments()[0].GetInterfaces().Any(constraint => constraint.Name == typeof(IFloats<>).Name));
        foreach (var generic in ofFloats)
        {
            int count = generic.GetParameters().Length;
            var plain = typeof(Hlsl).GetMethod(generic.Name, 0, [.. Enumerable.Repeat(typeof(Float).MakeByRefType(), count)]);
            object[] arguments = [.. new Float[] { 0.3f, 0.7f, 0.4f }.Take(count)];
            Assert.NotNull(plain);
            var expected = Run(() => generic.MakeGenericMethod(typeof(Float)).Invoke(null, arguments));
            Assert.Equal(expected, Run(() => plain.Invoke(null, arguments)));
        }

        static Vector4 Run(Func<object?> call) =>
            Pictures.Shade(Backend.Reference, 1, 1, _ => call() as Float? ?? 1).GetPixel(0, 0);
    }
}

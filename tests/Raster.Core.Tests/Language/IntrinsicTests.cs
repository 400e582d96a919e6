using System.Numerics;
using Xunit.Abstractions;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class IntrinsicTests(ITestOutputHelper output)
{
    private const float NaN = float.NaN, Infinity = float.PositiveInfinity;

    /// <summary>The bound is 2 to the given power: on the error itself, or on its share of a result larger than the floor.</summary>
    [Theory]
    [InlineData("exp2", -126, 127.999, 0, -21)]
    [InlineData("exp2", -1, 1, 0, -21)]
    [InlineData("log2", 0.5, 2, 1, -21)]
    [InlineData("log2", 1e-30, 1e30, 1, -21)]
    [InlineData("sin", -Math.PI, Math.PI, 1, -20)]
    [InlineData("cos", -Math.PI, Math.PI, 1, -20)]
    [InlineData("sin", -100_000, 100_000, 1, -20)]
    [InlineData("cos", -100_000, 100_000, 1, -20)]
    [InlineData("atan", -50, 50, 1, -20)]
    [InlineData("asin", -1, 1, 1, -20)]
    [InlineData("acos", -1, 1, 2, -20)]
    [InlineData("tan", -1.5, 1.5, 1, -17)]
    [InlineData("tanh", -20, 20, 1, -20)]
    [InlineData("pow40", 0, 1, 1, -20)]
    public void StaysWithinItsBoundOfDouble(string name, double low, double high, double floor, int power)
    {
        var (shader, exact) = Function(name);
        const int Side = 1024;
        var inputs = new Texture(Side, Side, PixelFormat.Float);
        for (int i = 0; i < Side * Side; i++)
        {
            double t = i / (Side * Side - 1.0);
            inputs.Floats[i] = (float)(low > 0 ? low * Math.Pow(high / low, t) : low + (high - low) * t);
        }

        var sampler = Uniform.Sampler2D("inputs", inputs);
        var results = Shade(Backend.Auto, Side, Side, _ => shader(sampler.Fetch((Int)Fragment.Position.X, (Int)Fragment.Position.Y).X));
        double worst = 0;
        for (int i = 0; i < Side * Side; i++)
        {
            double expected = exact(inputs.Floats[i]);
            worst = Math.Max(worst, Math.Abs(results.Floats[4 * i] - expected) / Math.Max(Math.Abs(expected), floor));
        }

        output.WriteLine($"{name} from {low} to {high}: 2^{Math.Log2(worst):F1}");
        Assert.InRange(worst, 0, Math.ScaleB(1, power));
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void SpecialValuesFollowTheRules(TestedBackend backend)
    {
        (Func<Float, Float, Float> Shader, float A, float B, float Expected)[] cases =
        [
            (Min, NaN, 2, 2), (Min, 2, NaN, 2), (Max, NaN, -2, -2), (Max, -2, NaN, -2), ((a, _) => Saturate(a), NaN, 0, 0),
            ((a, _) => Exp2(a), -126.01f, 0, 0), ((a, _) => Exp2(a), -126, 0, MathF.ScaleB(1, -126)),
                ((a, _) => Exp2(a), 128, 0, Infinity),
            ((a, _) => Exp2(a), NaN, 0, NaN), ((a, _) => Log2(a), 0, 0, -Infinity), ((a, _) => Log2(a), -1, 0, NaN),
                ((a, _) => Log2(a), 8, 0, 3),
            (Pow, 0, 2.5f, 0), (Pow, 1, 77.7f, 1), (Pow, -2, 3, NaN), ((a, _) => Pow(a, 3), -2, 0, -8),
                ((a, _) => Pow(a, 5), 0.3f, 0, 0.3f * 0.3f * (0.3f * 0.3f) * 0.3f),
            ((a, _) => (Float)(Int)a, 3e9f, 0, int.MaxValue), ((a, _) => (Float)(Int)a, -3e9f, 0, int.MinValue),
                ((a, _) => (Float)(Int)a, NaN, 0, 0),
            ((a, _) => (Float)(Int)a, -1.9f, 0, -1), ((a, b) => (Float)((Int)a / (Int)b), 7, 0, 0),
                ((a, b) => (Float)((Int)a % (Int)b), -7, 3, -1),
            ((a, _) => Round(a), 2.5f, 0, 2), ((a, _) => Frac(a), -0.25f, 0, 0.75f), (Fmod, -5.5f, 2, -1.5f), (Step, 1, 1, 1),
            (Atan2, 0, 0, 0), (Atan2, 0, -1, MathF.PI), (Atan2, -1, 0, -MathF.PI / 2), ((a, b) => a / b, 0, 0, NaN),
                ((a, _) => -Sqrt(a), -1, 0, NaN),
            ((a, b) => a * b - 1, 1 + 1f / 8192, 1 - 1f / 8192, 0),
                ((a, b) => Mad(a, b, -1), 1 + 1f / 8192, 1 - 1f / 8192, -1f / 8192 / 8192),
        ];
        var operands = Uniform.Array<Float2>("operands", cases.Length);
        var image = Shade(
            backend, cases.Length, 1,
            _ =>
            {
                var column = (Int)Fragment.Position.X;
                return cases.Index().Aggregate((Float)0,
                    (result, c) => Select(column == c.Index, c.Item.Shader(operands[column].X, operands[column].Y), result));
            },
            renderer => renderer.Set(operands, [.. cases.Select(c => new Vector2(c.A, c.B))]));

        // Bits are compared, so every NaN must be the one stored pattern.
        Assert.Equal(
            cases.Select(c => float.IsNaN(c.Expected) ? 0x7FC00000 : BitConverter.SingleToInt32Bits(c.Expected)),
            Words(image).Where((_, word) => word % 4 == 0));
    }

    [Fact]
    public void VectorFunctionsAgreeWithSystemNumerics()
    {
        Vector3 a = Vector3.Normalize(new(1, -2, 3)), n = Vector3.Normalize(new(-1, 4, 0.5f));
        var m = Matrix4x4.CreateFromYawPitchRoll(1, 2, 3) * Matrix4x4.CreateTranslation(4, 5, 6);
        AssertNear(Vector3.Cross(a, n), Cross(a, n));
        AssertNear(Vector3.Reflect(a, n), Reflect<Float3>(a, n));
        AssertNear(Vector3.Lerp(a, n, 0.3f), Lerp<Float3>(a, n, 0.3f));
        AssertNear(Vector3.Transform(a, m), Mul(m, new Float4(a, 1)).XYZ);
        AssertNear(Vector3.Transform(Vector3.Transform(a, m), Matrix4x4.CreateScale(1, 2, 3)),
            Mul(Mul(Matrix4x4.CreateScale(1, 2, 3), (Float4x4)m), new Float4(a, 1)).XYZ);

        // Snell's law: the part along the surface shrinks by the ratio of the indices.
        AssertNear(0.7f * Vector3.Cross(a, n), Cross(Refract<Float3>(a, n, 0.7f), n));
        AssertNear(new(a.Z, a.Z, a.X), ((Float3)a).Swizzle3("zbx"));

        static void AssertNear(Vector3 expected, Float3 actual) =>
            Assert.InRange(Vector3.Distance(expected,
                new(actual.X.Constant!.Value, actual.Y.Constant!.Value, actual.Z.Constant!.Value)), 0, 4e-6f);
    }

    private static (Func<Float, Float> Shader, Func<double, double> Exact) Function(string name) => name switch
    {
        "exp2" => (Exp2, double.Exp2),
        "log2" => (Log2, Math.Log2),
        "sin" => (Sin, Math.Sin),
        "cos" => (Cos, Math.Cos),
        "tan" => (Tan, Math.Tan),
        "atan" => (Atan, Math.Atan),
        "asin" => (Asin, Math.Asin),
        "acos" => (Acos, Math.Acos),
        "tanh" => (Tanh, Math.Tanh),
        _ => (x => Pow(x, 40), x => Math.Pow(x, 40)),
    };
}

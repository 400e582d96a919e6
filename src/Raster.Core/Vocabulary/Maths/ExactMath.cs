namespace Raster;

/// <summary>
/// Elementary functions for host code that give the same bits on every machine, which <see cref="Math"/>'s do not.
/// They are series in plain <see cref="double"/> arithmetic, good to about 1e-15.
/// </summary>
public static class ExactMath
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>The sine of an angle in radians.</summary>
    public static double Sin(double radians) => SinCos(radians).Sin;

    /// <summary>The cosine of an angle in radians.</summary>
    public static double Cos(double radians) => SinCos(radians).Cos;

    /// <summary>The tangent of an angle in radians.</summary>
    public static double Tan(double radians)
    {
        var (sin, cos) = SinCos(radians);
        return sin / cos;
    }

    /// <summary>The sine and cosine of an angle in radians.</summary>
    public static (double Sin, double Cos) SinCos(double radians)
    {
        double quarters = Math.Round(radians * (2 / Math.PI));
        double rest = Math.FusedMultiplyAdd(quarters, -6.123233995736766e-17, Math.FusedMultiplyAdd(quarters, -Math.PI / 2, radians));
        return FromQuarterTurns(quarters, rest);
    }

    /// <summary>The sine and cosine of an angle in degrees; exact at multiples of 90.</summary>
    public static (double Sin, double Cos) SinCosDegrees(double degrees)
    {
        double quarters = Math.Round(degrees / 90);
        return FromQuarterTurns(quarters, (degrees - quarters * 90) * (Math.PI / 180));
    }

    /// <summary>The angle of the point (x, y), from -pi to pi; 0 at the origin.</summary>
    public static double Atan2(double y, double x)
    {
        double across = Math.Abs(x), up = Math.Abs(y);
        double t = up == across ? (up == 0 ? 0 : 1) : Math.Min(up, across) / Math.Max(up, across);

        // Halving the angle twice makes the series short.
        t /= 1 + Math.Sqrt(1 + t * t);
        t /= 1 + Math.Sqrt(1 + t * t);
        double angle = 4 * t * OddSeries(-t * t);
        angle = up > across ? Math.PI / 2 - angle : angle;
        return Math.CopySign(x < 0 ? Math.PI - angle : angle, y);
    }

    /// <summary>The angle whose sine is x.</summary>
    public static double Asin(double x) => Atan2(x, Math.Sqrt((1 - x) * (1 + x)));

    /// <summary>The angle whose cosine is x.</summary>
    public static double Acos(double x) => Atan2(Math.Sqrt((1 - x) * (1 + x)), x);

    /// <summary>e to the power x.</summary>
    public static double Exp(double x) => Exp2(x / Ln2);

    /// <summary>2 to the power x.</summary>
    public static double Exp2(double x)
    {
        x = Math.Clamp(x, -1100, 1100);
        double whole = Math.Round(x), rest = (x - whole) * Ln2, sum = 1;
        for (int n = 14; n > 0; n--)
        {
            sum = 1 + sum * rest / n;
        }

        return Math.ScaleB(sum, (int)whole);
    }

    /// <summary>The natural logarithm.</summary>
    public static double Log(double x) => Log2(x) * Ln2;

    /// <summary>The base-2 logarithm.</summary>
    public static double Log2(double x)
    {
        if (!(x > 0 && double.IsFinite(x)))
        {
            return x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;
        }

        int exponent = Math.ILogB(x);
        exponent += Math.ScaleB(x, -exponent) > 1.4142135623730951 ? 1 : 0;
        double mantissa = Math.ScaleB(x, -exponent), t = (mantissa - 1) / (mantissa + 1);
        return exponent + 2 * t * OddSeries(t * t) / Ln2;
    }

    /// <summary>x to the power y, for x that is not negative.</summary>
    public static double Pow(double x, double y) => y == 0 ? 1 : Exp2(y * Log2(x));

    /// <summary>The light that an sRGB value stands for.</summary>
    public static double SrgbToLinear(double value) => value <= 0.04045 ? value / 12.92 : Pow((value + 0.055) / 1.055, 2.4);

    /// <summary>The sRGB value for an amount of light.</summary>
    public static double LinearToSrgb(double value) => value <= 0.0031308 ? value * 12.92 : 1.055 * Pow(value, 1 / 2.4) - 0.055;

    /// <summary>1 + s/3 + s^2/5 + ..., the core of both the arctangent and the logarithm.</summary>
    private static double OddSeries(double s)
    {
        double sum = 0;
        for (int n = 25; n > 0; n -= 2)
        {
            sum = sum * s + 1.0 / n;
        }

        return sum;
    }

    private static (double Sin, double Cos) FromQuarterTurns(double quarters, double rest)
    {
        double square = rest * rest, sin = 1, cos = 1;
        for (int n = 16; n > 0; n -= 2)
        {
            sin = 1 - sin * square * (1.0 / (n * (n + 1)));
            cos = 1 - cos * square * (1.0 / (n * (n - 1)));
        }

        sin *= rest;
        return ((long)quarters & 3) switch { 0 => (sin, cos), 1 => (cos, 0 - sin), 2 => (0 - sin, -cos), _ => (-cos, sin) };
    }
}

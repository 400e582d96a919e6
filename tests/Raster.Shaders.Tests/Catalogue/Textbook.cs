using System.Numerics;

namespace Raster.Shaders.Tests;

/// <summary>Terms in doubles and <see cref="Math"/>, written from their definitions.</summary>
internal static class Textbook
{
    // A few roundings; an exponent of some hundreds magnifies them, and so does a square root near zero in a normal map's z.
    public const double Plain = 2e-5, Steep = 5e-4;

    public static Double3 Backdrop => ShadedPoint.Background.AsVector3();

    public static Double3 Rgb(Vector4 texel) => texel.AsVector3();

    public static double Unit(double x) => Math.Clamp(x, 0, 1);

    public static double Fraction(double x) => x - Math.Floor(x);

    public static Double3 Mix(Double3 a, Double3 b, double t) => a * (1 - t) + b * t;

    public static double Hermite(double low, double high, double x)
    {
        double t = Unit((x - low) / (high - low));
        return 3 * t * t - 2 * t * t * t;
    }

    public static double Schlick(double f0, double cosine) => f0 + (1 - f0) * Math.Pow(1 - cosine, 5);

    public static double Highlight(ShadedPoint p, Double3 n, double gloss) =>
        Math.Pow(Unit(n.Dot((p.Exact.L + p.Exact.V).Unit)), gloss);

    public static Double3 Incoming(ShadedPoint p, Double3 n) => (Double3)p.LightColor * Unit(n.Dot(p.Exact.L));

    public static Double3 Mirrored(ShadedPoint p, Double3 n) => 2 * n.Dot(p.Exact.V) * n - p.Exact.V;

    public static Double3 Unpack(Vector4 texel, double scale = 1)
    {
        double x = (2.0 * texel.X * texel.W - 1) * scale, y = (2.0 * texel.Y - 1) * scale;
        return new(x, y, Math.Sqrt(Math.Max(1 - x * x - y * y, 0)));
    }

    /// <summary>A tangent-space direction in the world, with its length kept.</summary>
    public static Double3 InWorld(ShadedPoint p, Double3 d) => p.ExactAxes.T * d.X + p.ExactAxes.B * d.Y + p.ExactAxes.N * d.Z;

    public static Double3 Bump(ShadedPoint p, Vector4 texel, double scale = 1) => InWorld(p, Unpack(texel, scale)).Unit;
}

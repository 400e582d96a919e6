using System.Numerics;

namespace Raster.Shaders.Tests;

/// <summary>
/// The documented intrinsics in plain scalar C#, sharing no code with the shader compiler. <see cref="Vector3"/>'s own
/// <c>+ - * /</c> are one rounding for each component, so formulas may use them.
/// </summary>
internal static class Scalar
{
    public static float Mad(float a, float b, float c) => MathF.FusedMultiplyAdd(a, b, c);

    public static float Min(float a, float b) => a < b || float.IsNaN(b) ? a : b;

    public static float Max(float a, float b) => a > b || float.IsNaN(b) ? a : b;

    public static float Saturate(float x) => x > 0 ? (x < 1 ? x : 1) : 0;

    public static float Frac(float x) => x - MathF.Floor(x);

    public static float Step(float edge, float x) => x >= edge ? 1 : 0;

    public static float Lerp(float a, float b, float t) => Mad(t, b - a, a);

    public static Vector3 Lerp(Vector3 a, Vector3 b, float t) => new(Lerp(a.X, b.X, t), Lerp(a.Y, b.Y, t), Lerp(a.Z, b.Z, t));

    public static float Smoothstep(float low, float high, float x)
    {
        float t = Saturate((x - low) / (high - low));
        return t * t * (3 - 2 * t);
    }

    public static float Dot(Vector2 a, Vector2 b) => Mad(a.Y, b.Y, a.X * b.X);

    public static float Dot(Vector3 a, Vector3 b) => Mad(a.Z, b.Z, Mad(a.Y, b.Y, a.X * b.X));

    public static float Dot(Vector4 a, Vector4 b) => Mad(a.W, b.W, Dot(a.AsVector3(), b.AsVector3()));

    public static Vector3 Cross(Vector3 a, Vector3 b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    public static float Length(Vector3 v) => MathF.Sqrt(Dot(v, v));

    public static Vector3 Normalize(Vector3 v) => v * (1 / MathF.Sqrt(Dot(v, v)));

    public static Vector3 Reflect(Vector3 incident, Vector3 normal) => incident - 2 * Dot(normal, incident) * normal;

    /// <summary>A shader's <c>Mul(m, v)</c>.</summary>
    public static Vector4 Mul(Matrix4x4 m, Vector4 v)
    {
        var rows = Matrix4x4.Transpose(m);
        return new(Dot(rows.X, v), Dot(rows.Y, v), Dot(rows.Z, v), Dot(rows.W, v));
    }

    /// <summary>A shader's <c>Mul(v, (Float3x3)m)</c>.</summary>
    public static Vector3 Mul(Vector3 v, Matrix4x4 m) =>
        new(Dot(m.X.AsVector3(), v), Dot(m.Y.AsVector3(), v), Dot(m.Z.AsVector3(), v));

    /// <summary>With an exponent that is not a constant in the shader.</summary>
    public static float Pow(float x, float y) => Exp2(y * Log2(x));

    /// <summary>With a constant whole exponent, which multiplies by repeated squaring.</summary>
    public static float WholePow(float x, int exponent)
    {
        float half = exponent > 1 ? WholePow(x, exponent / 2) : 1;
        return exponent % 2 == 0 ? half * half : half * half * x;
    }

    public static float Exp(float x) => Exp2(x * 1.442695f);

    public static float Exp2(float x)
    {
        if (!(x >= -126))
        {
            return float.IsNaN(x) ? x : 0;
        }

        float whole = MathF.Round(Math.Min(x, 128));
        return MathF.ScaleB(
            Polynomial(Math.Min(x, 128) - whole, 1, 0.693147f, 0.24022242f, 0.055507336f, 0.009671513f, 0.0013264727f), (int)whole);
    }

    public static float Log2(float x)
    {
        if (!float.IsNormal(x) || x < 0)
        {
            return x > 1 ? x : x >= 0 ? float.NegativeInfinity : float.NaN;
        }

        int exponent = MathF.ILogB(x);
        exponent += MathF.ScaleB(x, -exponent) >= 1.4142135f ? 1 : 0;
        float f = MathF.ScaleB(x, -exponent) - 1;
        return Mad(f, Polynomial(f, 1.4426949f, -0.7213528f, 0.48092324f, -0.36023962f, 0.2870987f, -0.24887687f, 0.23404233f,
            -0.14581162f), exponent);
    }

    public static float Sin(float x)
    {
        var (r, sign) = HalfTurns(x);
        return sign * Mad(r * (r * r), Polynomial(r * r, -0.1666666f, 0.008333065f, -0.00019809476f, 2.6054815e-6f), r);
    }

    public static float Cos(float x)
    {
        var (r, sign) = HalfTurns(x);
        return sign * Polynomial(r * r, 1, -0.4999993f, 0.041663975f, -0.0013855798f, 2.3191269e-5f);
    }

    private static (float Remainder, float Sign) HalfTurns(float x)
    {
        float turns = (float)Math.Round((double)x * 0.31830987f);
        return (Mad(turns, 3.4302490e-15f, Mad(turns, 8.742278e-8f, Mad(turns, -3.1415927f, x))), turns % 2 == 0 ? 1 : -1);
    }

    private static float Polynomial(float x, params float[] lowestFirst)
    {
        float sum = lowestFirst[^1];
        for (int i = lowestFirst.Length - 2; i >= 0; i--)
        {
            sum = Mad(sum, x, lowestFirst[i]);
        }

        return sum;
    }
}

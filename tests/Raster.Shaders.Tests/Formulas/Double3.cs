using System.Numerics;

namespace Raster.Shaders.Tests;

/// <summary>Three doubles, for writing a formula as a textbook does.</summary>
internal readonly record struct Double3(double X, double Y, double Z)
{
    public Double3 Unit => this / Math.Sqrt(Dot(this));

    public double Largest => Math.Max(Math.Max(Math.Abs(X), Math.Abs(Y)), Math.Abs(Z));

    public static implicit operator Double3(Vector3 v) => new(v.X, v.Y, v.Z);

    public static implicit operator Double3(double x) => new(x, x, x);

    public static Double3 operator +(Double3 a, Double3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Double3 operator -(Double3 a, Double3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Double3 operator *(Double3 a, Double3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    public static Double3 operator /(Double3 a, Double3 b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    public double Dot(Double3 b) => X * b.X + Y * b.Y + Z * b.Z;

    public Double3 Cross(Double3 b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}

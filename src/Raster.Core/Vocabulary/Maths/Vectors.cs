using System.Numerics;

namespace Raster;

/// <summary>Vector maths for host code. <see cref="Vector3"/>'s own versions round differently from one CPU to another.</summary>
public static class Vectors
{
    /// <summary>The dot product.</summary>
    public static float Dot(Vector3 a, Vector3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    /// <summary>The dot product.</summary>
    public static float Dot(Vector4 a, Vector4 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z + a.W * b.W;

    /// <summary>The cross product.</summary>
    public static Vector3 Cross(Vector3 a, Vector3 b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    /// <summary>The length, which neither overflows nor underflows on the way.</summary>
    public static float Length(Vector3 v) => (float)Math.Sqrt((double)v.X * v.X + (double)v.Y * v.Y + (double)v.Z * v.Z);

    /// <summary>The distance between two points.</summary>
    public static float Distance(Vector3 a, Vector3 b) => Length(a - b);

    /// <summary>The vector at unit length; zero stays zero.</summary>
    public static Vector3 Normalize(Vector3 v) => Length(v) is > 0 and var length ? v / length : Vector3.Zero;

    /// <summary>a at t = 0, b at t = 1.</summary>
    public static Vector3 Lerp(Vector3 a, Vector3 b, float t) => a + (b - a) * t;

    /// <summary>a at t = 0, b at t = 1.</summary>
    public static Vector4 Lerp(Vector4 a, Vector4 b, float t) => a + (b - a) * t;
}

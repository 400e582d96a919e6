using System.Numerics;

namespace Raster;

/// <summary>
/// Transforms for host code, with the same bits on every machine. They are ordinary <see cref="Matrix4x4"/> values, so any
/// other one works too. Chain them in the order they happen, <c>model.Then(view).Then(projection)</c>, and apply the result
/// in a shader with <c>Mul(matrix, vector)</c>: the question of rows and columns never comes up.
/// </summary>
public static class Matrices
{
    /// <summary>The transform that does <paramref name="first"/> and then <paramref name="next"/>.</summary>
    public static Matrix4x4 Then(this in Matrix4x4 first, in Matrix4x4 next) =>
        Matrix4x4.Create(next.Apply(first.X), next.Apply(first.Y), next.Apply(first.Z), next.Apply(first.W));

    /// <summary>Transforms a homogeneous vector.</summary>
    public static Vector4 Apply(this in Matrix4x4 m, Vector4 v) => m.X * v.X + m.Y * v.Y + m.Z * v.Z + m.W * v.W;

    /// <summary>Transforms a position, with no division by w.</summary>
    public static Vector3 ApplyToPoint(this in Matrix4x4 m, Vector3 point) => m.Apply(new Vector4(point, 1)).AsVector3();

    /// <summary>Transforms a direction, which translation does not affect.</summary>
    public static Vector3 ApplyToDirection(this in Matrix4x4 m, Vector3 direction) => m.Apply(new Vector4(direction, 0)).AsVector3();

    /// <summary>Object to world: scales, then rotates by Euler degrees, then moves.</summary>
    public static Matrix4x4 Model(Vector3 position, Vector3 eulerDegrees = default, Vector3? scale = null) =>
        Model(position, Rotation(eulerDegrees), scale ?? Vector3.One);

    /// <summary>Object to world: scales, then rotates, then moves.</summary>
    public static Matrix4x4 Model(Vector3 position, in Matrix4x4 rotation, Vector3 scale) =>
        Matrix4x4.Create(rotation.X * scale.X, rotation.Y * scale.Y, rotation.Z * scale.Z, new Vector4(position, 1));

    /// <summary>Turns about z, then x, then y, by degrees, as Unity does.</summary>
    public static Matrix4x4 Rotation(Vector3 eulerDegrees)
    {
        var (sx, cx) = ExactMath.SinCosDegrees(eulerDegrees.X);
        var (sy, cy) = ExactMath.SinCosDegrees(eulerDegrees.Y);
        var (sz, cz) = ExactMath.SinCosDegrees(eulerDegrees.Z);
        return FromAxes(
            Narrow(cy * cz + sy * sx * sz, cx * sz, cy * sx * sz - sy * cz),
            Narrow(sy * sx * cz - cy * sz, cx * cz, sy * sz + cy * sx * cz),
            Narrow(sy * cx, 0 - sx, cy * cx));
    }

    /// <summary>The rotation that a quaternion stands for; it need not be unit length.</summary>
    public static Matrix4x4 Rotation(Quaternion rotation)
    {
        double x = rotation.X, y = rotation.Y, z = rotation.Z, w = rotation.W, norm = x * x + y * y + z * z + w * w;
        double s = norm > 0 ? 2 / norm : 0;
        return FromAxes(
            Narrow(1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w)),
            Narrow(s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w)),
            Narrow(s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y)));
    }

    /// <summary>
    /// The rotation that points +z along a direction, with +y as near to <paramref name="up"/> (world up) as it can be.
    /// </summary>
    public static Matrix4x4 LookRotation(Vector3 forward, Vector3? up = null)
    {
        var z = forward == Vector3.Zero ? Vector3.UnitZ : Vectors.Normalize(forward);
        var x = Vectors.Normalize(Vectors.Cross(up ?? Vector3.UnitY, z));
        if (x == Vector3.Zero)
        {
            x = Math.Abs(z.X) < 0.9f ? Vectors.Normalize(Vector3.UnitX - z * z.X) : Vectors.Normalize(Vector3.UnitZ - z * z.Z);
        }

        return FromAxes(x, Vectors.Cross(z, x), z);
    }

    /// <summary>World to view, for a camera at <paramref name="eye"/> that faces <paramref name="target"/>.</summary>
    public static Matrix4x4 View(Vector3 eye, Vector3 target, Vector3? up = null) =>
        View(Model(eye, LookRotation(target - eye, up), Vector3.One));

    /// <summary>World to view, for a camera placed like an object and facing its +z. View space looks down -z.</summary>
    public static Matrix4x4 View(in Matrix4x4 cameraToWorld) => cameraToWorld.Inverse().Then(Matrix4x4.CreateScale(1, 1, -1));

    /// <summary>View to clip, with a vertical field of view in degrees. Clip z runs from -w to w.</summary>
    public static Matrix4x4 Perspective(float fieldOfView, float aspect, float near, float far)
    {
        if (!(fieldOfView is > 0 and < 180 && aspect > 0 && near > 0 && far > near))
        {
            throw new ArgumentException(
                "A perspective needs a field of view between 0 and 180, a positive aspect, and 0 < near < far.");
        }

        var (sin, cos) = ExactMath.SinCosDegrees(fieldOfView / 2.0);
        double zoom = cos / sin, depth = (double)near - far;
        return new Matrix4x4
        {
            M11 = (float)(zoom / aspect),
            M22 = (float)zoom,
            M33 = (float)(((double)far + near) / depth),
            M34 = -1,
            M43 = (float)(2.0 * far * near / depth),
        };
    }

    /// <summary>View to clip without perspective; <paramref name="size"/> is half the view's height.</summary>
    public static Matrix4x4 Orthographic(float size, float aspect, float near, float far)
    {
        if (!(size > 0 && aspect > 0 && far > near))
        {
            throw new ArgumentException("An orthographic view needs a positive size and aspect, and near < far.");
        }

        double depth = (double)near - far;
        return new Matrix4x4
        {
            M11 = (float)(1.0 / size / aspect),
            M22 = 1 / size,
            M33 = (float)(2 / depth),
            M43 = (float)(((double)far + near) / depth),
            M44 = 1,
        };
    }

    /// <summary>Whether the transform turns a shape inside out, which swaps its front and back faces.</summary>
    public static bool IsMirrored(this in Matrix4x4 m) =>
        m.M11 * ((double)m.M22 * m.M33 - (double)m.M23 * m.M32) - m.M12 * ((double)m.M21 * m.M33 - (double)m.M23 * m.M31)
        + m.M13 * ((double)m.M21 * m.M32 - (double)m.M22 * m.M31) < 0;

    /// <summary>
    /// The transform that undoes this one. A flat transform has none, and gives its adjugate, which still suits normals.
    /// </summary>
    public static Matrix4x4 Inverse(this in Matrix4x4 m)
    {
        // Laplace expansion over the 2x2 minors of the upper and lower halves.
        double s0 = Minor(m.M11, m.M12, m.M21, m.M22), s1 = Minor(m.M11, m.M13, m.M21, m.M23), s2 = Minor(m.M11, m.M14, m.M21, m.M24);
        double s3 = Minor(m.M12, m.M13, m.M22, m.M23), s4 = Minor(m.M12, m.M14, m.M22, m.M24), s5 = Minor(m.M13, m.M14, m.M23, m.M24);
        double c0 = Minor(m.M31, m.M32, m.M41, m.M42), c1 = Minor(m.M31, m.M33, m.M41, m.M43), c2 = Minor(m.M31, m.M34, m.M41, m.M44);
        double c3 = Minor(m.M32, m.M33, m.M42, m.M43), c4 = Minor(m.M32, m.M34, m.M42, m.M44), c5 = Minor(m.M33, m.M34, m.M43, m.M44);
        double determinant = s0 * c5 - s1 * c4 + s2 * c3 + s3 * c2 - s4 * c1 + s5 * c0, k = determinant == 0 ? 1 : 1 / determinant;
        return new Matrix4x4(
            (float)(k * (m.M22 * c5 - m.M23 * c4 + m.M24 * c3)), (float)(k * (m.M13 * c4 - m.M12 * c5 - m.M14 * c3)),
            (float)(k * (m.M42 * s5 - m.M43 * s4 + m.M44 * s3)), (float)(k * (m.M33 * s4 - m.M32 * s5 - m.M34 * s3)),
            (float)(k * (m.M23 * c2 - m.M21 * c5 - m.M24 * c1)), (float)(k * (m.M11 * c5 - m.M13 * c2 + m.M14 * c1)),
            (float)(k * (m.M43 * s2 - m.M41 * s5 - m.M44 * s1)), (float)(k * (m.M31 * s5 - m.M33 * s2 + m.M34 * s1)),
            (float)(k * (m.M21 * c4 - m.M22 * c2 + m.M24 * c0)), (float)(k * (m.M12 * c2 - m.M11 * c4 - m.M14 * c0)),
            (float)(k * (m.M41 * s4 - m.M42 * s2 + m.M44 * s0)), (float)(k * (m.M32 * s2 - m.M31 * s4 - m.M34 * s0)),
            (float)(k * (m.M22 * c1 - m.M21 * c3 - m.M23 * c0)), (float)(k * (m.M11 * c3 - m.M12 * c1 + m.M13 * c0)),
            (float)(k * (m.M42 * s1 - m.M41 * s3 - m.M43 * s0)), (float)(k * (m.M31 * s3 - m.M32 * s1 + m.M33 * s0)));
    }

    private static double Minor(double a, double b, double c, double d) => a * d - b * c;

    private static Vector3 Narrow(double x, double y, double z) => new((float)x, (float)y, (float)z);

    private static Matrix4x4 FromAxes(Vector3 x, Vector3 y, Vector3 z) =>
        Matrix4x4.Create(new Vector4(x, 0), new Vector4(y, 0), new Vector4(z, 0), Vector4.UnitW);
}

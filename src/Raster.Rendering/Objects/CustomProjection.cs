using System.Numerics;

namespace Raster.Scenes;

/// <summary>
/// A projection that may be off centre, skewed or flipped. Its depth is always that of an ordinary camera, a function of the
/// distance along the axis alone, which is what fog, depth textures and the depth buffer rely on.
/// </summary>
internal readonly record struct CustomProjection(Matrix4x4 Matrix, float Near, float Far)
{
    /// <summary>Where a matrix with no far plane ends, in near distances. Stored depths tell little beyond it.</summary>
    private const float Endless = 1e6f;

    public bool IsOrthographic => Matrix.M34 == 0;

    /// <summary>Whether the picture is a mirror image, in which triangles wind the other way.</summary>
    public bool IsFlipped => (double)Matrix.M11 * Matrix.M22 < (double)Matrix.M21 * Matrix.M12;

    /// <summary>Half the view's width and height; with perspective, at distance 1.</summary>
    public Vector2 HalfSize =>
        new(1 / Vectors.Length(new(Matrix.M11, Matrix.M21, 0)), 1 / Vectors.Length(new(Matrix.M12, Matrix.M22, 0)));

    /// <summary>From the camera's axes, with +z forward, to skewed ones in which the view runs from -1 to 1.</summary>
    public Matrix4x4 ToCentered => new(
        Matrix.M11, Matrix.M12, 0, 0,
        Matrix.M21, Matrix.M22, 0, 0,
        -Matrix.M31, -Matrix.M32, 1, 0,
        0, 0, 0, 1);

    public static CustomProjection Of(CameraIntrinsics intrinsics, float near, float far) =>
        new(WithDepthRow(intrinsics.ToClip(), near, far), near, far);

    /// <summary>Reads the near and far distances out of a matrix.</summary>
    /// <exception cref="ArgumentException">The renderer could not draw rightly with it.</exception>
    public static CustomProjection Of(in Matrix4x4 m)
    {
        if (FaultOfForm(m) is { } fault)
        {
            throw new ArgumentException($"The projection matrix {fault}.");
        }

        // The distances at which clip z is -w and w.
        bool flat = m.M34 == 0;
        double scale = m.M33, offset = m.M43;
        float near = (float)(flat ? (offset + 1) / scale : offset / (scale - 1));
        float far = (float)(flat ? (offset - 1) / scale : offset / (scale + 1));
        bool endless = !flat && scale is >= -1 and < -0.999;
        far = endless ? near * Endless : far;
        if (!(far > near && float.IsFinite(far - near) && (flat || near > 0)))
        {
            throw new ArgumentException("The projection matrix must take the near plane to z = -w and a farther one to z = w, "
                + "as OpenGL's do; reversed depth is not supported.");
        }

        return new(endless ? WithDepthRow(m, near, far) : m, near, far);
    }

    /// <summary>The matrix with other near and far planes. With its own, it keeps every bit.</summary>
    public Matrix4x4 Between(float near, float far) => near == Near && far == Far ? Matrix : WithDepthRow(Matrix, near, far);

    /// <summary>The point, in the camera's axes, that is seen at a place from -1 to 1 in the picture and at a depth.</summary>
    public Vector3 PointAt(Vector2 place, float depth)
    {
        var centered = IsOrthographic ? place - new Vector2(Matrix.M41, Matrix.M42) : place * depth;
        return ToCentered.Inverse().ApplyToPoint(new Vector3(centered, depth));
    }

    /// <summary>An orthographic view that is some times as large, and centred on the camera.</summary>
    public CustomProjection Widened(float times)
    {
        var shrink = Matrix4x4.CreateScale(1 / times, 1 / times, 1);
        return this with { Matrix = (Matrix with { M41 = 0, M42 = 0 }).Then(shrink) };
    }

    /// <summary>Turns and flips the picture of a centred perspective as this projection turns and flips its own.</summary>
    public Matrix4x4 Orient(in Matrix4x4 perspective)
    {
        float across = perspective.M11 * HalfSize.X;
        float up = perspective.M22 * HalfSize.Y;
        return perspective with
        {
            M11 = Matrix.M11 * across,
            M21 = Matrix.M21 * across,
            M12 = Matrix.M12 * up,
            M22 = Matrix.M22 * up,
        };
    }

    private static Matrix4x4 WithDepthRow(in Matrix4x4 m, double near, double far) => m.M34 == 0
        ? m with { M33 = (float)(2 / (near - far)), M43 = (float)((far + near) / (near - far)) }
        : m with { M33 = (float)((far + near) / (near - far)), M43 = (float)(2 * far * near / (near - far)) };

    private static string? FaultOfForm(in Matrix4x4 m)
    {
        // The last row must match exactly: were any multiple of it allowed, a transposed perspective would pass for a right one.
        var last = Matrix4x4.Transpose(m).W;
        bool hasPerspective = last == -Vector4.UnitZ;
        if (!float.IsFinite(Vectors.Dot(m.X + m.Y + m.Z + m.W, Vector4.One)))
        {
            return "must hold finite numbers";
        }

        if (!hasPerspective && last != Vector4.UnitW)
        {
            return "must give w = -z, with a last row of 0 0 -1 0, or w = 1, with 0 0 0 1; "
                + "this one may be transposed, look along +z, or include the camera's pose";
        }

        if (m.M13 != 0 || m.M23 != 0)
        {
            return "has a slanted near plane, with which fog, depth textures and deferred lighting would be wrong";
        }

        if (hasPerspective && (m.M41 != 0 || m.M42 != 0))
        {
            return "moves the eye away from the camera's position; move the camera instead";
        }

        return (double)m.M11 * m.M22 == (double)m.M21 * m.M12 ? "flattens the picture to a line" : null;
    }
}

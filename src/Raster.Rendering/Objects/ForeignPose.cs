using System.Numerics;

namespace Raster.Scenes;

/// <summary>Turns a right-handed pose into a node's. It works in doubles, and rounds once at the end.</summary>
internal static class ForeignPose
{
    /// <summary>How far a rotation's axes may be from unit and square. Data sets print as few as three decimals.</summary>
    private const double Tolerance = 0.01;

    public static Matrix4x4 FromMatrix(ReadOnlySpan<double> rows, PoseConvention convention)
    {
        if (rows.Length is not (12 or 16))
        {
            throw new ArgumentException($"A pose's matrix has 12 or 16 numbers, not {rows.Length}.");
        }

        if (rows.Length == 16 && !IsNearZero(rows[12], rows[13], rows[14], rows[15] - 1))
        {
            throw new ArgumentException("The last row of a pose's matrix must be 0 0 0 1; this one may be transposed.");
        }

        return From([.. rows[..3], .. rows[4..7], .. rows[8..11]], [rows[3], rows[7], rows[11]], convention);
    }

    public static Matrix4x4 From(ReadOnlySpan<double> rotation, ReadOnlySpan<double> translation, PoseConvention convention)
    {
        var axes = rotation switch
        {
            [var x, var y, var z] => FromRotationVector(new(x, y, z)),
            [var w, var x, var y, var z] => FromQuaternion(w, new(x, y, z)),
            { Length: 9 } => new Axes(Column(rotation, 0), Column(rotation, 1), Column(rotation, 2)),
            _ => throw new ArgumentException($"A pose's rotation has 3, 4 or 9 numbers, not {rotation.Length}."),
        };
        var origin = translation is [var a, var b, var c] && float.IsFinite((float)(Math.Abs(a) + Math.Abs(b) + Math.Abs(c)))
            ? new Triple(a, b, c)
            : throw new ArgumentException("A pose's translation must be three finite numbers.");
        CheckRotation(axes);
        Checked.Defined(convention, nameof(convention));

        if (convention is PoseConvention.OpenCvWorldToCamera or PoseConvention.OpenGlWorldToCamera)
        {
            // Not the transpose: a rotation that was rounded must still project as its own numbers do.
            axes = axes.Inverse();
            origin = axes.Apply(origin) * -1;
        }

        // A node's axes are right, up and forward. A model's own x was negated when it was read.
        var (right, up, forward) = convention switch
        {
            PoseConvention.OpenCvWorldToCamera or PoseConvention.OpenCvCameraToWorld => axes with { Y = axes.Y * -1 },
            PoseConvention.ModelToWorld => axes with { X = axes.X * -1 },
            _ => axes with { Z = axes.Z * -1 },
        };
        return Matrix4x4.Create(LeftHanded(right, 0), LeftHanded(up, 0), LeftHanded(forward, 0), LeftHanded(origin, 1));
    }

    private static Triple Column(ReadOnlySpan<double> rows, int index) => new(rows[index], rows[3 + index], rows[6 + index]);

    private static Vector4 LeftHanded(Triple v, float w) => new((float)(0 - v.X), (float)v.Y, (float)v.Z, w);

    private static bool IsNearZero(double a, double b, double c, double d = 0) =>
        Math.Abs(a) <= Tolerance && Math.Abs(b) <= Tolerance && Math.Abs(c) <= Tolerance && Math.Abs(d) <= Tolerance;

    private static void CheckRotation(Axes axes)
    {
        var (x, y, z) = axes;
        if (!IsNearZero(x.Dot(x) - 1, y.Dot(y) - 1, z.Dot(z) - 1) || !IsNearZero(x.Dot(y), y.Dot(z), z.Dot(x)))
        {
            throw new ArgumentException("The pose's rotation also scales or shears; it may include the intrinsics.");
        }

        if (axes.Determinant < 0)
        {
            throw new ArgumentException("The pose's rotation is a reflection; its world and its axes must be right-handed.");
        }
    }

    /// <summary>Rodrigues' form: the vector is the axis, and its length is the angle in radians.</summary>
    private static Axes FromRotationVector(Triple vector)
    {
        double angle = Math.Sqrt(vector.Dot(vector));
        if (!double.IsFinite(angle))
        {
            throw new ArgumentException("A pose's rotation vector must be three finite numbers.");
        }

        var (sin, cos) = ExactMath.SinCos(angle / 2);
        return FromQuaternion(cos, angle > 0 ? vector * (sin / angle) : vector);
    }

    private static Axes FromQuaternion(double w, Triple v)
    {
        double norm = w * w + v.Dot(v);
        return Math.Abs(norm - 1) <= Tolerance
            ? new Axes(Turned(new(1, 0, 0)), Turned(new(0, 1, 0)), Turned(new(0, 0, 1)))
            : throw new ArgumentException("A pose's quaternion must have length 1.");

        Triple Turned(Triple p) => p + v.Cross(v.Cross(p) + p * w) * (2 / norm);
    }

    private readonly record struct Triple(double X, double Y, double Z)
    {
        public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

        public static Triple operator *(Triple a, double k) => new(a.X * k, a.Y * k, a.Z * k);

        public double Dot(Triple b) => X * b.X + Y * b.Y + Z * b.Z;

        public Triple Cross(Triple b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
    }

    /// <summary>The columns of a 3x3 matrix.</summary>
    private readonly record struct Axes(Triple X, Triple Y, Triple Z)
    {
        public double Determinant => X.Dot(Y.Cross(Z));

        public Triple Apply(Triple v) => X * v.X + Y * v.Y + Z * v.Z;

        public Axes Inverse()
        {
            // The inverse's rows are the cross products of the columns, over the determinant.
            double k = 1 / Determinant;
            Triple a = Y.Cross(Z) * k, b = Z.Cross(X) * k, c = X.Cross(Y) * k;
            return new(new(a.X, b.X, c.X), new(a.Y, b.Y, c.Y), new(a.Z, b.Z, c.Z));
        }
    }
}

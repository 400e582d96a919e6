using System.Numerics;

namespace Raster.Scenes;

/// <summary>Right-handed values as they are once x is negated.</summary>
internal static class Handedness
{
    public static Vector3 Flip(Vector3 v) => v with { X = -v.X };

    public static Quaternion Flip(Quaternion q) => new(q.X, -q.Y, -q.Z, q.W);

    public static Matrix4x4 Flip(Matrix4x4 m) =>
        m with { M12 = -m.M12, M13 = -m.M13, M14 = -m.M14, M21 = -m.M21, M31 = -m.M31, M41 = -m.M41 };
}

using System.Numerics;

namespace Raster.Scenes;

internal static class Boxes
{
    public static void Corners(Vector3 min, Vector3 max, Span<Vector3> corners)
    {
        for (int i = 0; i < 8; i++)
        {
            corners[i] = new((i & 1) == 0 ? min.X : max.X, (i & 2) == 0 ? min.Y : max.Y, (i & 4) == 0 ? min.Z : max.Z);
        }
    }

    /// <summary>Half the size of a box around a transformed box.</summary>
    public static Vector3 Extent(in Matrix4x4 transform, Vector3 half) =>
        (Vector4.Abs(transform.X) * half.X + Vector4.Abs(transform.Y) * half.Y + Vector4.Abs(transform.Z) * half.Z).AsVector3();

    /// <summary>From a point to the nearest point of a box.</summary>
    public static float Distance(Vector3 point, Vector3 center, Vector3 extent) =>
        Vectors.Length(Vector3.Max(Vector3.Abs(point - center) - extent, Vector3.Zero));
}

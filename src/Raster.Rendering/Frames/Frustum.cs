using System.Numerics;

namespace Raster.Scenes;

/// <summary>The six planes around a view, held four to a vector.</summary>
internal readonly struct Frustum
{
    private readonly Matrix4x4 sides, ends;

    public Frustum(in Matrix4x4 worldToClip)
    {
        var rows = Matrix4x4.Transpose(worldToClip);
        Vector4 near = Unit(rows.W + rows.Z), far = Unit(rows.W - rows.Z);
        sides = Matrix4x4.Transpose(
            Matrix4x4.Create(Unit(rows.W + rows.X), Unit(rows.W - rows.X), Unit(rows.W + rows.Y), Unit(rows.W - rows.Y)));
        ends = Matrix4x4.Transpose(Matrix4x4.Create(near, far, near, far));
    }

    /// <summary>
    /// Whether a ball around the object reaches inside. A ball, so that a shader may turn the mesh about its middle.
    /// </summary>
    public bool Touches(in Placed placed)
    {
        var center = new Vector4(placed.Center, 1);
        var limit = new Vector4(-1.01f * MathF.Sqrt(Vectors.Dot(placed.Extent, placed.Extent)) - placed.Padding);
        return !Vector4.LessThanAny(sides.Apply(center), limit) && !Vector4.LessThanAny(ends.Apply(center), limit);
    }

    private static Vector4 Unit(Vector4 plane) => plane / Vectors.Length(plane.AsVector3());
}

using System.Numerics;

namespace Raster.Geometry;

/// <summary>
/// A corner's weight is an area: the difference of two products that can be as large as the triangle's box. One product is rounded.
/// In a long, thin, slanted triangle that rounding rivals the whole area, so there it is worked out and put back.
/// </summary>
internal static class Slivers
{
    /// <summary>A box up to this many times twice the triangle's area leaves each weight within 2^-11.</summary>
    public const float Thinness = 1 << 13;

    /// <summary>Within a box up to this size, in 1/256 pixel squared, the products are exact.</summary>
    public const int ExactBox = 1 << 24;

    public static bool IsSliver(Vector2 a, Vector2 b, Vector2 c)
    {
        var box = Vector2.Max(a, Vector2.Max(b, c)) - Vector2.Min(a, Vector2.Min(b, c));
        Vector2 toB = b - a, toC = c - a;

        // Kahan's determinant, since this is the very case in which a plain one fails.
        float product = toB.Y * toC.X;
        float area = MathF.FusedMultiplyAdd(toB.X, toC.Y, -product) - MathF.FusedMultiplyAdd(toB.Y, toC.X, -product);
        return box.X * box.Y > Math.Max(Math.Abs(area) * Thinness, ExactBox);
    }
}

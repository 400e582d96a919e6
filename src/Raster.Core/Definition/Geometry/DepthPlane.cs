using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Geometry;

/// <summary>A triangle's depth as a plane over the screen, measured from its first corner.</summary>
internal readonly record struct DepthPlane(float X, float Y, float Z, float SlopeX, float SlopeY, float Floor)
{
    /// <summary>What one unit of depth bias adds: the spacing of floats just below 1.</summary>
    public const float BiasUnit = 1f / (1 << 24);

    /// <summary>See <see cref="FloorOf"/>.</summary>
    public const float FloorShare = 0.25f, FloorGap = 1f / (1 << 20);

    /// <summary>
    /// The least depth that a sample between such corners may have. Only a sliver far thinner than the snapping grid rounds so
    /// badly as to reach it. Because none goes beyond it, geometry can be known to be hidden from its corners alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float FloorOf(float nearest, float farthest) =>
        Binary32.Saturate(nearest - (farthest - nearest) * FloorShare - FloorGap);

    /// <summary>A bias toward the camera may take depths past any floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasFloor(DepthBias bias) => bias.Slope >= 0 && bias.Units >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DepthPlane Through(in Vector3 a, in Vector3 b, in Vector3 c, DepthBias bias)
    {
        float x1 = b.X - a.X, y1 = b.Y - a.Y, z1 = b.Z - a.Z;
        float x2 = c.X - a.X, y2 = c.Y - a.Y, z2 = c.Z - a.Z;

        // Kahan's determinant: the area of a sliver keeps its sign and nearly all its bits.
        float product = y1 * x2;
        float inverseArea = 1 / (MathF.FusedMultiplyAdd(x1, y2, -product) - MathF.FusedMultiplyAdd(y1, x2, -product));
        float slopeX = (z1 * y2 - z2 * y1) * inverseArea;
        float slopeY = (z2 * x1 - z1 * x2) * inverseArea;

        // The slopes are per 1/256 pixel, and the bias wants the steeper one per pixel.
        float z = a.Z;
        if (bias.Slope != 0 || bias.Units != 0)
        {
            float across = Math.Abs(slopeX), down = Math.Abs(slopeY);
            z += (across > down ? across : down) * Projection.Subpixels * bias.Slope + bias.Units * BiasUnit;
        }

        // No corner's depth is NaN, and the sign of a zero is lost, so every CPU's own minimum gives the same floor.
        float nearest = float.MinNative(a.Z, float.MinNative(b.Z, c.Z));
        float farthest = float.MaxNative(a.Z, float.MaxNative(b.Z, c.Z));
        return new DepthPlane(a.X, a.Y, z, slopeX, slopeY, HasFloor(bias) ? FloorOf(nearest, farthest) : 0);
    }

    /// <summary>The depth at a position in 1/256 pixel.</summary>
    public float At(float x, float y) =>
        Binary32.Saturate(MathF.FusedMultiplyAdd(SlopeX, x - X, MathF.FusedMultiplyAdd(SlopeY, y - Y, Z)));

    /// <summary>The same, for a sample that the triangle covers.</summary>
    public float AtSample(float x, float y) => Math.Max(At(x, y), Floor);
}

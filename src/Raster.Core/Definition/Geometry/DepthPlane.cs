using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Geometry;

/// <summary>A triangle's depth as a plane over the screen, measured from its first corner.</summary>
internal readonly record struct DepthPlane(float X, float Y, float Z, float SlopeX, float SlopeY)
{
    /// <summary>What one unit of depth bias adds: the spacing of floats just below 1.</summary>
    public const float BiasUnit = 1f / (1 << 24);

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

        return new DepthPlane(a.X, a.Y, z, slopeX, slopeY);
    }

    /// <summary>The depth at a position in 1/256 pixel.</summary>
    public float At(float x, float y) =>
        Binary32.Saturate(MathF.FusedMultiplyAdd(SlopeX, x - X, MathF.FusedMultiplyAdd(SlopeY, y - Y, Z)));
}

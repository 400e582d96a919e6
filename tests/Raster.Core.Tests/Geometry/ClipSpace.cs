using System.Numerics;

namespace Raster.Core.Tests;

/// <summary>Three doubles. Both pipelines share their geometry code, so its tests do their own sums with these.</summary>
internal readonly record struct Triple(double A, double B, double C)
{
    public double this[int index] => index switch { 0 => A, 1 => B, _ => C };

    public double Sum => A + B + C;

    public static Triple operator +(Triple p, Triple q) => new(p.A + q.A, p.B + q.B, p.C + q.C);

    public static Triple operator -(Triple p, Triple q) => p + q * -1;

    public static Triple operator *(Triple p, double scale) => new(p.A * scale, p.B * scale, p.C * scale);

    public static Triple Of(Func<int, double> part) => new(part(0), part(1), part(2));

    public double Dot(Triple q) => A * q.A + B * q.B + C * q.C;

    public Triple Cross(Triple q) => new(B * q.C - C * q.B, C * q.A - A * q.C, A * q.B - B * q.A);
}

/// <summary>Random clip-space positions, and the volume that docs/exactness.md says they are clipped to.</summary>
internal static class ClipSpace
{
    public const int Planes = 6;

    private const double GuardBandPixels = 24_576;

    public static readonly PixelRect Viewport = new(5, 3, 200, 120);

    /// <summary>Some are behind the eye, some beyond the near or far plane, and some far outside the guard band.</summary>
    public static Vector4 AnyCorner(Dice dice)
    {
        float spread = dice.OneIn(3) ? 2000 : 3;
        return new(dice.Between(-spread, spread), dice.Between(-spread, spread), dice.Between(-3, 3), dice.Between(-1, 4));
    }

    public static Vector4 VisibleCorner(Dice dice) =>
        new Vector4(dice.Between(-1, 1), dice.Between(-1, 1), dice.Between(-0.99f, 0.99f), 1) * dice.Between(0.1f, 50);

    /// <summary>Positive on the side of a plane that is kept.</summary>
    public static double Inside(int plane, Vector4 corner)
    {
        double side = plane % 2 == 0 ? 1 : -1;
        return (plane / 2) switch
        {
            0 => corner.W + side * corner.Z,
            1 => corner.W + side * corner.X * Viewport.Width / 2 / GuardBandPixels,
            _ => corner.W + side * corner.Y * Viewport.Height / 2 / GuardBandPixels,
        };
    }

    /// <summary>In 1/256 pixel from the image's top left, before snapping.</summary>
    public static (double X, double Y) OnScreen(Vector4 corner) => (
        256 * (Viewport.X + Viewport.Width * (1 + (double)corner.X / corner.W) / 2),
        256 * (Viewport.Y + Viewport.Height * (1 - (double)corner.Y / corner.W) / 2));
}

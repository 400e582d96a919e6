using System.Numerics;

namespace Raster.Scenes.Tests;

/// <summary>OpenCV's <c>s (u, v, 1) = K [R|t] X</c> in doubles, for one lopsided camera, with no code of the library.</summary>
internal static class Pinhole
{
    public const double Fx = 150.5, Fy = 131.25, Cx = 71.3, Cy = 70.8, Skew = 6;
    public const int Width = 160, Height = 120;

    public static readonly double[] RotationVector = [0.9, -2.1, 0.4];
    public static readonly double[] T = [0.1, -0.2, 4];

    /// <summary>Row by row, from Rodrigues' formula: <c>cos I + (1 - cos) k kT + sin [k]x</c>.</summary>
    public static readonly double[] R = Rodrigues();

    /// <summary>In the right-handed world. Its front, from which it runs anticlockwise, faces the camera.</summary>
    public static readonly Vector3[] Triangle = [new(-0.4f, 1.1f, 0.6f), new(-0.7f, -0.6f, -0.9f), new(0.9f, -0.3f, 0.8f)];

    public static double Angle => Math.Sqrt(RotationVector.Sum(value => value * value));

    public static (double U, double V, double Z) Project(Vector3 point)
    {
        return ((Fx * Row(0) + Skew * Row(1)) / Row(2) + Cx, Fy * Row(1) / Row(2) + Cy, Row(2));

        double Row(int i) => R[3 * i] * point.X + R[3 * i + 1] * point.Y + R[3 * i + 2] * point.Z + T[i];
    }

    /// <summary>
    /// Holds a depth picture, of any multiple of the size, against the triangle. Only a pixel whose centre is within
    /// 1/128 pixel of an edge may go either way, since corners are snapped to 1/256.
    /// </summary>
    public static void AssertShowsTriangle(Texture depth)
    {
        double scale = (double)depth.Width / Width;
        var corners = Array.ConvertAll(Triangle, Project);
        int covered = 0;
        for (int i = 0; i < depth.Width * depth.Height; i++)
        {
            var (column, row) = (i % depth.Width, i / depth.Width);
            var (inside, z) = Hit(corners, (column + 0.5) / scale - 0.5, (row + 0.5) / scale - 0.5);
            if (Math.Abs(inside * scale) > 1.0 / 128)
            {
                Assert.Equal(inside > 0 ? z : 0, depth.GetPixel(column, row).X, 2e-4);
                covered += inside > 0 ? 1 : 0;
            }
        }

        Assert.True(covered > 500 * scale * scale, $"Only {covered} pixels are covered.");
    }

    /// <summary>How many pixels inside the nearest edge a place is, and the depth of the triangle's plane there.</summary>
    private static (double Inside, double Depth) Hit((double U, double V, double Z)[] corners, double u, double v)
    {
        double inside = double.MaxValue, area = 0, overDepth = 0;
        for (int i = 0; i < 3; i++)
        {
            var (a, b) = (corners[i], corners[(i + 1) % 3]);
            double weight = (b.V - a.V) * (u - a.U) - (b.U - a.U) * (v - a.V);
            inside = Math.Min(inside, weight / double.Hypot(b.U - a.U, b.V - a.V));
            area += weight;
            overDepth += weight / corners[(i + 2) % 3].Z;
        }

        return (inside, area / overDepth);
    }

    private static double[] Rodrigues()
    {
        double[] k = [.. RotationVector.Select(value => value / Angle)];
        double[] cross = [0, -k[2], k[1], k[2], 0, -k[0], -k[1], k[0], 0];
        var (sin, cos) = Math.SinCos(Angle);
        return [.. Enumerable.Range(0, 9).Select(i => (i % 4 == 0 ? cos : 0) + (1 - cos) * k[i / 3] * k[i % 3] + sin * cross[i])];
    }
}

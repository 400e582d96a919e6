using System.Numerics;
using Raster.Geometry;

namespace Raster.Core.Tests;

/// <summary>Holds the plane against a weighted mean of the corners' depths, with the weights from exact integer areas.</summary>
public class DepthPlaneTests
{
    private const double Rounding = 1.0 / (1 << 24);

    [Theory]
    [InlineData(300)]
    [InlineData(100_000)]
    [InlineData(6_000_000)]
    public void DepthWithinATriangleIsTheMeanOfItsCornersWeightedByArea(int size)
    {
        foreach (int seed in Dice.Seeds(1000))
        {
            var dice = new Dice(seed);
            Vector3 a = Corner(dice, size), b = Corner(dice, size), c = Corner(dice, size);
            var at = Vector3.Round(Vector3.Lerp(a, Vector3.Lerp(b, c, dice.NextSingle()), dice.NextSingle()));
            if (Area(a, b, c) != 0)
            {
                // The thinner the triangle within its box, the more a rounded slope is magnified.
                var box = Vector3.Max(a, Vector3.Max(b, c)) - Vector3.Min(a, Vector3.Min(b, c));
                double thinness = box.X * box.Y / Math.Abs(Area(a, b, c));
                double expected = Math.Clamp(DepthAt(a, b, c, at), 0, 1);
                Assert.Equal(expected, DepthPlane.Through(a, b, c, default).At(at.X, at.Y), 4 * Rounding * (1 + thinness));
            }
        }
    }

    [Fact]
    public void TheSlopesOfALongThinTriangleKeepNearlyAllTheirBits()
    {
        foreach (int seed in Dice.Seeds(500))
        {
            // The third corner is a few 256ths of a pixel off a diagonal that is thousands of pixels long.
            var dice = new Dice(seed);
            var a = new Vector3(0, 0, 0.5f);
            var b = new Vector3(dice.Next(500_000, 900_000), dice.Next(500_000, 900_000), 0.5f);
            var c = new Vector3(MathF.Round(b.X / 3) + dice.Next(2, 9), MathF.Round(b.Y / 3), 0.75f);

            var plane = DepthPlane.Through(a, b, c, default);
            Assert.Equal(1, plane.SlopeX / (DepthAt(a, b, c, Vector3.UnitX) - 0.5), 5 * Rounding);
            Assert.Equal(1, plane.SlopeY / (DepthAt(a, b, c, Vector3.UnitY) - 0.5), 5 * Rounding);
        }
    }

    [Theory]
    [InlineData(0.125f, -0.25f, 0, 0, 0.5)]
    [InlineData(0.125f, -0.25f, 0, 3, 0.5 + 3 * Rounding)]
    [InlineData(0.125f, -0.25f, 2, 0, 0.5 + 2 * 0.25 / 16)]
    [InlineData(-0.25f, 0.125f, -1, 4, 0.5 - 0.25 / 16 + 4 * Rounding)]
    [InlineData(0.25f, 0, 64, 0, 1)]
    [InlineData(0.25f, 0, -64, 0, 0)]
    public void BiasAddsTheSteeperChangePerPixelAndWholeUnits(float across, float down, float slope, float units, double expected)
    {
        // The depth changes by so much over 16 pixels each way.
        Vector3 a = new(0, 0, 0.5f), b = new(16 * 256, 0, 0.5f + across), c = new(0, 16 * 256, 0.5f + down);
        Assert.Equal(expected, DepthPlane.Through(a, b, c, new DepthBias(slope, units)).At(0, 0));
    }

    private static Vector3 Corner(Dice dice, int size) => new(dice.Next(-size, size), dice.Next(-size, size), dice.NextSingle());

    private static long Area(Vector3 p, Vector3 q, Vector3 r) =>
        ((long)q.X - (long)p.X) * ((long)r.Y - (long)p.Y) - ((long)q.Y - (long)p.Y) * ((long)r.X - (long)p.X);

    private static double DepthAt(Vector3 a, Vector3 b, Vector3 c, Vector3 at) =>
        (Area(at, b, c) * (double)a.Z + Area(a, at, c) * (double)b.Z + Area(a, b, at) * (double)c.Z) / Area(a, b, c);
}

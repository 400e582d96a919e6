using System.Numerics;
using Raster.Geometry;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>The floor must mend depths that are plainly too near, and touch no others.</summary>
public class DepthFloorTests
{
    private const int Side = 64, Middle = Side / 2 * 256 + 128;

    private static readonly Shader Plain = Shader.Create(v => v.Position, () => Fragment.Position.Z);

    private static readonly Shader Late = Shader.Create(v => v.Position, () =>
    {
        Clip(Fragment.Position.X);
        return Fragment.Position.Z;
    });

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void TheThinnestSliverIsNeverDrawnFarBeforeItsCorners(TestedBackend backend)
    {
        using var renderer = new Renderer(backend, threads: 1);
        int mended = 0;
        foreach (int seed in Dice.Seeds(40))
        {
            var (a, b, c) = Sliver(new Dice(seed));
            var target = renderer.Pass(Referee.Readable(Side, Side, 1, PixelFormat.Float), () =>
                renderer.Draw(MeshOf(a, b, c), seed % 2 == 0 ? Plain : Late, new RenderState { Cull = Cull.Off }));

            double nearest = Math.Min(a.Z, Math.Min(b.Z, c.Z)), farthest = Math.Max(a.Z, Math.Max(b.Z, c.Z));
            double floor = nearest - (farthest - nearest) / 4 - 1.0 / (1 << 20);
            float depth = target.Depth.GetPixel(Side / 2, Side / 2).X;
            Assert.InRange(depth, floor - 1e-7, 1);
            mended += depth < floor + 1e-7 ? 1 : 0;
        }

        Assert.True(mended > 0, "No sliver reached the floor.");
    }

    [Fact]
    public void SliversAtTheFloorMatchTheReference() => Referee.Judge(24, (dice, renderer) =>
        renderer.Pass(Referee.Readable(Side, Side, 1, PixelFormat.Float), () =>
        {
            var (a, b, c) = Sliver(dice);
            var state = new RenderState { Cull = Cull.Off, DepthBias = new(0, dice.Pick(0, 3, -3, -4e6f)) };
            renderer.Draw(MeshOf(a, b, c), dice.Pick(Plain, Late), state);
        }));

    [Theory]
    [InlineData(300)]
    [InlineData(100_000)]
    [InlineData(6_000_000)]
    public void ATriangleAPixelWideNeverReachesTheFloor(int length)
    {
        foreach (int seed in Dice.Seeds(2000))
        {
            // Rounding does most harm at the corners that are far from the first.
            var dice = new Dice(seed);
            float range = dice.Pick(0.5f, 1e-3f, 1e-6f);
            float Depth() => 0.25f + range * dice.NextSingle();
            var a = new Vector3(0, 0, Depth());
            var b = new Vector3(length, dice.Next(-length, length), Depth());
            var c = new Vector3(length, b.Y + 256, Depth());
            var plane = DepthPlane.Through(a, b, c, default);
            Assert.Equal((plane.At(b.X, b.Y), plane.At(c.X, c.Y)), (plane.AtSample(b.X, b.Y), plane.AtSample(c.X, c.Y)));
        }
    }

    /// <summary>Fibonacci numbers give it the least area there is. It covers one sample, at its middle corner.</summary>
    private static (Vector3 A, Vector3 B, Vector3 C) Sliver(Dice dice) => (
        new Vector3(Middle + 4181, Middle + 6765, Depth(dice)),
        new Vector3(Middle, Middle, Depth(dice)),
        new Vector3(Middle - 2584, Middle - 4181, Depth(dice)));

    private static float Depth(Dice dice) => dice.Next(1 << 21, 1 << 22) / (float)(1 << 23);

    private static Mesh MeshOf(params Vector3[] corners) =>
        new([.. corners.Select(at => new Vector3(at.X / (Side * 128) - 1, 1 - at.Y / (Side * 128), at.Z * 2 - 1))]);
}

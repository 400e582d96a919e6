using System.Numerics;
using Raster.Geometry;
using static Raster.Core.Tests.ClipSpace;

namespace Raster.Core.Tests;

/// <summary>Holds clipping, projection, culling and widening against sums in doubles that clip nothing.</summary>
public class PrimitiveAssemblerTests
{
    // Snapping moves a corner by up to half of 1/256 pixel, and float arithmetic a little more.
    private const double Snap = 0.51;

    // Near the guard band, a float's own step is nearly as large as that.
    private const double EdgeMargin = 2;

    private readonly PrimitiveAssembler assembler = new();

    [Fact]
    public void CornersAreProjectedAndSnappedAndFlatValuesComeFromTheFirst()
    {
        foreach (int seed in Dice.Seeds(500))
        {
            var dice = new Dice(seed);
            Vector4[] triangle = [VisibleCorner(dice), VisibleCorner(dice), VisibleCorner(dice)];
            Assert.Single(Assemble(Topology.Triangles, new RenderState { Cull = Cull.Off }, triangle));
            foreach (var (i, corner) in triangle.Index())
            {
                float[] record = [.. assembler.Corner(i)];
                var (x, y) = OnScreen(corner);
                Assert.True(float.IsInteger(record[0]) && float.IsInteger(record[1]));
                Assert.Equal(x, record[0], Snap);
                Assert.Equal(y, record[1], Snap);
                Assert.Equal((double)corner.Z / corner.W / 2 + 0.5, record[2], 1.0 / (1 << 23));
                Assert.Equal(1, (double)record[3] * corner.W, 1.0 / (1 << 24));
                Assert.Equal([10 + i, 20], record[4..]);
            }
        }
    }

    [Fact]
    public void ThePiecesCoverWhatIsVisibleOnceAndFaceTheWayTheTriangleDoes()
    {
        int coveredByClippedPieces = 0;
        foreach (int seed in Dice.Seeds(1500))
        {
            var dice = new Dice(seed);
            Vector4[] triangle = [AnyCorner(dice), AnyCorner(dice), AnyCorner(dice)];
            var state = new RenderState { Cull = dice.Any<Cull>(), FrontCounterClockwise = dice.OneIn(2) };
            var pieces = Assemble(Topology.Triangles, state, triangle);

            var (bounds, isClockwise) = Unclipped(triangle);
            bool isFront = isClockwise != state.FrontCounterClockwise;
            bool isCulled = state.Cull == (isFront ? Cull.Front : Cull.Back);
            for (int i = 0; i < 60; i++)
            {
                // Half of the points are on the screen, and the rest anywhere within the guard band.
                double reach = i % 2 == 0 ? 256 * 100 : 256 * 24_000;
                var point = new Triple(256 * 105 + reach * dice.Between(-1, 1), 256 * 63 + reach * dice.Between(-1, 1), 1);
                double depthInside = bounds.Min(bound => bound.Dot(point));
                if (Math.Abs(depthInside) > EdgeMargin)
                {
                    var covering = Array.FindAll(pieces, piece => Covers(piece, point));
                    Assert.True(covering.Length == (depthInside > 0 && !isCulled ? 1 : 0), $"Seed {seed}: {point}");
                    Assert.All(covering, piece => Assert.Equal(isFront, piece.IsFrontFace));
                    coveredByClippedPieces += pieces.Length > 1 ? covering.Length : 0;
                }
            }
        }

        Assert.True(coveredByClippedPieces > 1000);
    }

    [Theory]
    [InlineData(Topology.Lines)]
    [InlineData(Topology.Points)]
    public void ALineIsAParallelogramAlongItsLesserAxisAndAPointIsASquare(Topology topology)
    {
        int covered = 0;
        foreach (int seed in Dice.Seeds(300))
        {
            var dice = new Dice(seed);
            Vector4 start = VisibleCorner(dice), end = VisibleCorner(dice);
            var state = new RenderState { Cull = dice.Any<Cull>(), LineWidth = dice.Between(1, 40), PointSize = dice.Between(1, 99) };
            var pieces = Assemble(topology, state, topology == Topology.Lines ? [start, end] : [start]);
            Assert.All(pieces, piece => Assert.True(piece.IsFrontFace));

            var (x, y) = OnScreen(start);
            var (endX, endY) = OnScreen(end);
            for (int i = 0; i < 60; i++)
            {
                double right = 256 * dice.Between(-80, 80), down = 256 * dice.Between(-80, 80);
                double depthInside = topology == Topology.Points ? 128 * state.PointSize - Math.Max(Math.Abs(right), Math.Abs(down))
                    : Math.Abs(endX - x) >= Math.Abs(endY - y) ? InsideLine(right, down, endX - x, endY - y, state.LineWidth)
                    : InsideLine(down, right, endY - y, endX - x, state.LineWidth);
                if (Math.Abs(depthInside) > EdgeMargin)
                {
                    int count = pieces.Count(piece => Covers(piece, new Triple(x + right, y + down, 1)));
                    Assert.True(count == (depthInside > 0 ? 1 : 0), $"Seed {seed}: {right}, {down}");
                    covered += count;
                }
            }
        }

        Assert.True(covered > 300);
    }

    private static double InsideLine(double along, double aside, double length, double rise, float width)
    {
        double fromEnds = Math.Abs(length) / 2 - Math.Abs(along - length / 2);
        return Math.Min(fromEnds, 128 * width - Math.Abs(aside - along * rise / length));
    }

    /// <summary>
    /// Olano and Greer's rasterization without clipping. The inverse of the corners' (x, y, w) gives each corner's weight over w as
    /// a linear function of the screen, and so also z / w. Each bound gives a point's distance inside it.
    /// </summary>
    private static (Triple[] Bounds, bool IsClockwise) Unclipped(Vector4[] triangle)
    {
        var corners = Array.ConvertAll(triangle, corner => new Triple(OnScreen(corner).X, OnScreen(corner).Y, 1) * corner.W);
        double determinant = corners[0].Dot(corners[1].Cross(corners[2]));
        Triple[] weights = [.. Enumerable.Range(0, 3).Select(i => corners[(i + 1) % 3].Cross(corners[(i + 2) % 3]) * (1 / determinant))];

        var depth = weights[0] * triangle[0].Z + weights[1] * triangle[1].Z + weights[2] * triangle[2].Z;
        var one = new Triple(0, 0, 1);
        Triple[] bounds = [.. weights, one + depth, one - depth];
        return (Array.ConvertAll(bounds, bound => bound * (1 / double.Hypot(bound.A, bound.B))), determinant > 0);
    }

    /// <summary>Corners that ran counter-clockwise would cover nothing.</summary>
    private bool Covers(AssembledTriangle piece, Triple point)
    {
        Triple a = At(piece.A), b = At(piece.B), c = At(piece.C);
        return a.Cross(b).Dot(point) > 0 && b.Cross(c).Dot(point) > 0 && c.Cross(a).Dot(point) > 0;

        Triple At(int corner) => new(assembler.Corner(corner)[0], assembler.Corner(corner)[1], 1);
    }

    private AssembledTriangle[] Assemble(Topology topology, RenderState state, Vector4[] corners)
    {
        assembler.Prepare([new Varying(0, IsFlat: false), new Varying(1, IsFlat: true)]);
        foreach (var (i, corner) in corners.Index())
        {
            corner.CopyTo(assembler.Corner(i));
            assembler.Corner(i)[4] = 10 + i;
            assembler.Corner(i)[5] = 20 + i;
        }

        return [.. assembler.Assemble(topology, state, Projection.Of(Viewport))];
    }
}

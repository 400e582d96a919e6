using System.Numerics;
using Raster.Geometry;
using static Raster.Core.Tests.ClipSpace;

namespace Raster.Core.Tests;

/// <summary>The clipper cuts by one plane after another. These tests find the same corners all at once, in doubles.</summary>
public class ClipperTests
{
    // A corner is its position, and then the weights of the primitive's own corners as three varyings.
    private const int Words = 7;

    [Fact]
    public void ATrianglesCornersAreWherePairsOfPlanesAndEdgesMeet()
    {
        HashSet<int> counts = [];
        foreach (int seed in Dice.Seeds(2000))
        {
            var dice = new Dice(seed);
            Vector4[] triangle = [AnyCorner(dice), AnyCorner(dice), AnyCorner(dice)];
            var expected = FeasibleCorners(triangle);
            float[][] actual = Clip(triangle);

            // The polygon may start anywhere, but must run the way the triangle did.
            Assert.True(expected.Count == actual.Length, $"Seed {seed}: {actual.Length} corners, not {expected.Count}.");
            int first = expected.Count == 0 ? 0 : expected.Index().MinBy(corner => Distance(corner.Item, actual[0])).Index;
            for (int i = 0; i < actual.Length; i++)
            {
                AssertCorner(triangle, expected[(first + i) % actual.Length], actual[i], seed);
            }

            counts.Add(actual.Length);
        }

        Assert.Superset(new HashSet<int> { 0, 3, 4, 5, 6, 7 }, counts);
    }

    [Fact]
    public void ALineKeepsTheStretchThatIsInsideEveryPlane()
    {
        foreach (int seed in Dice.Seeds(1000))
        {
            var dice = new Dice(seed);
            Vector4[] line = [AnyCorner(dice), AnyCorner(dice)];

            // Liang and Barsky: the last entry and the first exit, as shares of the way along.
            double enters = 0, leaves = 1;
            for (int plane = 0; plane < Planes; plane++)
            {
                double from = Inside(plane, line[0]), to = Inside(plane, line[1]);
                enters = to > from ? Math.Max(enters, from / (from - to)) : enters;
                leaves = to < from ? Math.Min(leaves, from / (from - to)) : leaves;
            }

            float[][] actual = Clip(line);
            Assert.Equal(enters < leaves ? 2 : 0, actual.Length);
            foreach (var (corner, share) in actual.Zip([enters, leaves]))
            {
                AssertCorner([.. line, default], new Triple(1 - share, share, 0), corner, seed);
            }
        }
    }

    [Theory]
    [InlineData(0, 0, 1, 1, 1)]
    [InlineData(0, 0, -1, 1, 1)]
    [InlineData(0, 0, 1.0000001f, 1, 0)]
    [InlineData(0, 0, 0, -1, 0)]
    [InlineData(245, 409, 0, 1, 1)]
    [InlineData(246, 0, 0, 1, 0)]
    [InlineData(0, -410, 0, 1, 0)]
    [InlineData(float.NaN, 0, 0, 1, 0)]
    [InlineData(0, 0, 0, float.PositiveInfinity, 0)]
    public void APointIsKeptOnlyIfItIsFiniteAndWithinThePlanes(float x, float y, float z, float w, int kept) =>
        Assert.Equal(kept, Clip([new(x, y, z, w)]).Length);

    /// <summary>Each edge and plane is a line among the triangle's weights. A corner is a crossing that breaks no other.</summary>
    private static List<Triple> FeasibleCorners(Vector4[] triangle)
    {
        List<Triple> lines = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        lines.AddRange(Enumerable.Range(0, Planes).Select(plane => Triple.Of(i => Inside(plane, triangle[i]))));

        List<Triple> corners = [];
        for (int i = 0; i < lines.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                var crossing = lines[i].Cross(lines[j]);
                crossing *= 1 / crossing.Sum;
                if (lines.TrueForAll(line => line.Dot(crossing) > -1e-12))
                {
                    corners.Add(crossing);
                }
            }
        }

        var middle = corners.Aggregate(default(Triple), (sum, corner) => sum + corner * (1.0 / corners.Count));
        return [.. corners.OrderBy(corner => Math.Atan2(corner.C - middle.C, corner.B - middle.B))];
    }

    private static float[][] Clip(Vector4[] primitive)
    {
        float[] corners = new float[Clipper.MaxCorners * Words];
        foreach (var (i, corner) in primitive.Index())
        {
            corner.CopyTo(corners, i * Words);
            corners[i * Words + 4 + i] = 1;
        }

        int count = new Clipper().Clip(corners, primitive.Length, Words, Projection.Of(Viewport));
        return [.. corners.Chunk(Words).Take(count)];
    }

    private static double Distance(Triple weights, float[] corner) => Triple.Of(i => Math.Abs(weights[i] - corner[4 + i])).Sum;

    /// <summary>Every word must be the exact one rounded to a float, give or take the doubles' own error.</summary>
    private static void AssertCorner(Vector4[] triangle, Triple weights, float[] actual, int seed)
    {
        for (int word = 0; word < Words; word++)
        {
            double exact = word < 4 ? weights.Dot(Triple.Of(i => triangle[i][word])) : weights[word - 4];
            bool isClose = Math.Abs(actual[word] - exact) <= Math.Abs(exact) / (1 << 24) + 1e-9;
            Assert.True(isClose, $"Seed {seed}: word {word} is {actual[word]}, not {exact}.");
        }
    }
}

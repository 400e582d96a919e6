using System.Numerics;
using Raster.Geometry;
using Raster.Reference;

namespace Raster.Capture;

/// <summary><c>A x + B y + C</c>, with x and y in 1/256 pixel from the top left. It is positive on the triangle's side.</summary>
/// <param name="A">The change to the right.</param>
/// <param name="B">The change downward.</param>
/// <param name="C">The value at the image's corner.</param>
/// <param name="IsTopOrLeft">Whether a sample at which it is zero counts as inside.</param>
public readonly record struct EdgeFunction(long A, long B, long C, bool IsTopOrLeft)
{
    /// <summary>The value at a position in 1/256 pixel.</summary>
    public long At(int x, int y) => A * x + B * y + C;
}

/// <summary>A triangle as the rasterizer has set it up.</summary>
public sealed class ScreenPiece
{
    private readonly PixelRect drawable;
    private readonly int samples;

    internal ScreenPiece(ScreenTriangle triangle, PixelRect drawable, int samples)
    {
        Triangle = triangle;
        this.drawable = drawable;
        this.samples = samples;
    }

    /// <summary>The corners, clockwise on screen: snapped pixels from the top left, then the depth.</summary>
    public IReadOnlyList<Vector3> Corners => [InPixels(Triangle.A), InPixels(Triangle.B), InPixels(Triangle.C)];

    /// <summary>The edge from each corner to the next.</summary>
    public IReadOnlyList<EdgeFunction> Edges =>
        [Edge(Triangle.A, Triangle.B), Edge(Triangle.B, Triangle.C), Edge(Triangle.C, Triangle.A)];

    /// <summary>The drawable pixels of the box around it.</summary>
    public PixelRect Bounds => Triangle.Bounds.Intersect(drawable);

    internal ScreenTriangle Triangle { get; }

    /// <summary>A bit for each sample of the pixel that the triangle covers.</summary>
    public int Coverage(int x, int y)
    {
        var pattern = SamplePattern.Of(samples);
        int mask = 0;
        for (int i = 0; i < samples && drawable.Contains(x, y); i++)
        {
            mask |= Triangle.Covers(x * Projection.Subpixels + pattern[2 * i], y * Projection.Subpixels + pattern[2 * i + 1])
                ? 1 << i
                : 0;
        }

        return mask;
    }

    internal static Vector3 InPixels(ReadOnlySpan<float> record) =>
        new(record[0] / Projection.Subpixels, record[1] / Projection.Subpixels, record[2]);

    /// <summary>The covered pixels, a quad at a time.</summary>
    internal IEnumerable<(int X, int Y)> CoveredPixels()
    {
        var box = Bounds;
        for (int top = box.Y & ~1; top < box.Bottom; top += 2)
        {
            for (int i = 2 * (box.X & ~1); i < 2 * box.Right + 2; i++)
            {
                int x = (i >> 2 << 1) + (i & 1), y = top + (i >> 1 & 1);
                if (Coverage(x, y) != 0)
                {
                    yield return (x, y);
                }
            }
        }
    }

    private static EdgeFunction Edge(float[] from, float[] to)
    {
        long atCorner = PrimitiveAssembler.SignedArea(from, to, [0, 0]);
        return new EdgeFunction(
            PrimitiveAssembler.SignedArea(from, to, [1, 0]) - atCorner,
            PrimitiveAssembler.SignedArea(from, to, [0, 1]) - atCorner,
            atCorner,
            ScreenTriangle.IsTopOrLeft(from, to));
    }
}

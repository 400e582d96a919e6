using Raster.Geometry;

namespace Raster.Reference;

/// <summary>Three vertex records, clockwise on screen, and what can be asked of them at a pixel.</summary>
internal sealed record ScreenTriangle(float[] A, float[] B, float[] C, bool IsFrontFace, DepthBias Bias)
{
    public DepthPlane Depth { get; } = DepthPlane.Through(new(A), new(B), new(C), Bias);

    public bool IsSliver { get; } = Slivers.IsSliver(new(A), new(B), new(C));

    public PixelRect Bounds => PrimitiveAssembler.PixelBounds(A, B, C);

    /// <summary>A pixel's centre, in 1/256 pixel.</summary>
    public static int Center(int pixel) => pixel * Projection.Subpixels + Projection.Subpixels / 2;

    /// <summary>Whether a position in 1/256 pixel is inside all three edges.</summary>
    public bool Covers(int x, int y) => IsInside(A, B, x, y) && IsInside(B, C, x, y) && IsInside(C, A, x, y);

    /// <summary>The perspective-correct weights of B and C at a pixel's centre, and 1 / w there.</summary>
    public (float B, float C, float InverseW) Weights(int x, int y)
    {
        // A corner's weight is the area of the triangle that the pixel makes with the other two, divided by its own w.
        float centerX = Center(x), centerY = Center(y);
        float a = Area(B, C), b = Area(C, A), c = Area(A, B);
        float total = MathF.FusedMultiplyAdd(a, A[3], b * B[3]) + c * C[3];
        float scale = 1 / total;
        return (b * B[3] * scale, c * C[3] * scale, total / (a + b + c));

        float Area(float[] p, float[] q)
        {
            float product = (centerY - p[1]) * (q[0] - centerX);
            float area = MathF.FusedMultiplyAdd(p[0] - centerX, q[1] - centerY, product);

            // A sliver gets back what that product lost in rounding.
            return IsSliver ? area + MathF.FusedMultiplyAdd(centerY - p[1], q[0] - centerX, -product) : area;
        }
    }

    /// <summary>Works from differences, so that a value equal at all three corners comes out as exactly itself.</summary>
    public float Interpolate(int word, int x, int y)
    {
        var (b, c, _) = Weights(x, y);
        return MathF.FusedMultiplyAdd(c, C[word] - A[word], MathF.FusedMultiplyAdd(b, B[word] - A[word], A[word]));
    }

    /// <summary>On screen y runs down, so clockwise a left edge rises and a top edge runs to the right.</summary>
    public static bool IsTopOrLeft(float[] from, float[] to) => to[1] < from[1] || (to[1] == from[1] && to[0] > from[0]);

    /// <summary>A sample exactly on an edge belongs to the triangle only if that is a top or a left edge.</summary>
    private static bool IsInside(float[] from, float[] to, int x, int y)
    {
        long side = PrimitiveAssembler.SignedArea(from, to, [x, y]);
        return side > 0 || (side == 0 && IsTopOrLeft(from, to));
    }
}

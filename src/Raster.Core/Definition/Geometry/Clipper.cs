namespace Raster.Geometry;

/// <summary>Cuts a primitive to the near and far planes and the guard band (Sutherland and Hodgman, 1974).</summary>
internal sealed class Clipper
{
    /// <summary>Each plane adds one corner to a convex polygon; rounding can make it slightly concave and add more.</summary>
    public const int MaxCorners = 16;

    private const int Planes = 6;

    private double[] current = [], next = [];

    /// <summary>Clips corners of <paramref name="words"/> floats each, in place, and gives how many there then are.</summary>
    public int Clip(Span<float> corners, int count, int words, in Projection projection)
    {
        if (current.Length < MaxCorners * words)
        {
            current = new double[MaxCorners * words];
            next = new double[MaxCorners * words];
        }

        for (int i = 0; i < count * words; i++)
        {
            current[i] = corners[i];
            if (i % words < 4 && !float.IsFinite(corners[i]))
            {
                return 0;
            }
        }

        bool closed = count > 2;
        for (int plane = 0; plane < Planes && count > 0; plane++)
        {
            count = ClipToPlane(plane, count, words, closed, projection);
            (current, next) = (next, current);
        }

        for (int i = 0; i < count * words; i++)
        {
            corners[i] = (float)current[i];
        }

        return count;
    }

    private static double DistanceInside(ReadOnlySpan<double> corner, int plane, in Projection projection) => plane switch
    {
        0 => corner[3] + corner[2],
        1 => corner[3] - corner[2],
        2 => corner[3] * Projection.GuardBand + corner[0] * projection.ScaleX,
        3 => corner[3] * Projection.GuardBand - corner[0] * projection.ScaleX,
        4 => corner[3] * Projection.GuardBand + corner[1] * projection.ScaleY,
        _ => corner[3] * Projection.GuardBand - corner[1] * projection.ScaleY,
    };

    private int ClipToPlane(int plane, int count, int words, bool closed, in Projection projection)
    {
        int kept = 0;
        for (int i = 0; i < count && kept <= MaxCorners - 2; i++)
        {
            Span<double> a = current.AsSpan(i * words, words), b = current.AsSpan((i + 1) % count * words, words);
            double distanceA = DistanceInside(a, plane, projection), distanceB = DistanceInside(b, plane, projection);
            if (distanceA >= 0)
            {
                a.CopyTo(next.AsSpan(kept++ * words));
            }

            if (distanceA >= 0 != distanceB >= 0 && (closed || i + 1 < count))
            {
                // Always from the inside corner, so that both triangles on an edge get the same point.
                var inside = distanceA >= 0 ? a : b;
                var outside = distanceA >= 0 ? b : a;
                var cut = next.AsSpan(kept++ * words, words);
                double t = Math.Max(distanceA, distanceB) / Math.Abs(distanceA - distanceB);
                for (int word = 0; word < words; word++)
                {
                    cut[word] = inside[word] + t * (outside[word] - inside[word]);
                }
            }
        }

        return kept;
    }
}

using System.Numerics;

namespace Raster.Scenes;

/// <summary>Cuts polygons into triangles by clipping ears. A polygon of n corners always gives n - 2, wound as it is.</summary>
internal sealed class Triangulator
{
    /// <summary>Clipping is cubic at worst, so after this many steps for each corner the rest becomes a fan.</summary>
    private const long StepsPerCorner = 8192;

    private readonly List<int> triangles = [], reflex = [];
    private (double X, double Y)[] points = [];
    private int[] next = [], previous = [];

    /// <summary>Twice the polygon's vector area.</summary>
    public static Vector3 AreaNormal(ReadOnlySpan<Vector3> corners)
    {
        var sum = Vector3.Zero;
        for (int i = 2; i < corners.Length; i++)
        {
            sum += Vectors.Cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
        }

        return sum;
    }

    /// <summary>Three places in <paramref name="corners"/> for each triangle. The list is reused by the next call.</summary>
    public List<int> Cut(ReadOnlySpan<Vector3> corners)
    {
        Flatten(corners);
        triangles.Clear();
        reflex.Clear();
        for (int i = 0; i < corners.Length; i++)
        {
            if (Turn(previous[i], i, next[i]) < 0)
            {
                reflex.Add(i);
            }
        }

        long steps = reflex.Count == 0 ? 0 : StepsPerCorner * corners.Length;
        for (int left = corners.Length, at = 1, misses = 0; left >= 3;)
        {
            // A whole lap without an ear means that the polygon crosses itself, and any cut is as good as another.
            if (steps <= 0 || left == 3 || misses > left || IsEar(at, ref steps))
            {
                int before = previous[at], after = next[at];
                triangles.AddRange(before, at, after);
                next[before] = after;
                previous[after] = before;
                next[at] = -1;
                at = steps <= 0 ? after : next[after];
                misses = 0;
                left--;
            }
            else
            {
                at = next[at];
                misses++;
            }
        }

        return triangles;
    }

    /// <summary>Drops the axis that the polygon faces most, so that it runs anticlockwise in the other two.</summary>
    private void Flatten(ReadOnlySpan<Vector3> corners)
    {
        int count = corners.Length;
        if (points.Length < count)
        {
            points = new (double, double)[2 * count];
            next = new int[2 * count];
            previous = new int[2 * count];
        }

        Vector3 normal = AreaNormal(corners), size = Vector3.Abs(normal);
        int axis = size.X > size.Y && size.X > size.Z ? 0 : size.Y > size.Z ? 1 : 2;
        var (u, v) = normal[axis] < 0 ? ((axis + 2) % 3, (axis + 1) % 3) : ((axis + 1) % 3, (axis + 2) % 3);
        for (int i = 0; i < count; i++)
        {
            points[i] = (corners[i][u], corners[i][v]);
            next[i] = i + 1 == count ? 0 : i + 1;
            previous[i] = (i == 0 ? count : i) - 1;
        }
    }

    private bool IsEar(int b, ref long steps)
    {
        int a = previous[b], c = next[b];
        double turn = Turn(a, b, c);
        steps--;
        if (!(turn > 0))
        {
            return turn == 0;
        }

        steps -= reflex.Count;
        foreach (int p in reflex)
        {
            // A polygon with a hole visits the ends of the bridge twice, and those twins do not block the ear.
            if (next[p] >= 0 && Turn(a, b, p) >= 0 && Turn(b, c, p) >= 0 && Turn(c, a, p) >= 0
                && points[p] != points[a] && points[p] != points[b] && points[p] != points[c])
            {
                return false;
            }
        }

        return true;
    }

    private double Turn(int a, int b, int c) =>
        (points[b].X - points[a].X) * (points[c].Y - points[a].Y) - (points[b].Y - points[a].Y) * (points[c].X - points[a].X);
}

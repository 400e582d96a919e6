using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster;

/// <summary>The box around those of some points that are finite.</summary>
internal struct FiniteBox()
{
    private Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;

    /// <summary>Both are zero if there is no such point.</summary>
    public readonly (Vector3 Min, Vector3 Max) Corners => min.X <= max.X ? (min, max) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector3 point)
    {
        // Nearly every point is well inside the box so far, which is quicker to see than to widen it.
        bool isInside = Vector3.GreaterThanAll(point, min) && Vector3.LessThanAll(point, max);
        if (!isInside && point - point == Vector3.Zero)
        {
            min = Vector3.Min(min, point);
            max = Vector3.Max(max, point);
        }
    }
}

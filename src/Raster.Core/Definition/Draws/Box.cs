using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Draws;

/// <summary>The box around a cluster's positions. It holds NaN if one of them does.</summary>
internal readonly record struct Box(Vector3 Min, Vector3 Max)
{
    /// <summary>The least and greatest of some floats, whose number is a multiple of four.</summary>
    public static (float Min, float Max) RangeOf(ReadOnlySpan<int> stream)
    {
        Vector4 least = Vector4.PositiveInfinity, greatest = Vector4.NegativeInfinity;
        foreach (var values in MemoryMarshal.Cast<int, Vector4>(stream))
        {
            least = Vector4.Min(least, values);
            greatest = Vector4.Max(greatest, values);
        }

        return (
            Math.Min(Math.Min(least.X, least.Y), Math.Min(least.Z, least.W)),
            Math.Max(Math.Max(greatest.X, greatest.Y), Math.Max(greatest.Z, greatest.W)));
    }
}

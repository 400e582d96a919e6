using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>Random sizes and places.</summary>
internal static class Chance
{
    public static float Between(this Random random, float low, float high) => low + (high - low) * random.NextSingle();

    /// <summary>A point in the box from <c>-reach</c> to <c>reach</c>.</summary>
    public static Vector3 Within(this Random random, Vector3 reach) =>
        reach * new Vector3(random.Between(-1, 1), random.Between(-1, 1), random.Between(-1, 1));
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>
/// The inverse cosine transform of JPEG and DWA, as a weighted sum of 64 patterns. Most weights are zero, so that is about as
/// quick as a factored transform.
/// </summary>
internal static class CosinePatterns
{
    public const int Side = 8, Area = Side * Side;

    /// <summary>In the zigzag order of their weights.</summary>
    private static readonly float[] Patterns = MakePatterns();

    /// <summary>Sets a square to the first pattern, which is flat.</summary>
    public static void Start(Span<float> square, float weight) => square.Fill(weight / Side);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<float> square, int index, float weight)
    {
        var sums = MemoryMarshal.Cast<float, Vector4>(square);
        var pattern = MemoryMarshal.Cast<float, Vector4>(Patterns.AsSpan(Area * index, Area));
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += pattern[i] * weight;
        }
    }

    private static float[] MakePatterns()
    {
        // The zigzag takes one diagonal after another, and turns round on each.
        var zigzag = Enumerable.Range(0, Area).Select(i => (Across: i % Side, Down: i / Side))
            .OrderBy(waves => waves.Across + waves.Down)
            .ThenBy(waves => (waves.Across + waves.Down) % 2 == 0 ? waves.Across : waves.Down);
        return
        [
            .. zigzag.SelectMany(waves =>
                Enumerable.Range(0, Area).Select(i => (float)(Wave(waves.Across, i % Side) * Wave(waves.Down, i / Side)))),
        ];

        static double Wave(int halves, int at) =>
            halves == 0 ? Math.Sqrt(1.0 / Side) : ExactMath.Cos((2 * at + 1) * halves * Math.PI / (2 * Side)) / 2;
    }
}

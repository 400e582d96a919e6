using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Textures;

/// <summary>A 64-bit hash that tells whether texels have changed, at about the speed of reading them.</summary>
internal static class Fingerprint
{
    private const int WordsPerStep = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Of(ReadOnlySpan<int> words)
    {
        // Four chains, so that their multiplications overlap.
        ulong a = 1, b = 2, c = 3, d = 4;
        for (; words.Length >= WordsPerStep; words = words[WordsPerStep..])
        {
            var pairs = MemoryMarshal.Cast<int, ulong>(words[..WordsPerStep]);
            a = Mix(a, pairs[0]);
            b = Mix(b, pairs[1]);
            c = Mix(c, pairs[2]);
            d = Mix(d, pairs[3]);
        }

        foreach (int word in words)
        {
            a = Mix(a, (uint)word);
        }

        return Mix(Mix(Mix(Mix(0, a), b), c), d);
    }

    /// <summary>Each step can be undone, so a change to one word always shows. The rotation spreads the high bits downward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong word) =>
        BitOperations.RotateLeft((hash ^ word) * 0x9E3779B97F4A7C15, 31) * 0xD6E8FEB86659FD93;
}

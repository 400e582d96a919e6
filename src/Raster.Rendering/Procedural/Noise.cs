using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>Noise that repeats every 1 in u and v.</summary>
internal static class Noise
{
    /// <summary>A number from 0 up to 1 that depends on nothing but the arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Random(int x, int y, int seed)
    {
        uint bits = (uint)x * 0x9E3779B1 + (uint)y * 0x85EBCA77 + (uint)seed * 0xC2B2AE3D + 0x27D4EB2F;
        bits = (bits ^ bits >> 16) * 0x7FEB352D;
        bits = (bits ^ bits >> 15) * 0x846CA68B;
        return (bits >> 8) / 16_777_216f;
    }

    /// <summary>
    /// Octaves of gradient noise, each twice as fine and half as strong as the last: about 0 to 1, with a mean of 0.5.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Fractal(float u, float v, int cells, int octaves, int seed)
    {
        (u, v) = (u - MathF.Floor(u), v - MathF.Floor(v));
        float sum = 0, strength = 0.85f;
        for (int octave = 0; octave < octaves; octave++, cells *= 2, strength /= 2)
        {
            int x = (int)(u * cells), y = (int)(v * cells), salt = seed * 64 + octave * 2;
            float dx = u * cells - x, dy = v * cells - y;
            int x0 = x % cells, x1 = (x + 1) % cells, y0 = y % cells, y1 = (y + 1) % cells;
            float below = Fade(Slope(x0, y0, salt, dx, dy), Slope(x1, y0, salt, dx - 1, dy), dx);
            float above = Fade(Slope(x0, y1, salt, dx, dy - 1), Slope(x1, y1, salt, dx - 1, dy - 1), dx);
            sum += strength * Fade(below, above, dy);
        }

        return 0.5f + sum;
    }

    /// <summary>The distances, in cells, to the nearest two of a set of scattered points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (float Nearest, float Second) Cellular(float u, float v, int cells, int seed)
    {
        (u, v) = (Canvas.Frac(u) * cells, Canvas.Frac(v) * cells);
        float nearest = 9, second = 9;
        for (int i = 0; i < 9; i++)
        {
            int x = (int)u + i % 3 - 1, y = (int)v + i / 3 - 1, column = (x + cells) % cells, row = (y + cells) % cells;
            float distance = Canvas.Length(
                x + 0.1f + 0.8f * Random(column, row, 2 * seed) - u, y + 0.1f + 0.8f * Random(column, row, 2 * seed + 1) - v);
            (nearest, second) = (Math.Min(nearest, distance), Math.Min(second, Math.Max(nearest, distance)));
        }

        return (nearest, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Slope(int x, int y, int seed, float dx, float dy) =>
        (2 * Random(x, y, seed) - 1) * dx + (2 * Random(x, y, seed + 1) - 1) * dy;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Fade(float a, float b, float t) => a + (b - a) * (t * t * t * (t * (6 * t - 15) + 10));
}

namespace Raster.Geometry;

/// <summary>
/// Takes clip space to the screen. A vertex record is four words (x and y in 1/256 pixel, whole numbers held as floats;
/// the depth; 1 / w), followed by the varyings.
/// </summary>
internal readonly record struct Projection(float ScaleX, float ScaleY, float CenterX, float CenterY)
{
    public const int SubpixelBits = 8, Subpixels = 1 << SubpixelBits, HeaderWords = 4;

    /// <summary>How far from the viewport's centre geometry is cut. Differences of such coordinates are exact in a float.</summary>
    public const float GuardBand = 24_576 * Subpixels;

    /// <summary>A vertex within this needs no clipping. The margin absorbs rounding, so neighbours agree on shared edges.</summary>
    public const float SafeBand = 24_000 * Subpixels;

    public static Projection Of(PixelRect viewport) => new(
        viewport.Width * (Subpixels / 2),
        viewport.Height * (-Subpixels / 2),
        viewport.X * Subpixels + viewport.Width * (Subpixels / 2),
        viewport.Y * Subpixels + viewport.Height * (Subpixels / 2));

    /// <summary>Replaces the clip-space position at the start of a vertex. False if it has no place on the screen.</summary>
    public bool Apply(Span<float> vertex)
    {
        float inverseW = 1 / vertex[3];
        float x = MathF.Round(vertex[0] * inverseW * ScaleX), y = MathF.Round(vertex[1] * inverseW * ScaleY);
        vertex[0] = Math.Clamp(x, -GuardBand, GuardBand) + CenterX;
        vertex[1] = Math.Clamp(y, -GuardBand, GuardBand) + CenterY;
        vertex[2] = Math.Clamp(MathF.FusedMultiplyAdd(vertex[2] * inverseW, 0.5f, 0.5f), -1, 2);
        vertex[3] = inverseW;
        return inverseW is > 0 and < float.PositiveInfinity && float.IsFinite(x + y);
    }
}

namespace Raster.Scenes;

/// <summary>Converts YCbCr to RGB with a file's own weights and ranges, as section 21 of TIFF 6.0 defines them.</summary>
internal sealed class TiffYCbCr
{
    private readonly float[] weights, lumas, blues, reds;

    public TiffYCbCr(TiffDirectory fields)
    {
        weights = fields.Fractions(TiffTag.YCbCrCoefficients, [0.299f, 0.587f, 0.114f]);
        float[] ranges = fields.Fractions(TiffTag.ReferenceBlackWhite, [0, 255, 128, 255, 128, 255]);
        lumas = Levels(ranges[0], ranges[1], 255);
        blues = Levels(ranges[2], ranges[3], 127);
        reds = Levels(ranges[4], ranges[5], 127);

        float[] Levels(float black, float white, int full) => full / (white - black) is var scale && float.IsFinite(scale)
            ? [.. Enumerable.Range(0, 256).Select(code => code * scale - scale * black)]
            : throw fields.Corrupt(TiffTag.ReferenceBlackWhite, "has an empty range");
    }

    public uint ToTexel(ReadOnlySpan<uint> pixel)
    {
        float luma = lumas[pixel[0]];
        float blue = blues[pixel[1]];
        float red = reds[pixel[2]];
        float green = (1 - weights[2] - weights[0]) / weights[1] * luma + GreenOf(weights[0]) * red + GreenOf(weights[2]) * blue;
        return Samples.Pack(Round(luma + red * (2 - 2 * weights[0])), Round(green), Round(luma + blue * (2 - 2 * weights[2])));
    }

    private static byte Round(float value) => (byte)Math.Clamp((int)MathF.Round(value), 0, 255);

    /// <summary>How much green a step of chroma displaces, at a constant luma.</summary>
    private float GreenOf(float weight) => 2 * weight * (weight - 1) / weights[1];
}

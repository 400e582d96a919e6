using System.Globalization;
using System.Numerics;
using Raster.Textures;

namespace Raster;

/// <summary>
/// How far two pictures are apart, in 8-bit levels. A pixel's error is the largest difference among its four channels, as they
/// are stored. Floats count 255 levels to 1, and are neither clamped nor rounded unless the other picture has 8 bits.
/// </summary>
public sealed class PictureDifference
{
    private const double FullScale = 255;

    private static readonly Vector4 Tolerated = new(0.1f, 0.4f, 1, 1);

    private PictureDifference(Texture picture) => Picture = picture;

    /// <summary>The mean of all the pixels' errors.</summary>
    public double MeanError { get; private set; }

    /// <summary>The largest error of any pixel.</summary>
    public double MaxError { get; private set; }

    /// <summary>The number of pixels whose error is above the tolerance. With none, the pictures match.</summary>
    public int DifferentPixels { get; private set; }

    /// <summary>
    /// Where they differ: from yellow to red as the error grows, and blue where it is within the tolerance. Equal pixels show the
    /// first picture in dim grey.
    /// </summary>
    public Texture Picture { get; }

    /// <summary>
    /// Compares two 2D textures of one size. A NaN or an infinity matches only its like; against anything else it counts
    /// 255 levels and is beyond every tolerance.
    /// </summary>
    /// <param name="expected">One picture.</param>
    /// <param name="actual">The other.</param>
    /// <param name="tolerance">The largest error, in 8-bit levels, of a pixel that is not counted as different.</param>
    /// <exception cref="ArgumentException">Their sizes differ, or one is a cube.</exception>
    public static PictureDifference Between(Texture expected, Texture actual, double tolerance = 0)
    {
        Check(expected, actual, tolerance);
        var difference = new PictureDifference(new Texture(expected.Width, expected.Height));
        var rounding = Texels.IsEightBit(expected.Format) ? expected.Format : actual.Format;
        double scale = Texels.IsEightBit(rounding) ? 1 : FullScale;
        double total = 0;
        for (int y = 0; y < expected.Height; y++)
        {
            for (int x = 0; x < expected.Width; x++)
            {
                var first = Stored(expected, x, y, rounding);
                double error = Distance(first, Stored(actual, x, y, rounding));
                bool isBeyond = double.IsInfinity(error) || error * scale > tolerance;
                double levels = double.IsInfinity(error) ? FullScale : error * scale;

                total += levels;
                difference.MaxError = Math.Max(difference.MaxError, levels);
                difference.DifferentPixels += isBeyond ? 1 : 0;
                difference.Picture.SetPixel(x, y, isBeyond ? Hot(levels) : levels > 0 ? Tolerated : Dimmed(first, scale));
            }
        }

        difference.MeanError = total / ((double)expected.Width * expected.Height);
        return difference;
    }

    /// <summary>The figures in a line, such as a failed test might show.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture,
        $"{DifferentPixels:N0} of {Picture.Width * Picture.Height:N0} pixels differ; "
        + $"the largest error is {MaxError:G6} and the mean is {MeanError:G4}, in 8-bit levels");

    private static void Check(Texture expected, Texture actual, double tolerance)
    {
        ArgumentNullException.ThrowIfNull(expected);
        ArgumentNullException.ThrowIfNull(actual);
        expected.ThrowIfAwaitingFirstPass();
        actual.ThrowIfAwaitingFirstPass();
        if (double.IsNaN(tolerance) || tolerance < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "The tolerance must be 0 or more.");
        }

        if (expected.IsCube || actual.IsCube)
        {
            throw new ArgumentException("A cube texture has six images; take one with Extract.");
        }

        if ((expected.Width, expected.Height) != (actual.Width, actual.Height))
        {
            throw new ArgumentException(
                $"The pictures' sizes differ: {expected.Width}x{expected.Height} and {actual.Width}x{actual.Height}.");
        }
    }

    /// <summary>A pixel as four numbers from 0 to 255 if <paramref name="rounding"/> has 8 bits, and else as floats.</summary>
    private static Vector4 Stored(Texture picture, int x, int y, PixelFormat rounding)
    {
        if (Texels.IsEightBit(picture.Format))
        {
            return BytesOf(picture.TopLevel[y * picture.Width + x]);
        }

        // One channel is grey, as it is in a file.
        var color = picture.GetPixel(x, y);
        color = picture.Format == PixelFormat.Float ? new Vector4(color.X, color.X, color.X, 1) : color;

        // Rounding would turn a NaN into an innocent 0.
        if (!Texels.IsEightBit(rounding) || !Vector4.AllWhereAllBitsSet(Vector4.IsFinite(color)))
        {
            return color;
        }

        Span<int> word = [0];
        Texels.Encode(rounding, color, word);
        return BytesOf(word[0]);
    }

    private static Vector4 BytesOf(int word) => new(word & 255, word >> 8 & 255, word >> 16 & 255, word >>> 24);

    /// <summary>The largest difference of a channel, which is infinite if there is no measuring it.</summary>
    private static double Distance(Vector4 first, Vector4 second)
    {
        double largest = 0;
        for (int channel = 0; channel < 4; channel++)
        {
            // Unlike ==, Equals takes one NaN for another.
            double gap = first[channel].Equals(second[channel]) ? 0 : Math.Abs((double)first[channel] - second[channel]);
            largest = Math.Max(largest, double.IsNaN(gap) ? double.PositiveInfinity : gap);
        }

        return largest;
    }

    /// <summary>The root spreads out the small errors, which are the common ones.</summary>
    private static Vector4 Hot(double levels) => new(1, (float)(1 - Math.Sqrt(Math.Min(levels / FullScale, 1))), 0, 1);

    private static Vector4 Dimmed(Vector4 stored, double scale)
    {
        float grey = (float)Math.Min((stored.X + stored.Y + stored.Z) / 3 * scale / FullScale, 1);
        return new(new Vector3(0.3f * grey), 1);
    }
}

using System.Numerics;

namespace Raster.Scenes;

/// <summary>
/// A calibrated pinhole camera with no distortion. A point (X, Y, Z) in its OpenCV axes is seen at column
/// <c>(Fx X + Skew Y) / Z + Cx</c> and row <c>Fy Y / Z + Cy</c>, counted from the top left.
/// </summary>
public sealed class CameraIntrinsics
{
    /// <summary>Takes the camera matrix's numbers, in pixels, and the size of the pictures that they were measured in.</summary>
    public CameraIntrinsics(double fx, double fy, double cx, double cy, int width, int height)
    {
        Fx = Require.Positive(fx, nameof(fx));
        Fy = Require.Positive(fy, nameof(fy));
        Cx = Require.Finite(cx, nameof(cx));
        Cy = Require.Finite(cy, nameof(cy));
        Width = Require.InRange(width, 1, int.MaxValue, nameof(width));
        Height = Require.InRange(height, 1, int.MaxValue, nameof(height));
    }

    /// <summary>The focal length in pixel widths.</summary>
    public double Fx { get; }

    /// <summary>The focal length in pixel heights.</summary>
    public double Fy { get; }

    /// <summary>The column of the principal point.</summary>
    public double Cx { get; }

    /// <summary>The row of the principal point.</summary>
    public double Cy { get; }

    /// <summary>The calibration's width. A picture of another size but the same shape shows the same view, resized.</summary>
    public int Width { get; }

    /// <summary>The calibration's height.</summary>
    public int Height { get; }

    /// <summary>The camera matrix's second number, which is nearly always 0.</summary>
    public double Skew { get; init => field = Require.Finite(value); }

    /// <summary>Where the first pixel's centre is: 0 as in OpenCV, the default, or 0.5 as in COLMAP and nerfstudio.</summary>
    public double PixelCenter { get; init => field = Require.InRange(value, 0, 1); }

    /// <summary>The principal point's distances from the picture's left and top edges.</summary>
    private (double Left, double Top) FromEdges => (Cx - PixelCenter + 0.5, Cy - PixelCenter + 0.5);

    /// <summary>View to clip, with no depth row yet. View space's y and z are OpenCV's negated.</summary>
    internal Matrix4x4 ToClip() => new()
    {
        M11 = (float)(2 * Fx / Width),
        M21 = (float)(0 - 2 * Skew / Width),
        M31 = (float)(1 - 2 * FromEdges.Left / Width),
        M22 = (float)(2 * Fy / Height),
        M32 = (float)(2 * FromEdges.Top / Height - 1),
        M34 = -1,
    };

    /// <summary>Why a picture of this size would be stretched; null if it has the right shape, to the pixel.</summary>
    internal string? Misfit(int width, int height) =>
        Math.Abs((long)width * Height - (long)height * Width) < (long)Width + Height
            ? null
            : $"the intrinsics are for {Width}x{Height} pixels, and a picture of {width}x{height} has another shape; "
                + "use their size or a multiple of it";
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;

namespace Raster.Tiles;

/// <summary>Where a cluster can end up: no sample outside the pixels is covered, and none at less than the depth.</summary>
internal readonly record struct ScreenBounds(PixelRect Pixels, float Depth)
{
    // Of a quotient and what follows it, with plenty to spare.
    private const float DivisionError = 1f / (1 << 20);

    /// <summary>
    /// Null if the box may need clipping. A projection's extremes over a box are at its corners, so each is tried with the most that
    /// rounding can add. Every test is written to fail on NaN.
    /// </summary>
    public static ScreenBounds? Of(in Box box, ReadOnlySpan<AffineForm> clip, float relativeError, in DrawCall draw)
    {
        var size = new Vector4(Vector3.Max(Vector3.Abs(box.Min), Vector3.Abs(box.Max)), 1) * relativeError;
        Corners x = new(clip[0], box, size), y = new(clip[1], box, size), z = new(clip[2], box, size), w = new(clip[3], box, size);

        // All that is behind the near plane is dropped.
        if (Vector4.LessThanAll(Vector4.Max(z.Front + w.Front, z.Back + w.Back), new Vector4(-2 * (z.Error + w.Error))))
        {
            return default(ScreenBounds);
        }

        if (!Vector4.GreaterThanAll(Vector4.Min(w.Front, w.Back), new Vector4(2 * w.Error + 1e-30f)))
        {
            return null;
        }

        // Take each axis to the screen. Its y runs down.
        var projection = Projection.Of(draw.Viewport);
        var across = x.Divide(w) * projection.ScaleX;
        var down = y.Divide(w) * projection.ScaleY;
        var depth = z.Divide(w);
        var extremes = Vector4.Abs(new Vector4(across.X, across.Y, down.X, down.Y));
        if (!(depth.X > -1 && depth.Y < 1 && Vector4.LessThanAll(extremes, new Vector4(Projection.SafeBand))))
        {
            return null;
        }

        // A quarter of a pixel to spare covers the snapping.
        const int Spare = Projection.Subpixels / 4;
        int left = Pixel(across.X + projection.CenterX - Spare), right = Pixel(across.Y + projection.CenterX + Spare);
        int top = Pixel(down.Y + projection.CenterY - Spare), bottom = Pixel(down.X + projection.CenterY + Spare);
        float floor = DepthPlane.FloorOf(depth.X * 0.5f + 0.5f - DivisionError, depth.Y * 0.5f + 0.5f + DivisionError);
        return new ScreenBounds(new PixelRect(left, top, right - left + 1, bottom - top + 1).Intersect(draw.Bounds), floor);

        static int Pixel(float position) => (int)position >> Projection.SubpixelBits;
    }

    /// <summary>One component at a box's eight corners, and how far a shaded vertex may be from the exact value.</summary>
    private readonly struct Corners
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Corners(in AffineForm form, in Box box, Vector4 size)
        {
            var flat = new Vector4(box.Min.X, box.Max.X, box.Min.X, box.Max.X) * form.Weights.X
                + new Vector4(box.Min.Y, box.Min.Y, box.Max.Y, box.Max.Y) * form.Weights.Y;
            Front = flat + new Vector4(box.Min.Z * form.Weights.Z + form.Weights.W);
            Back = flat + new Vector4(box.Max.Z * form.Weights.Z + form.Weights.W);
            var errors = form.Sizes * size;
            Error = errors.X + errors.Y + errors.Z + errors.W;
        }

        public Vector4 Front { get; }

        public Vector4 Back { get; }

        public float Error { get; }

        /// <summary>The least and greatest quotient.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector2 Divide(in Corners w)
        {
            Vector4 front = Front / w.Front, back = Back / w.Back;
            Vector4 frontError = ErrorOf(front, w.Front, w.Error), backError = ErrorOf(back, w.Back, w.Error);
            var least = Vector4.Min(front - frontError, back - backError);
            var greatest = Vector4.Max(front + frontError, back + backError);
            return new Vector2(
                Math.Min(Math.Min(least.X, least.Y), Math.Min(least.Z, least.W)),
                Math.Max(Math.Max(greatest.X, greatest.Y), Math.Max(greatest.Z, greatest.W)));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector4 ErrorOf(Vector4 quotient, Vector4 w, float errorOfW)
        {
            var size = Vector4.Abs(quotient);
            var fromOperands = (new Vector4(Error) + size * errorOfW) / (w - new Vector4(errorOfW));
            return fromOperands + size * DivisionError;
        }
    }
}

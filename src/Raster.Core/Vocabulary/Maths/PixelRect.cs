using System.Runtime.CompilerServices;

namespace Raster;

/// <summary>A rectangle of pixels, counted from the image's top left.</summary>
/// <param name="X">The left column.</param>
/// <param name="Y">The top row.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Height">The number of rows.</param>
public readonly record struct PixelRect(int X, int Y, int Width, int Height)
{
    /// <summary>The column just past the rectangle.</summary>
    public int Right => X + Width;

    /// <summary>The row just below the rectangle.</summary>
    public int Bottom => Y + Height;

    /// <summary>Whether it holds no pixel.</summary>
    public bool IsEmpty => Width <= 0 || Height <= 0;

    /// <summary>Whether it holds this pixel.</summary>
    public bool Contains(int x, int y) => x >= X && y >= Y && x < Right && y < Bottom;

    /// <summary>The pixels that are in both rectangles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PixelRect Intersect(PixelRect other)
    {
        int left = Math.Max(X, other.X), top = Math.Max(Y, other.Y);
        long right = Math.Min((long)X + Width, (long)other.X + other.Width);
        long bottom = Math.Min((long)Y + Height, (long)other.Y + other.Height);
        return right > left && bottom > top ? new PixelRect(left, top, (int)(right - left), (int)(bottom - top)) : default;
    }
}

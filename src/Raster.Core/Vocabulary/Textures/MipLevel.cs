namespace Raster.Textures;

/// <summary>
/// Where a level's texels are in <see cref="Texture.Storage"/>. Rows are stored top first but a 2D texture's v runs upward, so
/// its origin is in the last row and its stride is negative. A cube's faces follow one another, each with a one-texel border.
/// </summary>
internal readonly record struct MipLevel(int Origin, int Width, int Height, int Stride)
{
    public const int Words = 4;

    public static MipLevel Place(ref long end, int width, int height, int texelWords, bool isCube)
    {
        long start = end;
        int stride = (isCube ? width + 2 : width) * texelWords;
        end += (long)stride * (isCube ? 6 * (height + 2) : height);
        return isCube
            ? new((int)(start + stride + texelWords), width, height, stride)
            : new((int)(end - stride), width, height, -stride);
    }

    public int IndexOf(int x, int y, int face, int texelWords) => Origin + (face * (Height + 2) + y) * Stride + x * texelWords;
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Textures;

/// <summary>Converts a row of texels to the four bytes a pixel that bitmaps hold.</summary>
internal static class ByteRows
{
    private const int RedAndBlue = 0x00FF00FF, Alpha = 255 << 24;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convert(PixelFormat format, ReadOnlySpan<int> texels, Span<int> row, ChannelOrder order, bool opaque)
    {
        if (Texels.IsEightBit(format))
        {
            texels.CopyTo(row);
        }
        else
        {
            RoundFloats(format, texels, row);
        }

        if (order == ChannelOrder.Rgba && !opaque)
        {
            return;
        }

        // Red and blue are half a word apart, so turning them round by 16 bits swaps them.
        int turn = order == ChannelOrder.Bgra ? 16 : 0;
        int alpha = opaque ? Alpha : 0;
        foreach (ref int pixel in row)
        {
            pixel = int.RotateLeft(pixel & RedAndBlue, turn) | (pixel & ~RedAndBlue) | alpha;
        }
    }

    private static void RoundFloats(PixelFormat format, ReadOnlySpan<int> texels, Span<int> row)
    {
        for (int x = 0; x < row.Length; x++)
        {
            var color = Texels.Decode(format, texels[(x * Texels.Words(format))..]);
            Texels.Encode(PixelFormat.Rgba8, format == PixelFormat.Float ? new Vector4(new Vector3(color.X), 1) : color, row[x..]);
        }
    }
}

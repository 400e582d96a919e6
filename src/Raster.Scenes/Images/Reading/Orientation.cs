using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Turns an image whose rows were not stored from the top and from the left. It may do so in place.</summary>
internal static class Orientation
{
    /// <summary>By TIFF's numbers, of which 1 leaves it as it is.</summary>
    public static Texture Apply(Texture stored, int orientation) =>
        Apply(stored, swapAxes: orientation is >= 5 and <= 8, fromRight: orientation is 2 or 3 or 6 or 7,
            fromBottom: orientation is 3 or 4 or 7 or 8);

    /// <summary>
    /// The stored rows are columns if the axes are swapped. The two flags say in which corner the first texel goes.
    /// </summary>
    public static Texture Apply(Texture stored, bool swapAxes, bool fromRight, bool fromBottom)
    {
        if (!swapAxes && !fromRight)
        {
            if (fromBottom)
            {
                ReverseRows(stored);
            }

            return stored;
        }

        var turned = swapAxes
            ? new Texture(stored.Height, stored.Width, stored.Format)
            : new Texture(stored.Width, stored.Height, stored.Format);
        if (stored.Format == PixelFormat.RgbaFloat)
        {
            Copy(MemoryMarshal.Cast<float, Vector4>(stored.Floats), MemoryMarshal.Cast<float, Vector4>(turned.Floats));
        }
        else if (stored.Format == PixelFormat.Float)
        {
            Copy(stored.Floats, turned.Floats);
        }
        else
        {
            Copy(MemoryMarshal.Cast<byte, uint>(stored.Bytes), MemoryMarshal.Cast<byte, uint>(turned.Bytes));
        }

        return turned;

        void Copy<T>(Span<T> from, Span<T> to)
        {
            for (int y = 0; y < turned.Height; y++)
            {
                int down = fromBottom ? turned.Height - 1 - y : y;
                for (int x = 0; x < turned.Width; x++)
                {
                    int across = fromRight ? turned.Width - 1 - x : x;
                    to[y * turned.Width + x] = from[swapAxes ? across * stored.Width + down : down * stored.Width + across];
                }
            }
        }
    }

    private static void ReverseRows(Texture image)
    {
        int[] spare = new int[image.Row(0, 0, 0).Length];
        for (int top = 0, bottom = image.Height - 1; top < bottom; top++, bottom--)
        {
            image.Row(0, 0, top).CopyTo(spare);
            image.Row(0, 0, bottom).CopyTo(image.Row(0, 0, top));
            spare.CopyTo(image.Row(0, 0, bottom));
        }
    }
}

using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>The LZW compression of GIF and TIFF.</summary>
internal static class Lzw
{
    /// <summary>The most bytes that one byte can stand for: a string as long as the table, in twelve bits.</summary>
    public const int BestRatio = TableSize * 8 / WidestCode;

    private const int WidestCode = 12, TableSize = 1 << WidestCode;

    /// <summary>Fills the output, and says whether the codes made sense and lasted.</summary>
    /// <param name="packed">The codes.</param>
    /// <param name="output">Their bytes.</param>
    /// <param name="valueBits">The bits of one value, which is one fewer than a code starts with.</param>
    /// <param name="tiffOrder">Whether the highest bit comes first, and codes widen one step early, as in TIFF 6.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Expand(ReadOnlySpan<byte> packed, Span<byte> output, int valueBits, bool tiffOrder)
    {
        // Every string of the table has been written already, so an entry is a place in the output.
        Span<int> starts = stackalloc int[TableSize];
        Span<short> lengths = stackalloc short[TableSize];
        int clear = 1 << valueBits;
        int end = clear + 1;
        int last = end;
        int width = valueBits + 1;
        int waiting = 0, waitingBits = 0, read = 0;
        for (int written = 0; written < output.Length;)
        {
            for (; waitingBits < width; waitingBits += 8)
            {
                if (read == packed.Length)
                {
                    return false;
                }

                waiting = tiffOrder ? waiting << 8 | packed[read++] : waiting | packed[read++] << waitingBits;
            }

            waitingBits -= width;
            int code = (tiffOrder ? waiting >> waitingBits : waiting) & ((1 << width) - 1);
            waiting = tiffOrder ? waiting : waiting >> width;
            if (code == clear)
            {
                last = end;
                width = valueBits + 1;
                continue;
            }

            if (code == end || code > last)
            {
                return false;
            }

            int length = code < clear ? 1 : Math.Min(lengths[code], output.Length - written);
            if (code < clear)
            {
                output[written] = (byte)code;
            }
            else
            {
                // The newest entry ends with its own first byte, which is only there once the rest is copied.
                output.Slice(starts[code], length - 1).CopyTo(output[written..]);
                output[written + length - 1] = output[starts[code] + length - 1];
            }

            // The next entry is this string and whichever byte follows it.
            if (last < TableSize - 1)
            {
                starts[++last] = written;
                lengths[last] = (short)(length + 1);
                width += last + (tiffOrder ? 1 : 0) >= 1 << width && width < WidestCode ? 1 : 0;
            }

            written += length;
        }

        return true;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>OpenEXR's PIZ: the 16-bit words in use are renumbered, put through a Haar wavelet, and Huffman-coded.</summary>
internal static class ExrPiz
{
    private const int WordValues = 1 << 16;

    public static void Expand(ByteReader packed, ExrBlock block)
    {
        var used = ReadUsedWords(ref packed);
        var words = MemoryMarshal.Cast<byte, ushort>(block.Planes.AsSpan());
        ExrHuffman.Decode(packed.Part(packed.Int32()), words);

        // Sums and differences of 14-bit numbers fit a word; larger ones have to wrap.
        bool wraps = used.Count > 1 << 14;
        for (int i = 0; i < block.Channels.Count; i++)
        {
            // The two words of a 32-bit sample are transformed apart.
            var plane = MemoryMarshal.Cast<byte, ushort>(block.Plane(i));
            int stride = block.Channels[i].SampleBytes / 2;
            for (int word = 0; word < stride && !plane.IsEmpty; word++)
            {
                UndoWavelet(plane[word..], block.Width(i), block.Height(i), stride, wraps);
            }
        }

        foreach (ref ushort word in words)
        {
            word = word < used.Count ? used[word] : throw packed.Error("the PIZ-compressed pixels are corrupt");
        }
    }

    /// <summary>Reads a bit for each word, without the empty bytes at either end. Zero always counts as used.</summary>
    private static List<ushort> ReadUsedWords(ref ByteReader packed)
    {
        int firstByte = packed.UInt16();
        int lastByte = packed.UInt16();
        if (lastByte >= WordValues / 8)
        {
            throw packed.Error("the PIZ-compressed pixels are corrupt");
        }

        var bitmap = packed.Take(Math.Max(lastByte - firstByte + 1, 0));
        List<ushort> used = [0];
        for (int bit = firstByte == 0 ? 1 : 0; bit < 8 * bitmap.Length; bit++)
        {
            if ((bitmap[bit >> 3] >> (bit & 7) & 1) != 0)
            {
                used.Add((ushort)(8 * firstByte + bit));
            }
        }

        return used;
    }

    /// <summary>
    /// From the coarsest level to the finest, each square of four words is undone down its columns and along its rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UndoWavelet(Span<ushort> plane, int width, int height, int stride, bool wraps)
    {
        for (int step = (1 << int.Log2(Math.Min(width, height))) / 2; step > 0; step /= 2)
        {
            int right = step * stride;
            int down = step * stride * width;
            for (int y = 0; y + step <= height; y += 2 * step)
            {
                // A square at an edge may have only one column or one row.
                bool twoRows = y + 2 * step <= height;
                for (int x = 0; x + step <= width; x += 2 * step)
                {
                    bool twoColumns = x + 2 * step <= width;
                    int at = (y * width + x) * stride;
                    if (twoRows)
                    {
                        UndoPair(ref plane[at], ref plane[at + down], wraps);
                    }

                    if (twoRows && twoColumns)
                    {
                        UndoPair(ref plane[at + right], ref plane[at + right + down], wraps);
                        UndoPair(ref plane[at + down], ref plane[at + right + down], wraps);
                    }

                    if (twoColumns)
                    {
                        UndoPair(ref plane[at], ref plane[at + right], wraps);
                    }
                }
            }
        }
    }

    /// <summary>Turns a mean and a difference back into the two numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UndoPair(ref ushort first, ref ushort second, bool wraps)
    {
        int difference = wraps ? second : (short)second;
        int lower = first - (difference >> 1);
        first = (ushort)(lower + difference - (wraps ? 0x8000 : 0));
        second = (ushort)lower;
    }
}

namespace Raster.Scenes;

/// <summary>OpenEXR's RLE and ZIP compression, which know nothing of samples. DWA borrows their steps.</summary>
internal static class ExrBytes
{
    public const int BestRunRatio = 64;

    public static void ExpandRle(ByteReader packed, ExrBlock block)
    {
        ExpandRuns(packed, block.Planes);
        block.FillByLine(FromDifferences(block.Planes));
    }

    public static void ExpandZip(ByteReader packed, ExrBlock block)
    {
        Zlib.Inflate(packed, block.Planes);
        block.FillByLine(FromDifferences(block.Planes));
    }

    /// <summary>
    /// A negative count is followed by that many bytes; any other, by a byte that comes once more than it says.
    /// </summary>
    public static void ExpandRuns(ByteReader packed, Span<byte> output)
    {
        while (!output.IsEmpty)
        {
            int code = (sbyte)packed.Byte();
            int count = code < 0 ? -code : code + 1;
            if (count > output.Length)
            {
                throw packed.Error("the pixels are corrupt: a run does not fit its block");
            }

            if (code < 0)
            {
                packed.Take(count).CopyTo(output);
            }
            else
            {
                output[..count].Fill(packed.Byte());
            }

            output = output[count..];
        }
    }

    /// <summary>The even bytes are stored first and then the odd, each as 128 more than the step from the one before.</summary>
    public static byte[] FromDifferences(ReadOnlySpan<byte> differences)
    {
        byte[] bytes = new byte[differences.Length];
        byte value = 128;
        int next = 0;
        for (int parity = 0; parity < 2; parity++)
        {
            for (int i = parity; i < bytes.Length; i += 2)
            {
                value += (byte)(differences[next++] - 128);
                bytes[i] = value;
            }
        }

        return bytes;
    }
}

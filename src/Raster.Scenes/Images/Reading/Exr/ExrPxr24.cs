namespace Raster.Scenes;

/// <summary>OpenEXR's PXR24: each row as differences, split by byte with the highest first, and deflated.</summary>
internal static class ExrPxr24
{
    public static void Expand(ByteReader packed, ExrBlock block)
    {
        byte[] inflated = new byte[Enumerable.Range(0, block.Channels.Count)
            .Sum(i => block.Width(i) * block.Height(i) * KeptBytes(block.Channels[i]))];
        Zlib.Inflate(packed, inflated);
        int start = 0;
        foreach (var (channel, row) in block.RowsByLine())
        {
            int length = row.Count / channel.SampleBytes * KeptBytes(channel);
            ExpandRow(inflated.AsSpan(start, length), KeptBytes(channel), row, channel.SampleBytes);
            start += length;
        }
    }

    /// <summary>A float loses its lowest byte.</summary>
    private static int KeptBytes(ExrChannel channel) => channel.Type == ExrSampleType.Float ? 3 : channel.SampleBytes;

    private static void ExpandRow(ReadOnlySpan<byte> differences, int keptBytes, Span<byte> row, int sampleBytes)
    {
        int width = row.Length / sampleBytes;
        uint sample = 0;
        for (int x = 0; x < width; x++)
        {
            for (int i = 0; i < keptBytes; i++)
            {
                sample += (uint)differences[i * width + x] << 8 * (sampleBytes - 1 - i);
            }

            for (int i = 0; i < sampleBytes; i++)
            {
                row[x * sampleBytes + i] = (byte)(sample >> 8 * i);
            }
        }
    }
}

using System.IO.Compression;
using System.Text;
using static Raster.Scenes.Tests.TestImages;

namespace Raster.Scenes.Tests;

/// <summary>Writes any kind of PNG file, straight from the specification. Its rows take the five filters in turn.</summary>
internal sealed record PngWriter(int Width, int Height, int ColorType, int Depth, bool Interlaced = false)
{
    /// <summary>The pass of each pixel in an 8x8 square, as the specification draws it.</summary>
    private static readonly string[] Passes =
        ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

    public int Channels => ColorType switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 };

    public static byte[] Chunk(string type, byte[] data)
    {
        // A gzip file ends with the same checksum, and then a length.
        byte[] covered = [.. Encoding.ASCII.GetBytes(type), .. data];
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(covered);
        }

        return [.. BigEndian(4, data.Length), .. covered, .. Enumerable.Reverse(packed.ToArray()[^8..^4])];
    }

    /// <summary>A file whose data is split into chunks of seven bytes, after an empty one.</summary>
    public byte[] Write(Func<int, int, int[]> samplesAt, params byte[] otherChunks) =>
    [
        0x89, .. "PNG\r\n\x1A\n"u8,
        .. Chunk("IHDR", [.. BigEndian(4, Width, Height), (byte)Depth, (byte)ColorType, 0, 0, (byte)(Interlaced ? 1 : 0)]),
        .. otherChunks,
        .. Deflate(Rows(samplesAt)).Chunk(7).Prepend([]).SelectMany(piece => Chunk("IDAT", piece)),
        .. Chunk("IEND", []),
    ];

    private byte[] Rows(Func<int, int, int[]> samplesAt)
    {
        var stored = new List<byte>();
        int filter = Width;
        foreach (char pass in Interlaced ? "1234567" : "1")
        {
            byte[]? above = null;
            for (int y = 0; y < Height; y++)
            {
                string bits = string.Concat(Enumerable.Range(0, Width).Where(x => !Interlaced || Passes[y % 8][x % 8] == pass)
                    .SelectMany(x => samplesAt(x, y)).Select(sample => Convert.ToString(sample, 2).PadLeft(Depth, '0')));
                byte[] row = [.. bits.Chunk(8).Select(eight => Convert.ToByte(new string(eight).PadRight(8, '0'), 2))];
                if (row.Length > 0)
                {
                    stored.AddRange(Filter(filter++ % 5, row, above ?? new byte[row.Length]));
                    above = row;
                }
            }
        }

        return [.. stored];
    }

    private IEnumerable<byte> Filter(int filter, byte[] row, byte[] above)
    {
        yield return (byte)filter;
        int step = Math.Max(Channels * Depth / 8, 1);
        for (int i = 0; i < row.Length; i++)
        {
            int a = i < step ? 0 : row[i - step];
            int b = above[i];
            int c = i < step ? 0 : above[i - step];
            int[] predictions = [0, a, b, (a + b) / 2, new[] { a, b, c }.MinBy(near => Math.Abs(a + b - c - near))];
            yield return (byte)(row[i] - predictions[filter]);
        }
    }
}

using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Scenes;

/// <summary>OpenEXR: one part of 32-bit scan lines, each zip-compressed. Alpha is premultiplied, as the format has it.</summary>
internal sealed class ExrEncoder(Stream stream, int width, int height, ImageOptions options) : IBandEncoder, IDisposable
{
    private const int RowsAtOnce = 256;

    private readonly SeekableOutput output = new(stream);
    private readonly long[] offsets = new long[height];

    // The format wants channels in alphabetical order.
    private readonly string channels = options.KeepsAlpha ? "ABGR" : "BGR";
    private long tableStart, end;

    public void Write(Texture band, int top)
    {
        if (top == 0)
        {
            byte[] header = Header();
            output.WriteAt(0, header);
            tableStart = header.Length;
            end = header.Length + 8L * height;
        }

        for (int first = 0; first < band.Height; first += RowsAtOnce)
        {
            byte[][] lines = new byte[Math.Min(RowsAtOnce, band.Height - first)][];
            Workers.For(lines.Length, i => lines[i] = Compress(Planes(band, first + i)));
            for (int i = 0; i < lines.Length; i++)
            {
                offsets[top + first + i] = end;
                output.WriteAt(end, [.. Words(top + first + i, lines[i].Length), .. lines[i]]);
                end += 8 + lines[i].Length;
            }
        }
    }

    public void Finish()
    {
        output.WriteAt(tableStart, MemoryMarshal.AsBytes(offsets.AsSpan()));
        output.Finish();
    }

    public void Dispose() => output.Dispose();

    private static byte[] Words(params ReadOnlySpan<int> values) => MemoryMarshal.AsBytes(values).ToArray();

    private static byte[] Attribute(string name, string type, byte[] value) =>
        [.. Encoding.ASCII.GetBytes($"{name}\0{type}\0"), .. Words(value.Length), .. value];

    private byte[] Header()
    {
        const int FloatType = 2, ZipEachLine = 2;
        byte[] window = Words(0, 0, width - 1, height - 1), one = BitConverter.GetBytes(1f);
        byte[] list = [.. channels.SelectMany(name => (byte[])[(byte)name, 0, .. Words(FloatType, 0, 1, 1)]), 0];
        return
        [
            .. Words(20000630, 2),
            .. Attribute("channels", "chlist", list),
            .. Attribute("compression", "compression", [ZipEachLine]),
            .. Attribute("dataWindow", "box2i", window),
            .. Attribute("displayWindow", "box2i", window),
            .. Attribute("lineOrder", "lineOrder", [0]),
            .. Attribute("pixelAspectRatio", "float", one),
            .. Attribute("screenWindowCenter", "v2f", Words(0, 0)),
            .. Attribute("screenWindowWidth", "float", one),
            0,
        ];
    }

    private byte[] Planes(Texture band, int y)
    {
        var row = PixelRows.Floats(band, y, band.Format == PixelFormat.RgbaFloat ? [] : new Vector4[width]);
        byte[] bytes = new byte[4 * width * channels.Length];
        var values = MemoryMarshal.Cast<byte, float>(bytes.AsSpan());
        for (int plane = 0; plane < channels.Length; plane++)
        {
            int component = channels.Length - 1 - plane;
            bool multiply = options.Alpha == ImageAlpha.Straight && component < 3;
            for (int x = 0; x < width; x++)
            {
                values[plane * width + x] = multiply ? row[x][component] * row[x].W : row[x][component];
            }
        }

        return bytes;
    }

    /// <summary>Even bytes, then odd bytes, as differences, deflated. A line that does not shrink is stored as it is.</summary>
    private static byte[] Compress(byte[] line)
    {
        byte[] shuffled = new byte[line.Length];
        for (int i = 0, half = line.Length / 2, previous = 128; i < line.Length; i++)
        {
            int value = line[i < half ? 2 * i : 2 * (i - half) + 1];
            shuffled[i] = (byte)(value - previous + 128);
            previous = value;
        }

        using var buffer = new MemoryStream();
        using (var zlib = new ZLibStream(buffer, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            zlib.Write(shuffled);
        }

        return buffer.Length < line.Length ? buffer.ToArray() : line;
    }
}

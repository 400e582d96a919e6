using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>The plainest OpenEXR files: one part of scan lines, half or float, uncompressed or zip-compressed.</summary>
internal static class ExrReader
{
    private const int MaxChannels = 64, TiledDeepOrMultipart = 0x1A00, BestDeflateRatio = 1032;

    public static Texture Read(byte[] bytes, string name)
    {
        var reader = new ByteReader(bytes, name);
        reader.Take(4);
        bool plain = (reader.Int32() & TiledDeepOrMultipart) == 0;
        var (channels, compression, window) = ReadHeader(ref reader, name);
        if (!plain || compression is not (0 or 2 or 3) || channels.Count == 0 || window.Length != 4)
        {
            throw new InputException(name, "only OpenEXR files of scan lines, with ZIP or no compression, can be read");
        }

        Limits.CheckImage(name, window[2] + 1L - window[0], window[3] + 1L - window[1], bytesPerPixel: 16);
        int width = window[2] + 1 - window[0], height = window[3] + 1 - window[1], rowsPerBlock = compression == 3 ? 16 : 1;
        int rowBytes = width * channels.Sum(channel => channel.Size), blocks = (height + rowsPerBlock - 1) / rowsPerBlock;
        Limits.CheckPromise(
            name, $"{width}x{height} pixels", 16L * blocks + (long)rowBytes * height / BestDeflateRatio, bytes.Length);
        reader.Take(8L * blocks);

        var texture = new Texture(width, height, PixelFormat.RgbaFloat);
        MemoryMarshal.Cast<float, System.Numerics.Vector4>(texture.Floats).Fill(System.Numerics.Vector4.UnitW);
        for (int block = 0; block < blocks; block++)
        {
            long top = (long)reader.Int32() - window[1];
            int rows = top >= 0 && top < height
                ? Math.Min(rowsPerBlock, height - (int)top)
                : throw reader.Error("a row lies outside the image");
            var data = reader.Take(reader.Int32());
            data = data.Length == rows * rowBytes
                ? data
                : Inflate(data, rows * rowBytes) ?? throw reader.Error("the compressed rows are corrupt");
            for (int y = (int)top; y < top + rows; y++)
            {
                foreach (var (channel, size) in channels)
                {
                    Store(data[..(width * size)], size, channel, texture.Floats.Slice(4 * y * width, 4 * width));
                    data = data[(width * size)..];
                }
            }
        }

        return texture;
    }

    private static (List<(string Name, int Size)> Channels, int Compression, int[] Window) ReadHeader(
        ref ByteReader reader, string name)
    {
        (List<(string, int)> Channels, int Compression, int[] Window) header = ([], -1, []);
        for (string attribute; (attribute = reader.Text('\0')).Length > 0;)
        {
            reader.Text('\0');
            var value = new ByteReader(reader.Take(reader.Int32()), name);
            header.Compression = attribute == "compression" ? value.Byte() : header.Compression;
            header.Window = attribute == "dataWindow" ? [value.Int32(), value.Int32(), value.Int32(), value.Int32()] : header.Window;
            for (string channel; attribute == "channels" && (channel = value.Text('\0')).Length > 0;)
            {
                Limits.Check(name, "the number of channels", header.Channels.Count + 1, MaxChannels);
                header.Channels.Add(MemoryMarshal.Cast<byte, int>(value.Take(16)) is [(1 or 2) and var type, _, 1, 1]
                    ? (channel, 2 * type)
                    : throw reader.Error($"the channel '{channel}' must be half or float, at full resolution"));
            }
        }

        return header;
    }

    private static void Store(ReadOnlySpan<byte> plane, int size, string channel, Span<float> row)
    {
        var (first, last) = channel switch
        {
            "R" => (0, 0),
            "G" => (1, 1),
            "B" => (2, 2),
            "A" => (3, 3),
            "Y" => (0, 2),
            _ => (0, -1),
        };
        for (int component = first; component <= last; component++)
        {
            for (int x = 0; x < row.Length / 4; x++)
            {
                row[4 * x + component] = size == 2
                    ? (float)BitConverter.ToHalf(plane[(2 * x)..])
                    : BitConverter.ToSingle(plane[(4 * x)..]);
            }
        }
    }

    private static byte[]? Inflate(ReadOnlySpan<byte> data, int length)
    {
        byte[] differences = new byte[length], bytes = new byte[length];
        try
        {
            using var zlib = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
            zlib.ReadExactly(differences);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            return null;
        }

        for (int i = 0, half = length / 2, value = 128; i < length; i++)
        {
            value = bytes[i < half ? 2 * i : 2 * (i - half) + 1] = (byte)(value + differences[i] - 128);
        }

        return bytes;
    }
}

using System.IO.Compression;

namespace Raster.Scenes;

/// <summary>What can be checked in a PNG file without decoding it.</summary>
internal static class PngLayout
{
    private const int SignatureBytes = 8, SizeOffset = 16, DepthOffset = 24;

    public static (long Width, long Height) Size(byte[] bytes, string name)
    {
        var reader = new ByteReader(bytes, name);
        return reader.Take(SizeOffset).EndsWith("IHDR"u8)
            ? (reader.BigEndian32(), reader.BigEndian32())
            : throw reader.Error("the PNG header is corrupt");
    }

    /// <summary>Walks the chunks to the last, each of which must lie within the file, and copies out the compressed rows.</summary>
    public static void CopyData(ByteReader reader, Stream data)
    {
        reader.Take(SignatureBytes);
        for (uint length = reader.BigEndian32(); !reader.Rest.StartsWith("IEND"u8); length = reader.BigEndian32())
        {
            var chunk = reader.Take(length + 8L);
            data.Write(chunk.StartsWith("IDAT"u8) ? chunk[4..^4] : []);
        }
    }

    public static void CheckRows(byte[] bytes, string name)
    {
        var (width, height) = Size(bytes, name);
        int bits = bytes[DepthOffset] * bytes[DepthOffset + 1] switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 };
        long needed = height * (1 + (width * bits + 7) / 8), held = 0;
        using var data = new MemoryStream();
        CopyData(new ByteReader(bytes, name), data);
        data.Position = 0;
        using var rows = new ZLibStream(data, CompressionMode.Decompress);
        byte[] block = new byte[1 << 16];
        for (int count; held < needed && (count = rows.Read(block)) > 0;)
        {
            held += count;
        }

        Limits.CheckPromise(name, $"{width}x{height} pixels", needed, held);
    }
}

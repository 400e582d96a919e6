using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.Intrinsics;

namespace Raster.Scenes;

/// <summary>
/// PNG on all cores. The rows are cut into pieces of a fixed size, each is deflated by itself up to a byte boundary, and the
/// results are joined into one zlib stream.
/// </summary>
internal sealed class PngEncoder(Stream stream, int width, int height, ImageOptions options) : IBandEncoder
{
    private const int PieceBytes = 1 << 19, AdlerModulus = 65_521;
    private const byte UpFilter = 2;

    private static readonly uint[] CrcTable = MakeCrcTable();

    private readonly int channels = options.KeepsAlpha ? 4 : 3;
    private readonly byte[] rowAboveBand = new byte[width * 4];
    private byte[]? openPiece;
    private uint adler = 1;

    private int RowBytes => 1 + width * channels;

    private int PieceRows => Math.Max(PieceBytes / RowBytes, 1);

    public void Write(Texture band, int top)
    {
        if (top == 0)
        {
            WriteHeader(isColor: !options.IsData && band.Format != PixelFormat.Float);
        }

        int bottom = top + band.Height, first = top / PieceRows, count = (bottom - 1) / PieceRows - first + 1;
        var chunks = new Chunk?[count];
        byte[]? begun = openPiece;
        openPiece = null;
        Workers.For(count, i =>
        {
            int start = (first + i) * PieceRows, end = Math.Min(start + PieceRows, height);
            byte[] piece = start < top ? begun! : GC.AllocateUninitializedArray<byte>((end - start) * RowBytes);
            int from = Math.Max(start, top);
            Filter(band, from - top, Math.Min(end, bottom) - top, piece.AsSpan((from - start) * RowBytes));
            if (end <= bottom)
            {
                chunks[i] = Compress(piece);
            }
            else
            {
                openPiece = piece;
            }
        });

        foreach (var chunk in chunks)
        {
            if (chunk is not null)
            {
                WriteChunk("IDAT"u8, chunk.Data.Span, chunk.Crc);
                adler = JoinAdler(adler, chunk.Adler, chunk.RawLength);
            }
        }

        Texture? scratch = null;
        PixelRows.Bytes(band, band.Height - 1, options, ref scratch).CopyTo(rowAboveBand);
    }

    public void Finish()
    {
        // An empty final block, then the checksum.
        Span<byte> tail = [3, 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(tail[2..], adler);
        WriteChunk("IDAT"u8, tail);
        WriteChunk("IEND"u8, []);
        stream.Flush();
    }

    private void WriteHeader(bool isColor)
    {
        stream.Write([0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10]);
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, 8, (byte)(channels == 3 ? 2 : 6), 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], height);
        WriteChunk("IHDR"u8, header);
        if (isColor)
        {
            MarkAsSrgb();
        }

        WriteChunk("IDAT"u8, [0x78, 0x5E]);
    }

    /// <summary>The specification asks for this gamma beside the sRGB chunk, for decoders that know only gamma.</summary>
    private void MarkAsSrgb()
    {
        const byte PerceptualIntent = 0;
        const int GammaTimes100000 = 45_455;
        Span<byte> gamma = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(gamma, GammaTimes100000);
        WriteChunk("sRGB"u8, [PerceptualIntent]);
        WriteChunk("gAMA"u8, gamma);
    }

    private void Filter(Texture band, int from, int to, Span<byte> output)
    {
        Texture? scratch = null, scratchAbove = null;
        var above = from == 0 ? rowAboveBand : PixelRows.Bytes(band, from - 1, options, ref scratchAbove);
        for (int y = from; y < to; y++, output = output[RowBytes..])
        {
            var row = PixelRows.Bytes(band, y, options, ref scratch);
            output[0] = UpFilter;
            Subtract(row, above, output[1..RowBytes], channels);
            above = row;
            (scratch, scratchAbove) = (scratchAbove, scratch);
        }
    }

    private static void Subtract(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, Span<byte> output, int channels)
    {
        int from = 0, to = 0;
        for (; to + 16 <= output.Length; from += 16, to += 4 * channels)
        {
            var difference = Vector128.Create(row[from..]) - Vector128.Create(above[from..]);
            var withoutAlpha = Vector128.Shuffle(
                difference, Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
            (channels == 3 ? withoutAlpha : difference).CopyTo(output[to..]);
        }

        for (; from < row.Length; from += 4)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                output[to++] = (byte)(row[from + channel] - above[from + channel]);
            }
        }
    }

    private static Chunk Compress(byte[] piece)
    {
        var buffer = new MemoryStream(piece.Length / 4);
        int flushed;
        using (var zlib = new ZLibStream(buffer, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            zlib.Write(piece);
            zlib.Flush();
            flushed = (int)buffer.Length;
        }

        // Keep what lies between zlib's header and its final block, and take the checksum from its trailer.
        var all = buffer.GetBuffer().AsMemory(0, (int)buffer.Length);
        var data = all[2..flushed];
        return new Chunk(data, Crc("IDAT"u8, data.Span), BinaryPrimitives.ReadUInt32BigEndian(all.Span[^4..]), piece.Length);
    }

    /// <summary>The Adler-32 of two runs of bytes, from that of each.</summary>
    private static uint JoinAdler(uint first, uint second, long secondLength)
    {
        long firstSum = (first & 0xFFFF) + AdlerModulus - 1;
        long low = (firstSum + (second & 0xFFFF)) % AdlerModulus,
            high = ((first >> 16) + (second >> 16) + secondLength * firstSum) % AdlerModulus;
        return (uint)(high << 16 | low);
    }

    private void WriteChunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data, uint? crc = null)
    {
        Span<byte> word = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(word, data.Length);
        stream.Write(word);
        stream.Write(type);
        stream.Write(data);
        BinaryPrimitives.WriteUInt32BigEndian(word, crc ?? Crc(type, data));
        stream.Write(word);
    }

    private static uint Crc(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data) => ~AddToCrc(AddToCrc(uint.MaxValue, type), data);

    private static uint AddToCrc(uint crc, ReadOnlySpan<byte> bytes)
    {
        uint[] table = CrcTable;
        foreach (byte value in bytes)
        {
            crc = table[(byte)(crc ^ value)] ^ crc >> 8;
        }

        return crc;
    }

    private static uint[] MakeCrcTable()
    {
        uint[] table = new uint[256];
        for (uint i = 0; i < 256; i++)
        {
            table[i] = i;
            for (int bit = 0; bit < 8; bit++)
            {
                table[i] = table[i] >> 1 ^ (table[i] & 1) * 0xEDB88320;
            }
        }

        return table;
    }

    private sealed record Chunk(ReadOnlyMemory<byte> Data, uint Crc, uint Adler, int RawLength);
}

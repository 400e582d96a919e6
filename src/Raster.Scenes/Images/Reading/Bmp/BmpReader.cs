using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>BMP with a palette or with colour masks, plain or run-length encoded.</summary>
internal static class BmpReader
{
    /// <summary>A run covers at most 255 pixels in two bytes.</summary>
    private const int MostPixelsPerByte = 128;

    private const int EndOfRow = 0, EndOfImage = 1, Jump = 2;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var header = new BmpHeader(bytes, name);
        long rowBytes = (header.Width * header.Bits + 31) / 32 * 4;
        long needed = header.HasRuns ? header.Width * header.Height / MostPixelsPerByte : rowBytes * (header.Height - 1);
        Limits.CheckPromise(name, $"{header.Width}x{header.Height} pixels", needed, bytes.Length);

        var image = request.NewTexture(header.Width, header.Height);
        var texels = MemoryMarshal.Cast<byte, uint>(image.Bytes);
        var reader = new ByteReader(bytes, name).At(header.PixelsStart);
        if (header.HasRuns)
        {
            texels.Fill(Samples.Opaque);
            ReadRuns(reader, header, texels);
            return image;
        }

        for (int y = 0; y < header.Height; y++)
        {
            var row = reader.At(header.PixelsStart + y * rowBytes).Part((header.Width * header.Bits + 7) / 8);
            ReadPixels(row, header, Row(texels, header, y));
        }

        if (header is { Bits: 32, HasOwnMasks: false })
        {
            Samples.MakeOpaqueIfInvisible(texels);
        }

        return image;
    }

    private static Span<uint> Row(Span<uint> texels, BmpHeader header, int y) =>
        texels.Slice((header.IsTopDown ? y : header.Height - 1 - y) * header.Width, header.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadPixels(ByteReader source, BmpHeader header, Span<uint> texels)
    {
        var row = source.Rest;
        var indices = new BitReader(row);
        uint[] masks = header.Masks;
        for (int x = 0; x < texels.Length; x++)
        {
            if (header.Bits <= 8)
            {
                texels[x] = LookUp(header, indices.Read(header.Bits), source);
            }
            else if (header.Bits == 24)
            {
                texels[x] = Samples.Pack(row[3 * x + 2], row[3 * x + 1], row[3 * x]);
            }
            else
            {
                uint pixel = header.Bits == 16
                    ? BinaryPrimitives.ReadUInt16LittleEndian(row[(2 * x)..])
                    : BinaryPrimitives.ReadUInt32LittleEndian(row[(4 * x)..]);
                byte alpha = masks[3] == 0 ? byte.MaxValue : Field(pixel, masks[3]);
                texels[x] = Samples.Pack(Field(pixel, masks[0]), Field(pixel, masks[1]), Field(pixel, masks[2]), alpha);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Field(uint pixel, uint mask)
    {
        int shift = (int)uint.TrailingZeroCount(mask);
        uint level = (pixel & mask) >> shift;

        // Five and six bits are widened by repeating them, as display hardware does.
        return (mask >> shift) switch
        {
            0 => 0,
            31 => (byte)(level << 3 | level >> 2),
            63 => (byte)(level << 2 | level >> 4),
            var most => Samples.ToByte(level, most),
        };
    }

    private static uint LookUp(BmpHeader header, int index, in ByteReader place) =>
        index < header.Palette.Length ? header.Palette[index] : throw place.Error("a pixel uses a colour that the palette lacks");

    /// <summary>Pixels that the runs jump over are left as they are.</summary>
    private static void ReadRuns(ByteReader reader, BmpHeader header, Span<uint> texels)
    {
        Span<uint> run = stackalloc uint[byte.MaxValue];
        for (int x = 0, y = 0; y < header.Height && (y < header.Height - 1 || x < header.Width);)
        {
            int count = reader.Byte();
            if (count > 0)
            {
                // With four bits, a run takes the two pixels of its byte in turn.
                int period = header.Bits == 4 ? Math.Min(count, 2) : 1;
                ReadPixels(reader.Part((header.Bits + 7) / 8), header, run[..period]);
                for (int i = period; i < count; i++)
                {
                    run[i] = run[i - period];
                }
            }
            else
            {
                switch (count = reader.Byte())
                {
                    case EndOfRow:
                        x = 0;
                        y++;
                        continue;
                    case EndOfImage:
                        return;
                    case Jump:
                        x = Math.Min(x + reader.Byte(), header.Width);
                        y += reader.Byte();
                        continue;
                }

                int length = (count * header.Bits + 7) / 8;
                ReadPixels(reader.Part(length + length % 2), header, run[..count]);
            }

            // Some writers also encode the padding of a row, which is less than four bytes.
            if ((x + count - header.Width) * header.Bits >= 32)
            {
                throw reader.Error("the pixels are corrupt: a run does not fit its row");
            }

            var rest = Row(texels, header, y)[Math.Min(x, header.Width)..];
            run[..Math.Min(count, rest.Length)].CopyTo(rest);
            x += count;
        }
    }
}

using System.Buffers.Binary;

namespace Raster.Scenes;

/// <summary>The flattened image at the end of a Photoshop file: grey, indexed, RGB or CMYK, of 8 or 16 bits.</summary>
internal static class PsdReader
{
    private const int Grey = 1, Indexed = 2, Rgb = 3, Cmyk = 4;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var reader = new ByteReader(bytes, name);
        int version = reader.Take(12)[5], channels = reader.BigEndian16();
        long height = reader.BigEndian32(), width = reader.BigEndian32();
        int depth = reader.BigEndian16(), mode = reader.BigEndian16(), colors = mode switch { Rgb => 3, Cmyk => 4, _ => 1 };
        var palette = reader.Take(reader.BigEndian32());
        if (version != 1 || depth is not (8 or 16) || mode is < Grey or > Cmyk || channels < colors
            || (mode == Indexed && palette.Length < 768))
        {
            throw new InputException(name, "only PSD files in grey, indexed, RGB or CMYK colour, of 8 or 16 bits, can be read");
        }

        reader.Take(reader.BigEndian32());
        var layers = reader.Take(reader.BigEndian32());

        // A negative number of layers means that the first extra channel is the transparency of them all.
        bool matted = channels > colors && layers.Length >= 6 && BinaryPrimitives.ReadInt32BigEndian(layers) > 0 && layers[4] >= 0x80;
        int compression = reader.BigEndian16();
        Limits.CheckImage(name, width, height);
        Limits.CheckPromise(name, $"{width}x{height} pixels",
            reader.Position + width * height * colors / (compression == 0 ? 1 : 64), bytes.Length);
        var rowLengths = compression switch
        {
            0 => [],
            1 => reader.Take(2 * height * channels),
            _ => throw reader.Error("the flattened image is zip-compressed, which cannot be read"),
        };

        var texture = new Texture((int)width, (int)height, request.EightBitFormat);
        var pixels = texture.Bytes;
        pixels.Fill(255);
        byte[] row = new byte[width * depth / 8];
        for (int channel = 0; channel < Math.Min(channels, mode == Cmyk ? 4 : colors + 1); channel++)
        {
            for (int y = 0, at = channel == colors ? 3 : channel; y < height; y++)
            {
                if (compression == 0)
                {
                    reader.Take(row.Length).CopyTo(row);
                }
                else if (!Unpack(
                    reader.Take(BinaryPrimitives.ReadUInt16BigEndian(rowLengths[(2 * (channel * texture.Height + y))..])), row))
                {
                    throw reader.Error("a compressed row is corrupt");
                }

                for (int x = 0; x < row.Length; x += depth / 8, at += 4)
                {
                    pixels[at] = row[x];
                }
            }
        }

        for (; !pixels.IsEmpty; pixels = pixels[4..])
        {
            ToRgba(pixels[..4], mode, palette, matted);
        }

        return texture;
    }

    private static void ToRgba(Span<byte> pixel, int mode, ReadOnlySpan<byte> palette, bool matted)
    {
        int first = pixel[0], last = pixel[3];
        for (int i = 0; i < 3; i++)
        {
            // Inks are stored inverted, and transparent colours are stored as they look over white.
            int value = mode switch
            {
                Grey => first,
                Indexed => palette[256 * i + first],
                Cmyk => (pixel[i] * last + 127) / 255,
                _ => pixel[i],
            };
            pixel[i] = (byte)(matted && mode != Cmyk
                && last > 0 ? Math.Max(255 - ((255 - value) * 255 + last / 2) / last, 0) : value);
        }

        pixel[3] = (byte)(mode == Cmyk ? 255 : last);
    }

    /// <summary>PackBits: a signed count, then that many bytes and one more, or one byte to repeat.</summary>
    private static bool Unpack(ReadOnlySpan<byte> packed, Span<byte> row)
    {
        while (!row.IsEmpty && packed.Length >= 2)
        {
            int code = (sbyte)packed[0], count = code == -128 ? 0 : Math.Abs(code) + 1, used = code >= 0 ? count : Math.Min(count, 1);
            if (count > row.Length || used >= packed.Length)
            {
                return false;
            }

            row[..count].Fill(packed[1]);
            packed.Slice(1, used).CopyTo(row);
            packed = packed[(1 + used)..];
            row = row[count..];
        }

        return row.IsEmpty;
    }
}

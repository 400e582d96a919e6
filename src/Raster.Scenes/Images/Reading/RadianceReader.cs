using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Radiance .hdr: red, green and blue with a shared exponent, plain or run-length encoded.</summary>
internal static class RadianceReader
{
    public static Texture Read(byte[] bytes, string name)
    {
        var reader = new ByteReader(bytes, name);
        for (string line; (line = reader.Text('\n').Trim()).Length > 0;)
        {
            if (line.StartsWith("FORMAT=", StringComparison.Ordinal) && !line.EndsWith("rgbe", StringComparison.Ordinal))
            {
                throw reader.Error($"only 32-bit_rle_rgbe can be read, but the header says {line}");
            }
        }

        string[] size = reader.Text('\n').Trim().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (size is not [['-' or '+', 'X' or 'Y'] and var slow, var rows, ['-' or '+', 'X' or 'Y'] and var fast, var columns]
            || slow[1] == fast[1]
            || !long.TryParse(rows, CultureInfo.InvariantCulture, out long height)
            || !long.TryParse(columns, CultureInfo.InvariantCulture, out long width))
        {
            throw reader.Error("expected a size such as '-Y 512 +X 1024'");
        }

        // A run covers at most 127 pixels of one channel, in two bytes.
        Limits.CheckImage(name, width, height, bytesPerPixel: 16);
        Limits.CheckPromise(name, $"{width}x{height} pixels", reader.Position + width * height / 16, bytes.Length);
        var texture = new Texture((int)width, (int)height, PixelFormat.RgbaFloat);
        byte[] row = new byte[4 * width];
        for (int y = 0; y < height; y++)
        {
            ReadRow(ref reader, row);
            var pixels = MemoryMarshal.Cast<float, Vector4>(texture.Floats)[(y * texture.Width)..];
            for (int x = 0; x < width; x++)
            {
                float scale = row[4 * x + 3] == 0 ? 0 : MathF.ScaleB(1, row[4 * x + 3] - 136);
                pixels[x] = new Vector4(row[4 * x] * scale, row[4 * x + 1] * scale, row[4 * x + 2] * scale, 1);
            }
        }

        // The usual "-Y +X" is rows from the top, each from the left.
        return Orientation.Apply(
            texture, swapAxes: slow[1] == 'X', fromRight: size.Contains("-X"), fromBottom: size.Contains("+Y"));
    }

    /// <summary>
    /// In the older encoding, a pixel of (1, 1, 1, n) repeats the one before n times. Each such pixel that follows at once holds
    /// the next byte of the count.
    /// </summary>
    private static void ReadWholePixels(ref ByteReader reader, Span<byte> row)
    {
        var pixels = MemoryMarshal.Cast<byte, int>(row);
        for (int x = 0, shift = 0; x < pixels.Length;)
        {
            if (x == 0 || reader.Rest is not [1, 1, 1, _, ..])
            {
                pixels[x++] = reader.Int32();
                shift = 0;
                continue;
            }

            long count = (long)reader.Take(4)[3] << shift;
            if (count > pixels.Length - x || shift > 16)
            {
                throw reader.Error("a run does not fit its row");
            }

            pixels.Slice(x, (int)count).Fill(pixels[x - 1]);
            x += (int)count;
            shift += 8;
        }
    }

    private static void ReadRow(ref ByteReader reader, byte[] row)
    {
        int width = row.Length / 4;
        if (width < 8 || reader.Rest is not [2, 2, < 128, _, ..])
        {
            ReadWholePixels(ref reader, row);
            return;
        }

        if ((reader.BigEndian32() & 0xFFFF) != width)
        {
            throw reader.Error("a row's length is not the image's width");
        }

        for (int channel = 0; channel < 4; channel++)
        {
            for (int x = 0; x < width;)
            {
                int code = reader.Byte(), count = code > 128 ? code - 128 : code;
                var values = count > 0 && count <= width - x
                    ? reader.Take(code > 128 ? 1 : count)
                    : throw reader.Error("a run does not fit its row");
                for (int i = 0; i < count; i++)
                {
                    row[4 * x++ + channel] = values[code > 128 ? 0 : i];
                }
            }
        }
    }
}

using System.Buffers.Binary;

namespace Raster.Scenes;

/// <summary>Portable float map, colour or grey, of either byte order.</summary>
internal static class PfmReader
{
    public static Texture Read(byte[] bytes, string name)
    {
        var cursor = new TextCursor(bytes, name, 2);
        Span<double> header = stackalloc double[3];
        foreach (ref double value in header)
        {
            cursor.FindWord();
            value = cursor.Number();
        }

        bool grey = bytes[1] == 'f';
        int channels = grey ? 1 : 3, stride = grey ? 1 : 4;
        Limits.CheckImage(name, (long)header[0], (long)header[1], bytesPerPixel: 4 * stride);
        int width = (int)header[0], height = (int)header[1];

        // One blank ends the header, unless it is part of a longer line ending that makes the pixels end with the file.
        long pixelBytes = 4L * channels * width * height;
        var spare = bytes.AsSpan(cursor.Position, (int)Math.Max(bytes.Length - pixelBytes - cursor.Position, 0));
        bool padded = spare is [.. var blanks, (byte)'\n'] && !blanks.ContainsAnyExcept(" \t\r"u8);
        cursor.Take('\r');
        int start = padded ? (int)(bytes.Length - pixelBytes) : cursor.Position + 1;
        Limits.CheckPromise(name, $"{width}x{height} pixels", start + pixelBytes, bytes.Length);

        var texture = new Texture(width, height, grey ? PixelFormat.Float : PixelFormat.RgbaFloat);
        var data = bytes.AsSpan(start);
        for (int y = height - 1; y >= 0; y--)
        {
            var row = texture.Floats.Slice(y * width * stride, width * stride);
            row.Fill(1);
            for (int x = 0; x < width; x++)
            {
                for (int channel = 0; channel < channels; channel++, data = data[4..])
                {
                    row[x * stride + channel] = header[2] < 0
                        ? BinaryPrimitives.ReadSingleLittleEndian(data)
                        : BinaryPrimitives.ReadSingleBigEndian(data);
                }
            }
        }

        return texture;
    }
}

using System.Buffers.Binary;

namespace Raster.Scenes;

/// <summary>Notices images that are cut short, which ImageSharp would quietly fill out.</summary>
internal static class Truncation
{
    public static void Check(string kind, ByteReader reader, int width, int height)
    {
        switch (kind)
        {
            case "JPEG":
                CheckJpeg(reader);
                break;
            case "TGA":
                CheckTga(reader, width, height);
                break;
            case "WebP":
                CheckWebp(reader);
                break;
        }
    }

    /// <summary>
    /// Steps over the segments, which may hold a whole thumbnail, and looks for the end mark after the first scan begins.
    /// </summary>
    private static void CheckJpeg(ByteReader reader)
    {
        reader.Take(2);
        while (reader.Rest is [0xFF, >= 0xC0 and not (0xDA or 0xFF), ..])
        {
            reader.Take(2);
            reader.Take(reader.BigEndian16() - 2);
        }

        if (reader.Rest.IndexOf([(byte)0xFF, (byte)0xD9]) < 0)
        {
            reader.Take(reader.Rest.Length);
            throw reader.Error("the file is cut short: the JPEG data has no end mark");
        }
    }

    private static void CheckTga(ByteReader reader, int width, int height)
    {
        var header = reader.Take(18);
        reader.Take(header[0] + header[1] * BinaryPrimitives.ReadUInt16LittleEndian(header[5..]) * ((header[7] + 7) / 8));
        for (long left = (long)width * height, count; left > 0; left -= count)
        {
            int code = header[2] < 8 ? 0 : reader.Byte();
            count = header[2] < 8 ? left : (code & 127) + 1;
            reader.Take((code >= 128 ? 1 : count) * ((header[16] + 7) / 8));
        }
    }

    private static void CheckWebp(ByteReader reader)
    {
        reader.Take(4);
        reader.Take(reader.Int32() - 1L);
    }
}

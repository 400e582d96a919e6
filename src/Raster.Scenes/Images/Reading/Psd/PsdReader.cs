using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>The flattened image at the end of a Photoshop file: bitmap, grey, indexed, RGB or CMYK.</summary>
internal static class PsdReader
{
    private const int Raw = 0, RunLength = 1;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var reader = new ByteReader(bytes, name);
        var header = new PsdHeader(ref reader, name);
        Limits.CheckImage(name, header.Width, header.Height, header.Depth == 32 ? 32 : 8);
        byte[][] planes = ReadPlanes(reader, header, name);
        bool fineHeights = request.Heights && header is { Depth: 16, Mode: PsdMode.Grey or PsdMode.Rgb };
        return header.Depth == 32 || fineHeights ? ToFloats(planes, header) : ToBytes(planes, header, request.EightBitFormat);
    }

    /// <summary>The colour channels, and then any alpha.</summary>
    private static byte[][] ReadPlanes(ByteReader reader, PsdHeader header, string name)
    {
        int compression = reader.BigEndian16();
        if (compression is not (Raw or RunLength))
        {
            throw reader.Error("the flattened image is zip-compressed, which cannot be read");
        }

        byte[][] planes = new byte[header.ColorChannels + (header.HasAlpha ? 1 : 0)][];
        int planeBytes = header.RowBytes * header.Height;
        long leastBytes = (long)planeBytes * planes.Length / (compression == Raw ? 1 : PackBits.BestRatio);
        Limits.CheckPromise(name, $"{header.Width}x{header.Height} pixels", leastBytes, reader.Rest.Length);
        var rowLengths = reader.Part(compression == Raw ? 0 : (header.IsLarge ? 4L : 2L) * header.Height * header.Channels);
        foreach (ref byte[] plane in planes.AsSpan())
        {
            plane = compression == Raw ? reader.Take(planeBytes).ToArray() : new byte[planeBytes];
            for (int y = 0; compression == RunLength && y < header.Height; y++)
            {
                var packed = reader.Part(header.IsLarge ? rowLengths.BigEndian32() : rowLengths.BigEndian16());
                PackBits.Unpack(packed, plane.AsSpan(y * header.RowBytes, header.RowBytes));
            }
        }

        return planes;
    }

    /// <summary>
    /// Some other writers say that the colours are over white, and store them as they are. Then some are too dark for that.
    /// </summary>
    private static bool CouldBeOverWhite(byte[][] planes, PsdHeader header)
    {
        const int Rounding = 8;
        byte[] alphas = planes[^1];
        foreach (byte[] plane in header.Mode == PsdMode.Indexed ? [] : planes[..^1])
        {
            for (int i = 0; i < plane.Length; i += header.Depth == 16 ? 2 : 1)
            {
                if (alphas[i] > 0 && plane[i] + alphas[i] < 255 - Rounding)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static Texture ToBytes(byte[][] planes, PsdHeader header, PixelFormat format)
    {
        var image = new Texture(header.Width, header.Height, format);
        var texels = MemoryMarshal.Cast<byte, uint>(image.Bytes);
        bool matted = header.IsMatted && CouldBeOverWhite(planes, header);
        for (int i = 0; i < texels.Length; i++)
        {
            bool hole = header.Mode == PsdMode.Indexed && Stored(0, i) == header.TransparentIndex;
            byte alpha = hole ? byte.MinValue : header.HasAlpha ? Stored(header.ColorChannels, i) : byte.MaxValue;
            texels[i] = Samples.Pack(Color(0, i, alpha), Color(1, i, alpha), Color(2, i, alpha), alpha);
        }

        return image;

        // Inks are stored as the light that they leave.
        byte Color(int primary, int pixel, byte alpha) => header.Mode switch
        {
            PsdMode.Rgb => Unmatte(Stored(primary, pixel), alpha),
            PsdMode.Cmyk => Samples.UnderBlack(Unmatte(Stored(primary, pixel), alpha), Unmatte(Stored(3, pixel), alpha)),
            PsdMode.Indexed => Unmatte(header.Palette[256 * primary + Stored(0, pixel)], alpha),
            _ => Unmatte(Stored(0, pixel), alpha),
        };

        byte Unmatte(byte value, byte alpha) =>
            matted && alpha > 0 ? (byte)Math.Max(255 - ((255 - value) * 255 + alpha / 2) / alpha, 0) : value;

        // Of 16 bits, the high byte is taken. In a bitmap, a set bit is black.
        byte Stored(int channel, int pixel)
        {
            if (header.Depth > 1)
            {
                return planes[channel][pixel * (header.Depth / 8)];
            }

            var (y, x) = Math.DivRem(pixel, header.Width);
            return (planes[channel][y * header.RowBytes + x / 8] << x % 8 & 0x80) != 0 ? byte.MinValue : byte.MaxValue;
        }
    }

    private static Texture ToFloats(byte[][] planes, PsdHeader header)
    {
        var image = new Texture(header.Width, header.Height, PixelFormat.RgbaFloat);
        var texels = MemoryMarshal.Cast<float, Vector4>(image.Floats);
        for (int i = 0; i < texels.Length; i++)
        {
            var color = header.Mode == PsdMode.Rgb ? new(Stored(0, i), Stored(1, i), Stored(2, i)) : new Vector3(Stored(0, i));
            float alpha = header.HasAlpha ? Stored(header.ColorChannels, i) : 1;
            texels[i] = new(header.IsMatted && alpha > 0 ? (color - new Vector3(1 - alpha)) / alpha : color, alpha);
        }

        return image;

        float Stored(int channel, int pixel) => header.Depth == 32
            ? BinaryPrimitives.ReadSingleBigEndian(planes[channel].AsSpan(4 * pixel))
            : Samples.ToUnit(BinaryPrimitives.ReadUInt16BigEndian(planes[channel].AsSpan(2 * pixel)), ushort.MaxValue);
    }
}

using System.Numerics;

namespace Raster.Textures;

/// <summary>Converts one pixel between a colour and its stored words.</summary>
internal static class Texels
{
    public const float ByteToUnit = 1f / 255;

    public static int Words(PixelFormat format) => format == PixelFormat.RgbaFloat ? 4 : 1;

    public static bool IsEightBit(PixelFormat format) => format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb;

    public static Vector4 Decode(PixelFormat format, ReadOnlySpan<int> words)
    {
        int word = words[0];
        return format switch
        {
            PixelFormat.Rgba8 => new Vector4(word & 255, word >> 8 & 255, word >> 16 & 255, word >>> 24) * ByteToUnit,
            PixelFormat.Rgba8Srgb =>
                new Vector4(Srgb.Decode(word), Srgb.Decode(word >> 8), Srgb.Decode(word >> 16), (word >>> 24) * ByteToUnit),
            PixelFormat.Float => new Vector4(BitConverter.Int32BitsToSingle(word), 0, 0, 1),
            _ => new Vector4(System.Runtime.InteropServices.MemoryMarshal.Cast<int, float>(words)),
        };
    }

    public static void Encode(PixelFormat format, Vector4 color, Span<int> words)
    {
        switch (format)
        {
            case PixelFormat.Rgba8:
                words[0] = ToByte(color.X) | ToByte(color.Y) << 8 | ToByte(color.Z) << 16 | ToByte(color.W) << 24;
                break;
            case PixelFormat.Rgba8Srgb:
                words[0] = Srgb.Encode(color.X) | Srgb.Encode(color.Y) << 8 | Srgb.Encode(color.Z) << 16 | ToByte(color.W) << 24;
                break;
            default:
                for (int i = 0; i < Words(format); i++)
                {
                    words[i] = Binary32.StoredBits(color[i]);
                }

                break;
        }
    }

    /// <summary>The mean of 1, 2, 4 or 8 texels that lie one after another. Plain bytes round a half upward.</summary>
    public static void Average(PixelFormat format, ReadOnlySpan<int> texels, Span<int> result)
    {
        int words = Words(format), count = texels.Length / words;
        if (format == PixelFormat.Rgba8)
        {
            // Two channels at a time, each with room for its sum.
            int even = count / 2 * 0x10001, odd = even, shift = int.Log2(count);
            foreach (int texel in texels)
            {
                even += texel & 0xFF00FF;
                odd += texel >> 8 & 0xFF00FF;
            }

            result[0] = (even >> shift & 0xFF00FF) | (odd >> shift & 0xFF00FF) << 8;
            return;
        }

        // Summed in pairs, so that equal texels give exactly themselves.
        Span<Vector4> parts = stackalloc Vector4[count];
        for (int i = 0; i < count; i++)
        {
            parts[i] = Decode(format, texels[(i * words)..]);
        }

        for (; count > 1; count /= 2)
        {
            for (int i = 0; i < count / 2; i++)
            {
                parts[i] = (parts[2 * i] + parts[2 * i + 1]) * 0.5f;
            }
        }

        Encode(format, parts[0], result);
    }

    public static int ToByte(float value) => (int)MathF.FusedMultiplyAdd(Binary32.Saturate(value), 255, 0.5f);
}

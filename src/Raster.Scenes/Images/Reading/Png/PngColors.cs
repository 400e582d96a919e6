using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Turns the samples of a PNG row into texels of one word each: four bytes, or the float of a height.</summary>
internal sealed class PngColors
{
    private readonly PngChunks png;

    /// <summary>The texel of every index, or of every grey of up to 8 bits.</summary>
    private readonly uint[]? table;

    /// <summary>The bytes of the one pixel that is transparent, as they lie in a row.</summary>
    private readonly byte[]? transparent;

    public PngColors(PngChunks png, ImageRequest request)
    {
        this.png = png;
        Format = request.Heights && png.Depth == 16 ? PixelFormat.Float : request.EightBitFormat;
        if (png.ColorType == PngColorType.Palette)
        {
            table = PaletteTable(png);
        }
        else if (png.ColorType == PngColorType.Grey && png.Depth <= 8)
        {
            table = GreyTable(png);
        }
        else if (png.ColorType is PngColorType.Grey or PngColorType.Rgb && png.Transparency.Length >= 2 * png.Channels)
        {
            // The chunk spends two bytes on a sample whatever the depth.
            byte[] key = png.Transparency;
            transparent = png.Depth == 16 ? key[..(2 * png.Channels)] : [key[1], key[3], key[5]];
        }
    }

    public PixelFormat Format { get; }

    /// <summary>Converts a row, which has slack after it. Says whether every index is in the palette.</summary>
    public bool Convert(ReadOnlySpan<byte> row, Span<uint> texels)
    {
        if (table is not null)
        {
            return LookUp(row, png.Depth, table, texels);
        }

        if (Format == PixelFormat.Float)
        {
            ToHeights(row, 2 * png.Channels, MemoryMarshal.Cast<uint, float>(texels));
            return true;
        }

        if (png.Depth == 16)
        {
            FromSixteenBits(row, png.Channels, texels);
        }
        else
        {
            BytePixels.Expand(row, png.Channels, ChannelOrder.Rgba, texels);
        }

        if (transparent is not null)
        {
            ClearMatches(row, transparent, texels);
        }

        return true;
    }

    private static uint[] PaletteTable(PngChunks png)
    {
        uint[] table = new uint[Math.Min(png.Palette.Length / 3, 256)];
        for (int i = 0; i < table.Length; i++)
        {
            byte alpha = i < png.Transparency.Length ? png.Transparency[i] : byte.MaxValue;
            table[i] = Samples.Pack(png.Palette[3 * i], png.Palette[3 * i + 1], png.Palette[3 * i + 2], alpha);
        }

        return table;
    }

    private static uint[] GreyTable(PngChunks png)
    {
        uint most = (1u << png.Depth) - 1;
        long transparent = png.Transparency.Length >= 2 ? png.Transparency[1] & most : -1L;
        uint[] table = new uint[most + 1];
        for (uint i = 0; i <= most; i++)
        {
            byte grey = Samples.ToByte(i, most);
            table[i] = Samples.Pack(grey, grey, grey, i == transparent ? byte.MinValue : byte.MaxValue);
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool LookUp(ReadOnlySpan<byte> row, int depth, uint[] table, Span<uint> texels)
    {
        int mask = (1 << depth) - 1;
        for (int x = 0, bit = 0; x < texels.Length; x++, bit += depth)
        {
            int index = depth == 8 ? row[x] : row[bit >> 3] >> (8 - depth - (bit & 7)) & mask;
            if ((uint)index >= (uint)table.Length)
            {
                return false;
            }

            texels[x] = table[index];
        }

        return true;
    }

    private static void ToHeights(ReadOnlySpan<byte> row, int pixelBytes, Span<float> heights)
    {
        for (int x = 0; x < heights.Length; x++)
        {
            heights[x] = Samples.ToUnit(BinaryPrimitives.ReadUInt16BigEndian(row[(x * pixelBytes)..]), ushort.MaxValue);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FromSixteenBits(ReadOnlySpan<byte> row, int channels, Span<uint> texels)
    {
        for (int x = 0; x < texels.Length; x++)
        {
            var pixel = row.Slice(2 * channels * x, 8);
            byte first = Samples.Narrow(pixel[0] << 8 | pixel[1]);
            byte second = Samples.Narrow(pixel[2] << 8 | pixel[3]);
            if (channels <= 2)
            {
                texels[x] = Samples.Pack(first, first, first, channels == 2 ? second : byte.MaxValue);
                continue;
            }

            byte alpha = channels == 4 ? Samples.Narrow(pixel[6] << 8 | pixel[7]) : byte.MaxValue;
            texels[x] = Samples.Pack(first, second, Samples.Narrow(pixel[4] << 8 | pixel[5]), alpha);
        }
    }

    private static void ClearMatches(ReadOnlySpan<byte> row, byte[] key, Span<uint> texels)
    {
        for (int x = 0, at = 0; x < texels.Length; x++, at += key.Length)
        {
            if (row[at] == key[0] && row[at..].StartsWith(key))
            {
                texels[x] &= 0x00FFFFFF;
            }
        }
    }
}

namespace Raster.Scenes;

/// <summary>TIFF blocks that are JPEG or WebP images in their own right.</summary>
internal static class TiffPictures
{
    public const int BestRatio = 1 << 17;

    public static void ExpandJpeg(ByteReader packed, Span<byte> rows, TiffLayout layout)
    {
        if (layout.Bits.Any(bits => bits != 8))
        {
            throw layout.Fields.Unsupported($"{layout.Bits[0]}-bit JPEG compression");
        }

        if (layout.SamplesInPlane is not (1 or 3) || (layout.Planes > 1 && layout.Model == TiffColorModel.YCbCr))
        {
            throw layout.Fields.Unsupported("JPEG compression of alpha, of CMYK or of planar YCbCr");
        }

        // Only the TIFF fields say whether the components are YCbCr. The decoder learns it from the segment that Adobe defined.
        byte transform = layout.Model == TiffColorModel.YCbCr ? (byte)1 : (byte)0;
        byte[] colorModel = layout.SamplesInPlane == 3 ? [0xFF, 0xEE, 0, 14, .. "Adobe"u8, 0, 100, 0, 0, 0, 0, transform] : [];

        // The tables that all blocks share are an image of their own, between a start mark and an end mark.
        var tables = layout.Fields.Bytes(TiffTag.JpegTables) is [0xFF, 0xD8, .. var segments, _, _] ? segments : [];
        var start = packed.Take(2);
        Copy([.. start, .. colorModel, .. tables, .. packed.Rest], packed, rows, layout);
    }

    public static void ExpandWebp(ByteReader packed, Span<byte> rows, TiffLayout layout)
    {
        if (layout.Planes > 1 || layout.Bits is not ([8, 8, 8] or [8, 8, 8, 8]))
        {
            throw layout.Fields.Unsupported("WebP compression of anything but 8-bit RGB or RGBA");
        }

        Copy(packed.Rest.ToArray(), packed, rows, layout);
    }

    private static void Copy(byte[] file, ByteReader place, Span<byte> rows, TiffLayout layout)
    {
        Texture picture;
        try
        {
            picture = CommonImageReader.Recognizes(file)
                ? CommonImageReader.Read(file, "", default)
                : throw new InputException("", "it is not a JPEG or WebP image");
        }
        catch (InputException e)
        {
            throw place.Error($"a block of pixels cannot be read: {e.Cause}");
        }

        int samples = layout.SamplesInPlane;
        int rowBytes = layout.BlockWidth * samples;
        if (picture.Width < layout.BlockWidth || picture.Height < rows.Length / rowBytes)
        {
            throw place.Error($"a block of pixels is corrupt: its image is only {picture.Width}x{picture.Height}");
        }

        for (int y = 0; y < rows.Length / rowBytes; y++)
        {
            var texels = picture.Bytes[(4 * y * picture.Width)..];
            for (int x = 0; x < layout.BlockWidth; x++)
            {
                texels.Slice(4 * x, samples).CopyTo(rows[(y * rowBytes + x * samples)..]);
            }
        }
    }
}

namespace Raster.Scenes;

/// <summary>TIFF blocks that are JPEG or WebP images in their own right.</summary>
internal static class TiffPictures
{
    public const int BestRatio = 1 << 17;

    public static void ExpandJpeg(ByteReader packed, Span<byte> rows, TiffLayout layout)
    {
        bool isYCbCr = layout.Model == TiffColorModel.YCbCr;
        if (layout.Bits.Any(bits => bits != 8) || (isYCbCr && layout.SamplesInPlane != 3))
        {
            throw layout.Fields.Unsupported(layout.Bits[0] != 8
                ? $"{layout.Bits[0]}-bit JPEG compression"
                : "JPEG compression of YCbCr in planes or with alpha");
        }

        var tables = layout.Fields.Has(TiffTag.JpegTables)
            ? JpegFile.ReadSegments(layout.Fields.Values(TiffTag.JpegTables))
            : null;
        var jpeg = new JpegFile(packed, tables);
        CheckSize(jpeg.Width, jpeg.Height, packed, rows, layout);
        if (jpeg.Components != layout.SamplesInPlane)
        {
            throw packed.Error($"a block of pixels is corrupt: it has {jpeg.Components} components");
        }

        if (jpeg.Components is not (1 or 3))
        {
            ExpandComponents(jpeg, packed, rows, layout);
            return;
        }

        // Only the TIFF fields say whether the components are YCbCr. The decoder learns it from the segment that Adobe defined.
        jpeg.Segments.RemoveAll(segment => segment.Marker is JpegFile.Jfif or JpegFile.Adobe);
        jpeg.Segments.Insert(0, new(JpegFile.Adobe, [.. "Adobe"u8, 0, 100, 0, 0, 0, 0, isYCbCr ? (byte)1 : (byte)0], []));
        Copy(Locate(packed, () => ImageSharpReader.ReadJpeg(jpeg, "", default)), rows, layout);
    }

    public static void ExpandWebp(ByteReader packed, Span<byte> rows, TiffLayout layout)
    {
        if (layout.Planes > 1 || layout.Bits is not ([8, 8, 8] or [8, 8, 8, 8]))
        {
            throw layout.Fields.Unsupported("WebP compression of anything but 8-bit RGB or RGBA");
        }

        byte[] file = packed.Rest.ToArray();
        var picture = Locate(packed, () => WebpReader.Read(file, "", default));
        CheckSize(picture.Width, picture.Height, packed, rows, layout);
        Copy(picture, rows, layout);
    }

    private static void ExpandComponents(JpegFile jpeg, ByteReader place, Span<byte> rows, TiffLayout layout)
    {
        if (!JpegComponents.CanDecode(jpeg))
        {
            throw layout.Fields.Unsupported("progressive or subsampled JPEG compression of CMYK or of alpha");
        }

        if (!Locate(place, () => new JpegComponents(jpeg, "")).Decode(rows, layout.BlockWidth))
        {
            throw place.Error("the JPEG-compressed pixels are cut short or corrupt");
        }
    }

    /// <summary>An error from within a block knows neither the file nor the place.</summary>
    private static T Locate<T>(ByteReader place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            throw place.Error($"a block of pixels cannot be read: {e.Cause}");
        }
    }

    private static void CheckSize(int width, int height, ByteReader place, ReadOnlySpan<byte> rows, TiffLayout layout)
    {
        if (width < layout.BlockWidth || height < rows.Length / layout.RowBytes(0))
        {
            throw place.Error($"a block of pixels is corrupt: its image is only {width}x{height}");
        }
    }

    private static void Copy(Texture picture, Span<byte> rows, TiffLayout layout)
    {
        int samples = layout.SamplesInPlane;
        for (int y = 0, at = 0; at < rows.Length; y++)
        {
            var texels = picture.Bytes[(4 * y * picture.Width)..];
            for (int x = 0; x < layout.BlockWidth; x++, at += samples)
            {
                texels.Slice(4 * x, samples).CopyTo(rows[at..]);
            }
        }
    }
}

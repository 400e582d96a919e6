namespace Raster.Scenes;

/// <summary>TIFF and BigTIFF: the first image at full resolution, turned as its Orientation field says.</summary>
internal static class TiffReader
{
    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var layout = new TiffLayout(TiffDirectory.Main(bytes, name), name);
        var samples = new TiffSamples(layout);
        var colors = new TiffColors(layout, request);
        var blocks = new TiffBlocks(bytes, name, layout);
        Limits.CheckImage(name, layout.Width, layout.Height, colors.Format == PixelFormat.RgbaFloat ? 16 : 8);

        var image = new Texture(layout.Width, layout.Height, colors.Format);
        Workers.For(layout.BlocksInPlane, block =>
        {
            byte[][] planes = [.. Enumerable.Range(0, layout.Planes).Select(plane => blocks.Read(block, plane))];
            uint[] row = new uint[layout.BlockWidth * layout.Bits.Length];
            int left = layout.LeftOf(block);
            for (int y = 0, rows = layout.RowsOf(block); y < rows; y++)
            {
                for (int plane = 0; plane < planes.Length; plane++)
                {
                    int rowBytes = planes[plane].Length / rows;
                    samples.Unpack(planes[plane].AsSpan(y * rowBytes, rowBytes), plane, row);
                }

                int first = (layout.TopOf(block) + y) * layout.Width + left;
                colors.Store(row, Math.Min(layout.BlockWidth, layout.Width - left), image, first);
            }
        });

        image = Orientation.Apply(image, layout.Fields.Number(TiffTag.Orientation, 1));
        return layout is { Kind: TiffSampleKind.Float, Bits: [32, ..] } && FitsBytes(image) ? ToBytes(image, request) : image;
    }

    /// <summary>
    /// Programs have always been given bytes for such a file, so it only becomes floats if bytes would clip it.
    /// </summary>
    private static bool FitsBytes(Texture image)
    {
        const float HalfStep = 0.5f / 255;
        if (image.Format != PixelFormat.RgbaFloat)
        {
            return false;
        }

        foreach (float value in image.Floats)
        {
            if (value is < -HalfStep or > 1 + HalfStep)
            {
                return false;
            }
        }

        return true;
    }

    private static Texture ToBytes(Texture image, ImageRequest request)
    {
        var narrow = new Texture(image.Width, image.Height, request.EightBitFormat);
        var floats = image.Floats;
        var bytes = narrow.Bytes;
        for (int i = 0; i < floats.Length; i++)
        {
            bytes[i] = (byte)Math.Clamp((int)(floats[i] * 255 + 0.5f), 0, 255);
        }

        return narrow;
    }
}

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

        var image = request.NewTexture(layout.Width, layout.Height, colors.Format);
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

        return Orientation.Apply(image, layout.Fields.Number(TiffTag.Orientation, 1));
    }
}

using System.Runtime.InteropServices;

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
        Workers.For(layout.BlocksInPlane, colors.IsPlainBytes ? ReadPlainBlock : ReadBlock);
        return Orientation.Apply(image, layout.Fields.Number(TiffTag.Orientation, 1));

        void ReadPlainBlock(int block)
        {
            byte[] stored = blocks.Read(block, plane: 0);
            var texels = MemoryMarshal.Cast<byte, uint>(image.Bytes);
            for (int y = 0, rows = layout.RowsOf(block), rowBytes = stored.Length / rows; y < rows; y++)
            {
                var row = stored.AsSpan(y * rowBytes, rowBytes);
                samples.RestoreBytes(row);
                BytePixels.Expand(row, layout.Bits.Length, ChannelOrder.Rgba, texels.Slice(FirstTexel(block, y), WidthOf(block)));
            }
        }

        void ReadBlock(int block)
        {
            byte[][] planes = [.. Enumerable.Range(0, layout.Planes).Select(plane => blocks.Read(block, plane))];
            uint[] row = new uint[layout.BlockWidth * layout.Bits.Length];
            for (int y = 0, rows = layout.RowsOf(block); y < rows; y++)
            {
                for (int plane = 0; plane < planes.Length; plane++)
                {
                    int rowBytes = planes[plane].Length / rows;
                    samples.Unpack(planes[plane].AsSpan(y * rowBytes, rowBytes), plane, row);
                }

                colors.Store(row, WidthOf(block), image, FirstTexel(block, y));
            }
        }

        int FirstTexel(int block, int y) => (layout.TopOf(block) + y) * layout.Width + layout.LeftOf(block);

        int WidthOf(int block) => Math.Min(layout.BlockWidth, layout.Width - layout.LeftOf(block));
    }
}

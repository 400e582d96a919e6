namespace Raster.Scenes;

/// <summary>Finds and decompresses the strips or tiles of a TIFF image.</summary>
internal sealed class TiffBlocks
{
    private readonly byte[] bytes;
    private readonly string name;
    private readonly TiffLayout layout;
    private readonly long[] offsets, lengths;

    /// <summary>Checks that every block is in the file, and is large enough for its pixels.</summary>
    public TiffBlocks(byte[] bytes, string name, TiffLayout layout)
    {
        this.bytes = bytes;
        this.name = name;
        this.layout = layout;

        // Early writers listed tiles in the fields of strips.
        var fields = layout.Fields;
        var offsetsTag = fields.Has(TiffTag.TileOffsets) ? TiffTag.TileOffsets : TiffTag.StripOffsets;
        offsets = fields.Numbers(offsetsTag);
        lengths = fields.Numbers(fields.Has(TiffTag.TileByteCounts) ? TiffTag.TileByteCounts : TiffTag.StripByteCounts);
        long count = (long)layout.Planes * layout.BlocksInPlane;
        string promise = $"{layout.Width}x{layout.Height} pixels";
        if (offsets.Length < count)
        {
            throw fields.Corrupt(offsetsTag, $"lists {offsets.Length} blocks, but {promise} take {count}");
        }

        long total = 0;
        for (int i = 0; i < count; i++)
        {
            int size = layout.StoredBytes(i / layout.BlocksInPlane, layout.RowsOf(i % layout.BlocksInPlane));
            var packed = offsets[i] != 0 ? Packed(i, size) : throw fields.Unsupported("blocks left out (a sparse file)");
            Limits.CheckPromise(name, promise, size / layout.Compression.BestRatio, packed.Rest.Length);
            total += size;
        }

        // Blocks may share their bytes, so the whole is bounded as well.
        Limits.CheckPromise(name, promise, total / TiffPictures.BestRatio, bytes.Length);
        if (fields.Number(TiffTag.FillOrder, 1) == 2 && !layout.Compression.IsPicture)
        {
            this.bytes = Array.ConvertAll(bytes, ReverseBits);
        }
    }

    /// <summary>The rows of a block that lie within the image, for one plane.</summary>
    public byte[] Read(int block, int plane)
    {
        int rows = layout.RowsOf(block);
        byte[] stored = new byte[layout.StoredBytes(plane, rows)];
        layout.Compression.Expand(Packed(plane * layout.BlocksInPlane + block, stored.Length), stored, layout);
        return layout.IsSubsampled ? TiffChroma.Spread(stored, layout, plane, rows) : stored;
    }

    private static byte ReverseBits(byte value)
    {
        int bits = value >> 4 | value << 4;
        bits = (bits & 0xCC) >> 2 | (bits & 0x33) << 2;
        return (byte)((bits & 0xAA) >> 1 | (bits & 0x55) << 1);
    }

    /// <summary>Writers often leave out the length of a lone strip, or get it wrong where it follows from the size.</summary>
    private ByteReader Packed(int index, int size)
    {
        var rest = new ByteReader(bytes, name).At(offsets[index]);
        bool given = index < lengths.Length && lengths[index] != 0;
        return layout.Compression == TiffCompression.None && (offsets.Length == 1 || !given || lengths[index] >= size)
            ? rest.Part(size)
            : given ? rest.Part(lengths[index]) : rest;
    }
}

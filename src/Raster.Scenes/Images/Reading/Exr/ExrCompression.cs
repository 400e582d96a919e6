namespace Raster.Scenes;

/// <summary>One of OpenEXR's ways to compress a block.</summary>
/// <param name="Lines">The scan lines in a block, where there are no tiles.</param>
/// <param name="BestRatio">The most bytes that one byte can stand for.</param>
/// <param name="Expand">Fills a block from its chunk.</param>
internal sealed record ExrCompression(int Lines, int BestRatio, ExrCompression.Expander Expand)
{
    public delegate void Expander(ByteReader packed, ExrBlock block);

    public static ExrCompression Of(ExrPart part, string file) => part.Compression switch
    {
        0 => new(1, 1, (packed, block) => block.FillByLine(packed.Take(block.Planes.Length))),
        1 => new(1, ExrBytes.BestRunRatio, ExrBytes.ExpandRle),
        2 => new(1, Zlib.BestRatio, ExrBytes.ExpandZip),
        3 => new(16, Zlib.BestRatio, ExrBytes.ExpandZip),
        4 => new(32, ExrHuffman.BestRatio, ExrPiz.Expand),
        5 => new(16, Zlib.BestRatio * 4 / 3, ExrPxr24.Expand),
        6 or 7 => new(32, ExrB44.BestRatio, ExrB44.Expand),
        8 => new(32, ExrDwa.BestRatio, ExrDwa.Expand),
        9 => new(256, ExrDwa.BestRatio, ExrDwa.Expand),
        10 or 11 => throw new InputException(file, "OpenEXR with HTJ2K compression cannot be read; save it with ZIP or PIZ"),
        var other => throw new InputException(file, $"OpenEXR with compression {other} cannot be read; save it with ZIP or PIZ"),
    };
}

using Raster.Targets;

namespace Raster.Kernels;

/// <summary>
/// The two words that a fragment queue holds for each lane. The coverage word is a bit per sample, the pixel's x and y in its
/// tile, and its quad's number. The id is the number of a bin entry, under the number that the tile gave to the draw.
/// </summary>
internal static class QueueWord
{
    public const int SampleMask = 0xFF, XShift = 8, YShift = 14, QuadShift = 20, PositionMask = (1 << QuadShift) - 1 - SampleMask;
    public const int EntryBits = 22, EntryMask = (1 << EntryBits) - 1, DrawShift = EntryBits + 1;

    /// <summary>Set in the ids of a draw whose shader takes no derivatives, so that one quad can serve several triangles.</summary>
    public const int SharesQuads = 1 << EntryBits;

    /// <summary>Padding is aimed at the spare words that end each plane.</summary>
    public const int SpareQuad = TileLayout.Pixels / 4 << QuadShift;

    /// <summary>
    /// A pixel's coverage word with no sample set. The word of an aligned block plus that of a pixel within it is the pixel's.
    /// </summary>
    public static int At(int x, int y) => x << XShift | y << YShift | TileLayout.IndexOf(x, y) >> 2 << QuadShift;
}

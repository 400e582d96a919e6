namespace Raster.Targets;

/// <summary>
/// A target's samples between passes. The tile pipeline needs it only when asked to keep them; otherwise samples live and
/// die in a thread's own tile. Tiles sit on the whole image's grid, so a region has the same quads as the whole.
/// </summary>
internal sealed class SampleStore
{
    private int[]?[]? tiles;

    public SampleStore(RenderTarget target)
    {
        var region = target.Region;
        Layout = TileLayout.Of(target.Samples, target.ColorTextures);
        int left = region.X >> TileLayout.SizeBits, top = region.Y >> TileLayout.SizeBits;
        Grid = new PixelRect(
            left, top, ((region.Right - 1) >> TileLayout.SizeBits) - left + 1, ((region.Bottom - 1) >> TileLayout.SizeBits) - top + 1);
    }

    public TileLayout Layout { get; }

    /// <summary>The tiles that the target's region touches.</summary>
    public PixelRect Grid { get; }

    /// <summary>Whether the store holds what the last pass left.</summary>
    public bool IsCurrent { get; set; }

    /// <summary>Must be called before threads ask for tiles.</summary>
    public void Prepare() => tiles ??= new int[Grid.Width * Grid.Height][];

    /// <summary>Takes over the memory of a store of the same layout that is no longer needed, if it has enough.</summary>
    public void Inherit(SampleStore? spare) => tiles = spare?.tiles?.Length >= Grid.Width * Grid.Height ? spare.tiles : tiles;

    public int[] Tile(int column, int row) => tiles![(row - Grid.Y) * Grid.Width + column - Grid.X] ??= new int[Layout.Words];

    public ref int At(int x, int y, int plane, int sample) =>
        ref Tile(x >> TileLayout.SizeBits, y >> TileLayout.SizeBits)[Layout.Offset(plane, sample) + TileLayout.IndexOf(x, y)];
}

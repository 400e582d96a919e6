namespace Raster.Cli.Batches;

/// <summary>Frames from first to last. Frame 1 is at the scene's own time.</summary>
internal sealed record FrameRange(int First, int Last)
{
    public const int Limit = 100_000_000;

    public int Count => Last - First + 1;

    /// <summary>The frames of one turn, so that the end of a range can be rendered again by itself and still match.</summary>
    public int Cycle => First == 0 ? Last + 1 : Last;
}

/// <summary>Share K of N, counted from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    /// <summary>Jobs are dealt out in turn, which evens out an animation whose cost changes as it goes.</summary>
    public bool Takes(long job) => job % Count == Index - 1;

    /// <summary>How many of the first jobs it takes.</summary>
    public long ShareOf(long jobs) => (jobs + Count - Index) / Count;

    /// <summary>Its band of a picture, which is empty if there are more shards than rows.</summary>
    public PixelRect BandOf(PixelRect area)
    {
        int top = (int)((long)area.Height * (Index - 1) / Count), bottom = (int)((long)area.Height * Index / Count);
        return area with { Y = area.Y + top, Height = bottom - top };
    }
}

namespace Raster.Tiles;

/// <summary>A place in a pass's geometry.</summary>
internal record struct Cursor(int Draw, int Instance, int Cluster);

internal enum JobState { Done, Waiting, Running }

/// <summary>
/// A run of clusters that one thread shades and bins, and afterwards where its bins are. A lazy job is a single cluster whose
/// place on the screen is known beforehand. It waits until some tile finds that it is not hidden there.
/// </summary>
internal struct GeometryJob
{
    public Cursor Start;
    public int Clusters;
    public int Triangles;

    public bool IsLazy;
    public volatile JobState State;

    /// <summary>Whether any tile has asked for a lazy job. A thread with nothing else to do may have run it regardless.</summary>
    public bool IsWanted;

    /// <summary>Of a lazy job.</summary>
    public ScreenBounds Bounds;

    /// <summary>The bins that hold anything. A bin is 2^<see cref="BinShift"/> tiles a side.</summary>
    public PixelRect Bins;
    public int BinShift;

    /// <summary>Where the table is that gives each bin's first entry, and then the end of the last.</summary>
    public int Table;
}

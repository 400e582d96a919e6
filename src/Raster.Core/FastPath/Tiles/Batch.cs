using Raster.Draws;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>A place in a pass's geometry.</summary>
internal record struct Cursor(int Draw, int Instance, int Cluster);

/// <summary>A run of clusters that one thread shades and bins, and afterwards where its bins are.</summary>
internal struct GeometryJob
{
    public Cursor Start;
    public int Clusters;

    public int Triangles;

    /// <summary>The bins that hold anything. A bin is 2^<see cref="BinShift"/> tiles a side.</summary>
    public PixelRect Bins;
    public int BinShift;

    /// <summary>Where the table is that gives each bin's first entry, and then the end of the last.</summary>
    public int Table;
}

/// <summary>As much of a pass's geometry as is held in memory at once, and what the threads that work on it share.</summary>
internal sealed class Batch(StopSignal stop) : IDisposable
{
    public const int MaxJobs = 2048;

    public StopSignal Stop { get; } = stop;

    public DrawList List { get; set; } = null!;

    /// <summary>The kernels for each of the list's draws.</summary>
    public DrawKernels[] Kernels { get; set; } = new DrawKernels[64];

    /// <summary>The copy of each draw's mesh. Holding it here keeps it alive while kernels read it, even if it is replaced.</summary>
    public ClusteredMesh[] Meshes { get; set; } = new ClusteredMesh[64];

    public GeometryJob[] Jobs { get; } = new GeometryJob[MaxJobs];

    public int JobCount { get; set; }

    public NativeBlock Vertices { get; } = new(16 << 20);

    public NativeBlock Entries { get; } = new(8 << 20);

    /// <summary>What tiles are cleared to first.</summary>
    public ClearValues Clear { get; set; }

    /// <summary>Whether tiles start from the target's kept samples, end in them, and end in its textures.</summary>
    public (bool Loads, bool Keeps, bool Resolves) Samples { get; set; }

    public bool UsesStencil { get; set; }

    public Cursor After(Cursor at)
    {
        ref readonly var draw = ref List.Draws[at.Draw];
        if (at.Cluster + 1 < Meshes[at.Draw].Clusters.Length)
        {
            return at with { Cluster = at.Cluster + 1 };
        }

        return at.Instance + 1 < draw.Instances ? new Cursor(at.Draw, at.Instance + 1, 0) : new Cursor(at.Draw + 1, 0, 0);
    }

    public long CountTriangles()
    {
        long total = 0;
        foreach (ref var job in Jobs.AsSpan(0, JobCount))
        {
            total += job.Triangles;
        }

        return total;
    }

    public void Dispose()
    {
        Vertices.Dispose();
        Entries.Dispose();
    }
}

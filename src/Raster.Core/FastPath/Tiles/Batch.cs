using Raster.Draws;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>As much of a pass's geometry as is held in memory at once, and what the threads that work on it share.</summary>
internal sealed class Batch(StopSignal stop, int threads) : IDisposable
{
    public StopSignal Stop { get; } = stop;

    public DrawList List { get; set; } = null!;

    /// <summary>The kernels for each of the list's draws.</summary>
    public DrawKernels[] Kernels { get; set; } = new DrawKernels[64];

    /// <summary>The copy of each draw's mesh. Holding it here keeps it alive while kernels read it, even if it is replaced.</summary>
    public ClusteredMesh[] Meshes { get; set; } = new ClusteredMesh[64];

    public GeometryJob[] Jobs { get; set; } = new GeometryJob[64];

    public int JobCount { get; set; }

    public JobIndex Index { get; } = new();

    public Arena Vertices { get; } = new(words: 24 << 20, homeWords: 8 << 20, threads);

    /// <summary>As many as an id can name.</summary>
    public Arena Entries { get; } = new(words: BinEntry.Words << QueueWord.EntryBits, homeWords: 2 << 20, threads);

    /// <summary>What tiles are cleared to first.</summary>
    public ClearValues Clear { get; set; }

    /// <summary>Whether tiles start from the target's kept samples, end in them, and end in its textures.</summary>
    public (bool Loads, bool Keeps, bool Resolves) Samples { get; set; }

    /// <summary>For each tile, whether the target's textures already show its samples, so that it may be left alone.</summary>
    public bool[] IsResolved { get; set; } = [];

    public bool UsesStencil { get; set; }

    public Cursor After(Cursor at)
    {
        if (at.Cluster + 1 < Meshes[at.Draw].Clusters.Length)
        {
            return at with { Cluster = at.Cluster + 1 };
        }

        bool hasMoreInstances = at.Instance + 1 < List.Draws[at.Draw].Instances;
        return hasMoreInstances ? new Cursor(at.Draw, at.Instance + 1, 0) : new Cursor(at.Draw + 1, 0, 0);
    }

    public void Dispose()
    {
        Vertices.Dispose();
        Entries.Dispose();
    }
}

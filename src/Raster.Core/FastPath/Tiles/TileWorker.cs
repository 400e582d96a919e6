using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Compiler;
using Raster.Kernels;
using Raster.Rasterization;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>One thread's back end, at any vector width.</summary>
internal abstract class TileWorker : IDisposable
{
    public FragmentCounts Counts { get; } = new();

    public static TileWorker Create(Backend backend, Batch batch, GeometryStage geometry, int thread) => backend switch
    {
        Backend.Interpreter => Create(VectorShape.Fastest, batch, geometry, thread),
        Backend.V512 => new TileWorker<Stamp512>(batch, geometry, thread),
        Backend.V256 => new TileWorker<Stamp256>(batch, geometry, thread),
        _ => new TileWorker<Stamp128>(batch, geometry, thread),
    };

    /// <summary>Takes one tile from its clear to its resolve, so that it stays in the core's cache throughout.</summary>
    public abstract void Run(int tile);

    public abstract void Dispose();
}

internal sealed unsafe class TileWorker<T> : TileWorker
    where T : struct, IStamp<T>
{
    private readonly Batch batch;
    private readonly GeometryStage geometry;
    private readonly int thread;
    private readonly NativeBlock samples = new();
    private readonly QueueShader<T> shader;
    private readonly Rasterizer<T> rasterizer;
    private readonly CutoutRun cutouts = new();
    private PixelRect area;

    public TileWorker(Batch batch, GeometryStage geometry, int thread)
    {
        this.batch = batch;
        this.geometry = geometry;
        this.thread = thread;
        shader = new QueueShader<T>(batch, Counts);
        rasterizer = new Rasterizer<T>(shader);
    }

    public override void Run(int tile)
    {
        var target = batch.List.Target;
        var layout = target.Store.Layout;
        int column = target.Store.Grid.X + tile % target.Store.Grid.Width;
        int row = target.Store.Grid.Y + tile / target.Store.Grid.Width;
        var (loads, keeps, resolves) = batch.Samples;

        // The last planes are for the ranks that break ties.
        samples.Grow(layout.Offset(layout.Planes + 1, 0));
        var transfer = new TileTransfer(target, column, row, samples.Words[..layout.Words]);

        // A tile that nothing is drawn in can often be left as it is, or go straight to the image.
        bool isEmpty = IsEmpty(column, row);
        if (isEmpty && batch.Clear.IsNothing && (loads || !keeps) && (batch.IsResolved[tile] || !resolves))
        {
            return;
        }

        batch.IsResolved[tile] = resolves;
        if (isEmpty && !keeps && transfer.TryResolveCleared(batch.Clear, loads))
        {
            return;
        }

        // Clear or load the samples, draw, and hand them on.
        bool hasStencil = batch.UsesStencil || loads || batch.Clear.Stencil > 0;
        bool needsStencil = batch.UsesStencil || keeps || (hasStencil && target.StencilValues is not null);
        transfer.Start(batch.Clear, loads, needsStencil);
        if (!isEmpty)
        {
            Draw(column, row);
        }

        if (keeps)
        {
            transfer.Keep();
        }

        if (resolves)
        {
            transfer.Resolve(hasStencil);
        }
    }

    public override void Dispose()
    {
        samples.Dispose();
        shader.Dispose();
        rasterizer.Dispose();
        cutouts.Dispose();
    }

    private bool IsEmpty(int column, int row)
    {
        for (int word = 0; word < batch.Index.Words; word++)
        {
            for (ulong jobs = batch.Index.At(column, row, word); jobs != 0; jobs &= jobs - 1)
            {
                ref readonly var job = ref batch.Jobs[64 * word + BitOperations.TrailingZeroCount(jobs)];
                if (job.IsLazy || (Bin(job, column, row) is var (first, end) && first < end))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The entries that a job has for a tile; none if the tile is outside its box of bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int End) Bin(in GeometryJob job, int column, int row)
    {
        int x = (column >> job.BinShift) - job.Bins.X;
        int y = (row >> job.BinShift) - job.Bins.Y;
        int* start = batch.Entries.Start + job.Table + y * job.Bins.Width + x;
        return (uint)x < (uint)job.Bins.Width && (uint)y < (uint)job.Bins.Height ? (start[0], start[1]) : default;
    }

    private void Draw(int column, int row)
    {
        area = new PixelRect(column * TileLayout.Size, row * TileLayout.Size, TileLayout.Size, TileLayout.Size);
        cutouts.Count = 0;
        shader.Enter(area, samples.Start);
        rasterizer.Enter(batch.List.Target, area, samples.Start, batch.Vertices.Start);
        Use((BinEntry*)batch.Entries.Start, FragmentExtras.None);

        // Jobs are in the order of the draws, and so are the triangles within each bin.
        for (int word = 0; word < batch.Index.Words; word++)
        {
            for (ulong jobs = batch.Index.At(column, row, word); jobs != 0; jobs &= jobs - 1)
            {
                int job = 64 * word + BitOperations.TrailingZeroCount(jobs);
                if (!batch.Jobs[job].IsLazy || IsNeeded(job))
                {
                    DrawBin(Bin(batch.Jobs[job], column, row));
                    batch.Stop.ThrowIfRaised();
                }
            }
        }

        DrawCutouts();
        rasterizer.Leave();
    }

    /// <summary>Whether a lazy job may show in this tile. If so, its bins are ready.</summary>
    private bool IsNeeded(int number)
    {
        // What an earlier draw has left waiting may be just what hides this one.
        ref var job = ref batch.Jobs[number];
        if (job.Start.Draw != rasterizer.Draw)
        {
            DrawCutouts();
            rasterizer.Flush();
        }

        if (rasterizer.Hides(job.Bounds.Pixels, job.Bounds.Depth))
        {
            return false;
        }

        if (!job.IsWanted)
        {
            job.IsWanted = true;
        }

        if (job.State != JobState.Done)
        {
            geometry.Await(thread, number);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBin((int First, int End) bin)
    {
        var entries = (BinEntry*)batch.Entries.Start;
        for (int first = bin.First, end; first < bin.End; first = end)
        {
            int draw = entries[first].Draw;
            if (draw != rasterizer.Draw)
            {
                DrawCutouts();
                rasterizer.Begin(draw, batch.List.Draws[draw], batch.Kernels[draw]);
            }

            // Find the end of that draw's triangles. Mostly it has the whole bin.
            end = entries[bin.End - 1].Draw == draw ? bin.End : first + 1;
            while (end < bin.End && entries[end].Draw == draw)
            {
                end++;
            }

            if (batch.Kernels[draw].IsSortable)
            {
                HoldBack(entries, first, end);
            }
            else
            {
                rasterizer.Add(first, end);
            }
        }
    }

    private void HoldBack(BinEntry* entries, int first, int end)
    {
        for (int number = first; number < end; number++)
        {
            cutouts.Add(entries[number]);
            if (cutouts.IsFull)
            {
                DrawCutouts();
            }
        }
    }

    private void Use(BinEntry* entries, FragmentExtras extras)
    {
        rasterizer.Use(entries);
        shader.Use(entries, extras);
    }

    private void DrawCutouts()
    {
        if (cutouts.Count == 0)
        {
            return;
        }

        // Out of order, each sample has to remember which triangle its depth is from.
        bool isSorted = cutouts.Arrange(batch.Vertices.Start, area);
        if (isSorted)
        {
            var layout = batch.List.Target.Store.Layout;
            samples.Words[layout.Words..layout.Offset(layout.Planes + 1, 0)].Clear();
        }

        Use(cutouts.Entries, isSorted ? FragmentExtras.BreaksTies : FragmentExtras.None);
        foreach (int place in cutouts.Order)
        {
            rasterizer.Add(place, place + 1);
        }

        rasterizer.Flush();
        Use((BinEntry*)batch.Entries.Start, FragmentExtras.None);
        cutouts.Count = 0;
    }
}

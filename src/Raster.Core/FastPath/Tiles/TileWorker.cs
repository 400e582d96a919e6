using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Raster.Compiler;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>One thread's back end, at any vector width.</summary>
internal abstract class TileWorker : IDisposable
{
    public long FragmentsShaded { get; set; }

    public long LanesShaded { get; set; }

    public long FragmentOperations { get; set; }

    public static TileWorker Create(Backend backend, Batch batch) => backend switch
    {
        Backend.Interpreter => Create(VectorShape.Fastest, batch),
        Backend.V512 => new TileWorker<Stamp512>(batch),
        Backend.V256 => new TileWorker<Stamp256>(batch),
        _ => new TileWorker<Stamp128>(batch),
    };

    /// <summary>Takes one tile from its clear to its resolve, so that it stays in the core's cache throughout.</summary>
    public abstract void Run(int column, int row);

    public abstract void Dispose();
}

internal sealed unsafe class TileWorker<T> : TileWorker, IQueueShader
    where T : struct, IStamp<T>
{
    private const int PrefetchDistance = 4;

    private readonly Batch batch;
    private readonly KernelRunner runner;
    private readonly NativeBlock tile = new();
    private readonly NativeBlock queue = new(2 * RasterState.QueueWords);
    private readonly NativeBlock stateMemory = new(sizeof(RasterState) / sizeof(int));
    private readonly VisibilityBuffer<T> visibility;
    private readonly RasterState* state;
    private PixelRect area;
    private int currentDraw, boundDraw;
    private bool wasInterrupted;

    public TileWorker(Batch batch)
    {
        this.batch = batch;
        runner = new KernelRunner(batch.Stop);
        visibility = new VisibilityBuffer<T>(this);
        state = (RasterState*)stateMemory.Start;
        *state = new RasterState
        {
            Visible = visibility.Planes,
            QueueIds = queue.Start,
            QueueCoverage = queue.Start + RasterState.QueueWords,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(int column, int row)
    {
        var target = batch.List.Target;
        int words = target.Store.Layout.Words;
        tile.Grow(words);
        var transfer = new TileTransfer(target, column, row, tile.Words[..words]);
        var (loads, keeps, resolves) = batch.Samples;

        // A tile that no job drew in can often go straight to the image.
        int firstJob = 0;
        while (firstJob < batch.JobCount && Bin(batch.Jobs[firstJob], column, row) is var (first, end) && first == end)
        {
            firstJob++;
        }

        if (firstJob == batch.JobCount && !keeps && batch.Clear.Colors[0] is { } color && transfer.TryResolveCleared(color))
        {
            return;
        }

        // Clear or load the samples.
        bool needsStencil = batch.UsesStencil || keeps || target.StencilValues is not null;
        transfer.Start(batch.Clear, loads, needsStencil);

        // Jobs are in the order of the draws, and so are the triangles within each bin.
        Enter(target, column, row);
        for (int job = firstJob; job < batch.JobCount; job++)
        {
            DrawBin(Bin(batch.Jobs[job], column, row));
            batch.Stop.ThrowIfRaised();
        }

        Finish();

        // Hand the samples on.
        if (keeps)
        {
            transfer.Keep();
        }

        if (resolves)
        {
            transfer.Resolve();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shade(int draw, int* ids, int* coverage, int count, bool oneTrianglePerVector)
    {
        if (draw != boundDraw)
        {
            Bind(draw);
            boundDraw = draw;
        }

        runner.Set(Parameter.OneTrianglePerVector, oneTrianglePerVector ? -1 : 0);
        runner.Bind(Slots.Ids, ids);
        runner.Bind(Slots.Coverage, coverage);

        // The two kernels agree on every other triangle, so the slower one is compiled and run only when it is needed.
        var kernels = batch.Kernels[draw];
        var kernel = kernels.Fragments[state->HasSlivers && HoldsSliver(ids, count) ? 1 : 0];
        runner.Run(kernel, count);

        FragmentOperations += (long)kernel.OperationsWhen(oneTrianglePerVector) * (count / T.Lanes);
        FragmentsShaded += FragmentQueue.CountCovered<T>(coverage, count);
        LanesShaded += count;
    }

    public override void Dispose()
    {
        runner.Dispose();
        tile.Dispose();
        queue.Dispose();
        stateMemory.Dispose();
        visibility.Dispose();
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

    private void Enter(RenderTarget target, int column, int row)
    {
        // A stop, or an exception from user code, may have left ids behind.
        if (wasInterrupted)
        {
            visibility.Reset();
        }

        wasInterrupted = true;
        if (state->Samples != target.Samples)
        {
            state->SetSamples(target.Samples);
        }

        // No draw is under way yet.
        currentDraw = -1;
        boundDraw = -1;
        state->HasSlivers = false;
        state->Queued = 0;
        state->DirtyRows = 0;
        state->DirtyColumns = 0;

        // Tell the rasterizer and the kernels where the tile and its geometry are.
        area = new PixelRect(column * TileLayout.Size, row * TileLayout.Size, TileLayout.Size, TileLayout.Size);
        state->TileX = area.X * Projection.Subpixels + Projection.Subpixels / 2;
        state->TileY = area.Y * Projection.Subpixels + Projection.Subpixels / 2;
        state->Depth = tile.Start + target.Store.Layout.Offset(TileLayout.DepthPlane, 0);
        state->Vertices = batch.Vertices.Start;
        runner.Bind(Slots.Vertices, batch.Vertices.Start);
        runner.Bind(Slots.Entries, batch.Entries.Start);
        runner.Bind(Slots.Output, tile.Start);
        runner.Set(Parameter.TileX, state->TileX);
        runner.Set(Parameter.TileY, state->TileY);
        runner.Set(Parameter.ImageHeight, (float)target.Height);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBin((int First, int End) bin)
    {
        var entries = (BinEntry*)batch.Entries.Start;
        for (int number = bin.First; number < bin.End; number++)
        {
            if (entries[number].Draw != currentDraw)
            {
                SwitchTo(entries[number].Draw);
            }

            // Vertex records were written long ago, perhaps by another core.
            if (Sse.IsSupported && number + PrefetchDistance < bin.End)
            {
                var later = entries + number + PrefetchDistance;
                Sse.Prefetch0(state->Vertices + later->A);
                Sse.Prefetch0(state->Vertices + later->B);
                Sse.Prefetch0(state->Vertices + later->C);
            }

            Rasterizer<T>.Draw(state, entries + number, number);
            if (state->Queued >= RasterState.QueueLength)
            {
                ShadeQueue();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SwitchTo(int number)
    {
        // The ordered queue holds one draw at a time.
        ShadeQueue();
        currentDraw = number;
        ref readonly var draw = ref batch.List.Draws[number];
        var kernels = batch.Kernels[number];
        var shading = kernels.Plan.Shading;

        // Colours that were put off must be in place before anything blends with them or is drawn over them.
        if (!visibility.IsEmpty && (visibility.IsFull || (shading == Shading.Ordered && kernels.Plan.Colors > 0)))
        {
            visibility.Resolve(state);
        }

        // Keep the rasterizer to the draw's part of the tile.
        var bounds = draw.Bounds.Intersect(area);
        (state->Left, state->Top) = (Math.Max(bounds.X - area.X, 0), Math.Max(bounds.Y - area.Y, 0));
        (state->Right, state->Bottom) = (state->Left + bounds.Width - 1, state->Top + bounds.Height - 1);
        state->IsScissored = bounds != area.Intersect(batch.List.Target.Region);

        // Give it the depth test, and the scan loop that suits the state.
        state->Shading = shading;
        state->DrawId = shading == Shading.Deferred ? visibility.Add(number, kernels.Sharing) : 0;
        state->WritesDepth = kernels.EarlyWrite;
        state->Bias = draw.State.DepthBias;
        state->SetDepthTest(kernels.EarlyTest);
        state->Scan = Scanner<T>.For(state, kernels.EarlyTest);
    }

    private void Bind(int number)
    {
        ref readonly var draw = ref batch.List.Draws[number];
        runner.BindUniforms(batch.List, draw.FragmentUniforms, draw.Shader.Program.FragmentUniforms);
        runner.Set(Parameter.HasDepthFloor, DepthPlane.HasFloor(draw.State.DepthBias) ? -1 : 0);
        runner.Set(Parameter.BiasSlope, draw.State.DepthBias.Slope);
        runner.Set(Parameter.BiasUnits, draw.State.DepthBias.Units);
        if (draw.State.Stencil is { } stencil)
        {
            runner.Set(Parameter.StencilReference, stencil.Reference);
            runner.Set(Parameter.StencilReadMask, stencil.ReadMask);
            runner.Set(Parameter.StencilWriteMask, stencil.WriteMask);
        }
    }

    private bool HoldsSliver(int* ids, int count)
    {
        for (int i = 0; i < count; i++)
        {
            var entry = (BinEntry*)batch.Entries.Start + (ids[i] & QueueWord.EntryMask);
            if ((i == 0 || ids[i] != ids[i - 1]) && Slivers.IsSliver(Corner(entry->A), Corner(entry->B), Corner(entry->C)))
            {
                return true;
            }
        }

        return false;

        Vector2 Corner(int record) => *(Vector2*)(state->Vertices + record);
    }

    private void ShadeQueue()
    {
        if (state->Queued > 0)
        {
            Shade(currentDraw, state->QueueIds, state->QueueCoverage, state->Queued, oneTrianglePerVector: true);
            state->Queued = 0;
        }
    }

    private void Finish()
    {
        ShadeQueue();
        if (!visibility.IsEmpty)
        {
            visibility.Resolve(state);
        }

        wasInterrupted = false;
    }
}

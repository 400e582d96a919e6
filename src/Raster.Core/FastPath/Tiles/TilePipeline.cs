using System.Diagnostics;
using System.Runtime.CompilerServices;
using Raster.Compiler;
using Raster.Draws;
using Raster.Kernels;

namespace Raster.Tiles;

/// <summary>
/// The fast pipeline. All threads first shade and bin geometry, a job at a time, and then draw tiles, a tile at a time. Geometry
/// that does not fit the batch's fixed memory is drawn in several such rounds.
/// </summary>
internal sealed class TilePipeline : IPipeline
{
    // In primitives. Every tile looks at every job's bins, so jobs are as large as they can be while still balancing the threads.
    private const int SmallestJob = 2048, LargestJob = 8192, JobsPerThread = 24, ClusterOverhead = 32;

    private readonly Backend backend;
    private readonly VectorShape shape;
    private readonly Batch batch;
    private readonly WorkerPool pool;
    private readonly GeometryWorker?[] geometryWorkers;
    private readonly TileWorker?[] tileWorkers;
    private readonly List<Kernel> uncompiled = [];
    private readonly Action<int, int> compile, runJob, runTile;
    private volatile int firstFailedJob;

    public TilePipeline(Backend backend, int threads)
    {
        this.backend = backend;
        shape = VectorShape.Of(backend);
        pool = new WorkerPool(threads);
        batch = new Batch(pool.Stop);
        geometryWorkers = new GeometryWorker[threads];
        tileWorkers = new TileWorker[threads];
        compile = (_, item) => uncompiled[item].Compile();
        runJob = RunJob;
        runTile = RunTile;
    }

    ~TilePipeline() => pool.Dispose();

    public void Run(DrawList list, bool keepSamples, ref RenderStatistics statistics, CancellationToken cancellation)
    {
        batch.List = list;
        batch.Clear = list.Clear;
        FindKernels();
        CompileKernels(ref statistics, cancellation);

        var store = list.Target.Store;
        bool loads = store.IsCurrent;
        Cursor next = default;
        bool isLast = false;
        while (!isLast)
        {
            // Shade and bin as much geometry as fits.
            long start = Stopwatch.GetTimestamp();
            next = RunGeometry(next, cancellation);
            isLast = next.Draw == list.Draws.Length;
            long middle = Stopwatch.GetTimestamp();

            // Draw it. Samples are kept for the next round, and only the last one resolves them.
            batch.Samples = (loads, Keeps: keepSamples || !isLast, Resolves: isLast);
            if (batch.Samples.Keeps)
            {
                store.Prepare();
            }

            pool.Run(store.Grid.Width * store.Grid.Height, runTile, cancellation);
            statistics = statistics with
            {
                TrianglesBinned = statistics.TrianglesBinned + batch.CountTriangles(),
                GeometryTime = statistics.GeometryTime + Stopwatch.GetElapsedTime(start, middle),
                TileTime = statistics.TileTime + Stopwatch.GetElapsedTime(middle),
            };

            // Any further round goes on from this one.
            loads = true;
            batch.Clear = default;
        }

        CollectCounters(ref statistics);

        // An idle renderer must not keep meshes alive.
        batch.Meshes.AsSpan(0, list.Draws.Length).Clear();
    }

    public void Dispose()
    {
        pool.Dispose();
        batch.Dispose();
        Array.ForEach(geometryWorkers, worker => worker?.Dispose());
        Array.ForEach(tileWorkers, worker => worker?.Dispose());
        GC.SuppressFinalize(this);
    }

    /// <summary>Looks up each draw's mesh and kernels, and notes the kernels that have never run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindKernels()
    {
        var list = batch.List;
        if (batch.Kernels.Length < list.Draws.Length)
        {
            batch.Kernels = new DrawKernels[2 * list.Draws.Length];
            batch.Meshes = new ClusteredMesh[batch.Kernels.Length];
        }

        uncompiled.Clear();
        batch.UsesStencil = false;
        for (int i = 0; i < list.Draws.Length; i++)
        {
            ref readonly var draw = ref list.Draws[i];
            var program = draw.Shader.Program;
            var vertexTextures = list.TexturesOf(draw.VertexUniforms, program.VertexUniforms);
            var fragmentTextures = list.TexturesOf(draw.FragmentUniforms, program.FragmentUniforms);
            var layout = list.Target.Store.Layout;
            var kernels = KernelCache.Of(draw.Shader).For(draw.State, layout, shape, vertexTextures, fragmentTextures);
            batch.Kernels[i] = kernels;
            batch.Meshes[i] = ClusteredMesh.Of(draw.Mesh);
            batch.UsesStencil |= kernels.Plan.Late?.Front is not null;
            NoteIfUncompiled(kernels.Fragment);
            NoteIfUncompiled(kernels.Vertex);
        }

        NoteIfUncompiled(list.Draws.IsEmpty ? null : CullKernel.For(shape));
    }

    private void CompileKernels(ref RenderStatistics statistics, CancellationToken cancellation)
    {
        if (uncompiled.Count > 0)
        {
            long start = Stopwatch.GetTimestamp();
            pool.Run(uncompiled.Count, compile, cancellation);
            statistics = statistics with
            {
                KernelsCompiled = statistics.KernelsCompiled + uncompiled.Count,
                KernelOperations = statistics.KernelOperations + uncompiled.Sum(kernel => kernel.Operations),
                CompileTime = statistics.CompileTime + Stopwatch.GetElapsedTime(start),
            };
        }
    }

    private void NoteIfUncompiled(Kernel? kernel)
    {
        if (kernel is { IsCompiled: false } && !uncompiled.Contains(kernel))
        {
            uncompiled.Add(kernel);
        }
    }

    /// <summary>Bins as much as fits, and gives the place that it got to.</summary>
    private Cursor RunGeometry(Cursor from, CancellationToken cancellation)
    {
        var end = PlanJobs(from);
        int planned = batch.JobCount;
        for (int attempt = 0; ; attempt++)
        {
            batch.Vertices.TakeBackAll();
            batch.Entries.TakeBackAll();
            firstFailedJob = batch.JobCount;
            pool.Run(batch.JobCount, runJob, cancellation);

            // Order matters, so a job that found no room ends the round, and those after it are done again in the next.
            if (firstFailedJob > 0 || planned == 0)
            {
                batch.JobCount = firstFailedJob;
                return batch.JobCount < planned ? batch.Jobs[batch.JobCount].Start : end;
            }

            // Later jobs may have taken the first one's memory. If it fails alone too, its vertices really need more.
            batch.JobCount = 1;
            batch.Vertices.Grow(attempt > 0 ? checked(2 * batch.Vertices.Length) : 0);
        }
    }

    /// <summary>Shares the clusters that follow out into jobs of about equal size, and gives the place after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cursor PlanJobs(Cursor at)
    {
        var draws = batch.List.Draws;
        long jobSize = Math.Clamp(batch.List.Primitives / (JobsPerThread * tileWorkers.Length), SmallestJob, LargestJob);
        for (batch.JobCount = 0; batch.JobCount < Batch.MaxJobs && at.Draw < draws.Length; batch.JobCount++)
        {
            ref var job = ref batch.Jobs[batch.JobCount];
            job = new GeometryJob { Start = at };
            int size = 0;
            while (size < jobSize && at.Draw < draws.Length)
            {
                size += batch.Meshes[at.Draw].Clusters[at.Cluster].PrimitiveCount + ClusterOverhead;
                job.Clusters++;
                at = batch.After(at);
            }
        }

        return at;
    }

    private void RunJob(int thread, int job)
    {
        var worker = geometryWorkers[thread] ??= new GeometryWorker(batch, shape);
        if (job < firstFailedJob && !worker.Run(ref batch.Jobs[job]))
        {
            lock (geometryWorkers)
            {
                firstFailedJob = Math.Min(firstFailedJob, job);
            }
        }
    }

    private void RunTile(int thread, int tile)
    {
        var grid = batch.List.Target.Store.Grid;
        var worker = tileWorkers[thread] ??= TileWorker.Create(backend, batch);
        worker.Run(grid.X + tile % grid.Width, grid.Y + tile / grid.Width);
    }

    private void CollectCounters(ref RenderStatistics statistics)
    {
        foreach (var worker in tileWorkers)
        {
            if (worker is not null)
            {
                statistics = statistics with
                {
                    FragmentsShaded = statistics.FragmentsShaded + worker.FragmentsShaded,
                    LanesShaded = statistics.LanesShaded + worker.LanesShaded,
                    FragmentOperations = statistics.FragmentOperations + worker.FragmentOperations,
                };
                worker.FragmentsShaded = 0;
                worker.LanesShaded = 0;
                worker.FragmentOperations = 0;
            }
        }
    }
}

using System.Diagnostics;
using Raster.Compiler;
using Raster.Draws;
using Raster.Textures;

namespace Raster.Tiles;

/// <summary>
/// The fast pipeline. All threads first bin geometry, or find where it will be, and then draw tiles, a tile at a time. Geometry that
/// does not fit the batch's fixed memory is drawn in several such rounds.
/// </summary>
internal sealed class TilePipeline : IPipeline
{
    private readonly Backend backend;
    private readonly Batch batch;
    private readonly WorkerPool pool;
    private readonly KernelFinder kernels;
    private readonly GeometryStage geometry;
    private readonly TileOrder order;
    private readonly TileWorker?[] tileWorkers;
    private readonly Action<int, int> drawTiles;

    public TilePipeline(Backend backend, int threads)
    {
        this.backend = backend;
        var shape = VectorShape.Of(backend);
        pool = new WorkerPool(threads);
        batch = new Batch(pool.Stop, threads);
        kernels = new KernelFinder(batch, pool, shape);
        geometry = new GeometryStage(batch, pool, shape, threads);
        order = new TileOrder(threads);
        tileWorkers = new TileWorker[threads];
        drawTiles = (thread, _) => DrawTiles(thread);
    }

    ~TilePipeline() => pool.Dispose();

    public void Run(DrawList list, bool keepSamples, ref RenderStatistics statistics, CancellationToken cancellation)
    {
        batch.List = list;
        batch.Clear = list.Clear;
        kernels.Run(ref statistics, cancellation);

        var store = list.Target.Store;
        int tiles = store.Grid.Width * store.Grid.Height;
        bool loads = store.IsCurrent;
        batch.IsResolved = batch.IsResolved.Length < tiles ? new bool[tiles] : batch.IsResolved;
        batch.IsResolved.AsSpan(0, tiles).Fill(ShowsItsStart(list.Target));
        GeometryCount count = default;
        Cursor next = default;
        bool isLast = false;
        while (!isLast)
        {
            // Take on as much geometry as fits.
            long start = Stopwatch.GetTimestamp();
            next = geometry.Run(next, cancellation);
            isLast = next.Draw == list.Draws.Length;
            long middle = Stopwatch.GetTimestamp();

            // Draw it. Samples are kept for the next round, and only the last one resolves them.
            batch.Samples = (loads, Keeps: keepSamples || !isLast, Resolves: isLast);
            if (batch.Samples.Keeps)
            {
                store.Prepare();
            }

            order.Reset(tiles);
            pool.Run(Math.Min(tiles + batch.JobCount, tileWorkers.Length), drawTiles, cancellation);
            var lazyTime = geometry.TakeLazyTime();
            statistics = statistics with
            {
                GeometryTime = statistics.GeometryTime + Stopwatch.GetElapsedTime(start, middle) + lazyTime,
                TileTime = statistics.TileTime + Stopwatch.GetElapsedTime(middle) - lazyTime,
            };
            count.Add(batch.Jobs.AsSpan(0, batch.JobCount), next);

            // Any further round goes on from this one.
            loads = true;
            batch.Clear = default;
        }

        AddCounts(count, ref statistics);

        // An idle renderer must not keep meshes alive.
        batch.Meshes.AsSpan(0, list.Draws.Length).Clear();
    }

    public void Share(int items, Action<int, int> work, CancellationToken cancellation) => pool.Run(items, work, cancellation);

    public void Dispose()
    {
        pool.Dispose();
        batch.Dispose();
        geometry.Dispose();
        Array.ForEach(tileWorkers, worker => worker?.Dispose());
        GC.SuppressFinalize(this);
    }

    /// <summary>Whether a pass that drew and cleared nothing would leave the target's textures as they are.</summary>
    private static bool ShowsItsStart(RenderTarget target) => target.Store.IsCurrent
        ? target.IsUnchangedSinceDrawn
        : target.StencilValues is null && Array.TrueForAll(target.ColorTextures, static color => Texels.IsEightBit(color.Format));

    private void DrawTiles(int thread)
    {
        int drawn = 0;
        for (; !batch.Stop.IsRaised && order.TryTake(thread, out int tile); drawn++)
        {
            (tileWorkers[thread] ??= TileWorker.Create(backend, batch, geometry, thread)).Run(tile);
        }

        // A small picture of a large mesh has fewer tiles than there are threads, but plenty of geometry for them all.
        order.NoteFinished(drawn);
        while (!order.IsFinished && !batch.Stop.IsRaised && geometry.TryRunSpare(thread))
        {
        }
    }

    private void AddCounts(in GeometryCount count, ref RenderStatistics statistics)
    {
        statistics = statistics with
        {
            TrianglesBinned = statistics.TrianglesBinned + count.Triangles,
            ClustersHidden = statistics.ClustersHidden + count.HiddenClusters,
            DrawsHidden = statistics.DrawsHidden + count.HiddenDraws,
        };
        foreach (var worker in tileWorkers)
        {
            if (worker?.Counts is { } counts)
            {
                statistics = statistics with
                {
                    FragmentsShaded = statistics.FragmentsShaded + counts.Fragments,
                    LanesShaded = statistics.LanesShaded + counts.Lanes,
                    FragmentOperations = statistics.FragmentOperations + counts.Operations,
                };
                counts.Fragments = 0;
                counts.Lanes = 0;
                counts.Operations = 0;
            }
        }
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using Raster.Compiler;
using Raster.Geometry;

namespace Raster.Tiles;

/// <summary>
/// Shares a batch's clusters out into jobs, and has them run: some before the tiles are drawn, and the lazy ones when a tile asks.
/// </summary>
internal sealed class GeometryStage : IDisposable
{
    // In primitives. Jobs are as large as they can be while still balancing the threads.
    private const int SmallestJob = 2048, LargestJob = 8192, JobsPerThread = 24, ClusterOverhead = 32, SurveyCost = 64;
    private const int MaxJobs = 1 << 15;

    // Below this many primitives a cluster is a job of its own only if the pass has few enough for one round.
    private const int SmallCluster = 256;

    private readonly Batch batch;
    private readonly WorkerPool pool;
    private readonly VectorShape shape;
    private readonly GeometryWorker?[] workers;
    private readonly Action<int, int> runShare;

    // The first job of each run that a thread takes at once, and then the end of the last.
    private readonly List<int> shares = [];
    private volatile int firstFailedJob;
    private int nextSpareJob;

    public GeometryStage(Batch batch, WorkerPool pool, VectorShape shape, int threads)
    {
        this.batch = batch;
        this.pool = pool;
        this.shape = shape;
        workers = new GeometryWorker[threads];
        runShare = RunShare;
    }

    /// <summary>Bins, or makes room for, as much as fits. Gives the place that it got to.</summary>
    public Cursor Run(Cursor from, CancellationToken cancellation)
    {
        var end = Plan(from);
        int planned = batch.JobCount;
        for (int attempt = 0; ; attempt++)
        {
            batch.Vertices.TakeBackAll();
            batch.Entries.TakeBackAll();
            Array.ForEach(workers, static worker => worker?.ResetAccounts());
            firstFailedJob = batch.JobCount;
            pool.Run(shares.Count - 1, runShare, cancellation);

            // Order matters, so a job that found no room ends the round, and those after it are done again in the next.
            if (firstFailedJob > 0 || planned == 0)
            {
                batch.JobCount = firstFailedJob;
                batch.Index.Build(batch.Jobs.AsSpan(0, batch.JobCount), batch.List.Target.Store.Grid);
                nextSpareJob = 0;
                return batch.JobCount < planned ? batch.Jobs[batch.JobCount].Start : end;
            }

            // Later jobs may have taken the first one's memory. If it fails alone too, its vertices really need more.
            batch.JobCount = 1;
            if (attempt > 0)
            {
                batch.Vertices.Double();
            }
        }
    }

    /// <summary>Sees that a lazy job is done. While another thread runs it, this one gets on with those that follow.</summary>
    public void Await(int thread, int job)
    {
        for (int next = job; batch.Jobs[job].State != JobState.Done; next++)
        {
            batch.Stop.ThrowIfRaised();
            if (next < batch.JobCount)
            {
                TryRun(thread, next);
            }
            else
            {
                next--;
                Thread.Yield();
            }
        }
    }

    /// <summary>For a thread with no more tiles: runs a job that the others may yet want. False if there is none.</summary>
    public bool TryRunSpare(int thread)
    {
        while (Interlocked.Increment(ref nextSpareJob) - 1 is int job && job < batch.JobCount)
        {
            if (TryRun(thread, job))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The time that lazy jobs have taken since it was last asked for, as if all threads had shared it.</summary>
    public TimeSpan TakeLazyTime()
    {
        long ticks = 0;
        foreach (var worker in workers)
        {
            ticks += worker?.LazyTicks ?? 0;
            worker?.LazyTicks = 0;
        }

        return Stopwatch.GetElapsedTime(0, ticks / workers.Length);
    }

    public void Dispose() => Array.ForEach(workers, worker => worker?.Dispose());

    private GeometryWorker WorkerOf(int thread) => workers[thread] ??= new GeometryWorker(batch, shape, thread);

    private bool TryRun(int thread, int number)
    {
        ref var job = ref batch.Jobs[number];
        bool isOurs = job.State == JobState.Waiting
            && Interlocked.CompareExchange(ref job.State, JobState.Running, JobState.Waiting) == JobState.Waiting;
        if (!isOurs)
        {
            return false;
        }

        long start = Stopwatch.GetTimestamp();
        var worker = WorkerOf(thread);
        if (!worker.Run(ref job))
        {
            // It needs more memory than it was promised only if its vertices have moved out of their box.
            throw new InvalidOperationException("A mesh was updated by another thread while it was being drawn.");
        }

        job.State = JobState.Done;
        worker.LazyTicks += Stopwatch.GetTimestamp() - start;
        return true;
    }

    /// <summary>Makes jobs of the clusters that follow, and gives the place after the last.</summary>
    private Cursor Plan(Cursor at)
    {
        int draws = batch.List.Draws.Length;
        long shareSize = Math.Clamp(batch.List.Primitives / (JobsPerThread * workers.Length), SmallestJob, LargestJob);
        int leastLazy = batch.List.Instances <= MaxJobs / 2 ? 0 : SmallCluster;
        int count = 0;
        long room = 0;
        shares.Clear();
        while (at.Draw < draws)
        {
            int primitives = batch.Meshes[at.Draw].Clusters[at.Cluster].PrimitiveCount;
            bool isLazy = primitives >= leastLazy && MayBeLazy(at.Draw);

            // A cluster joins the job before it, unless that is full or either of them is lazy.
            if (room <= 0 || isLazy || batch.Jobs[count - 1].IsLazy)
            {
                if (count == MaxJobs)
                {
                    break;
                }

                if (room <= 0)
                {
                    shares.Add(count);
                    room = shareSize;
                }

                AddJob(count++, at, isLazy);
            }

            batch.Jobs[count - 1].Clusters++;

            // One that is meant to be lazy may turn out to need clipping, so its size still counts for something.
            room -= isLazy ? SurveyCost + primitives / 16 : primitives + ClusterOverhead;
            at = batch.After(at);
        }

        shares.Add(count);
        batch.JobCount = count;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeLazy(int number)
    {
        ref readonly var draw = ref batch.List.Draws[number];
        return batch.Kernels[number] is { CanBeHidden: true, Position: not null }
            && draw.Mesh.Topology == Topology.Triangles && DepthPlane.HasFloor(draw.State.DepthBias);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddJob(int number, Cursor start, bool isLazy)
    {
        if (number == batch.Jobs.Length)
        {
            var larger = new GeometryJob[2 * number];
            batch.Jobs.CopyTo(larger, 0);
            batch.Jobs = larger;
        }

        batch.Jobs[number] = new GeometryJob { Start = start, IsLazy = isLazy };
    }

    private void RunShare(int thread, int share)
    {
        var worker = WorkerOf(thread);
        for (int job = shares[share]; job < shares[share + 1] && job < firstFailedJob; job++)
        {
            if (!worker.Start(ref batch.Jobs[job], isFirstOfShare: job == shares[share]))
            {
                lock (workers)
                {
                    firstFailedJob = Math.Min(firstFailedJob, job);
                }
            }
        }
    }
}

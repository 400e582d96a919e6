using Raster.Compiler;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>One thread's front end: shades a job's vertices, culls and clips its primitives, and bins what is left.</summary>
internal sealed class GeometryWorker : IDisposable
{
    private readonly Batch batch;
    private readonly VectorShape shape;
    private readonly Arena.Account vertices, entries;
    private readonly KernelRunner runner;
    private readonly Surveyor surveyor;
    private readonly Collector collector;
    private readonly Binner binner;
    private readonly TriangleRuns triangles = new();
    private readonly NativeBlock clipPositions = new(4 * ClusteredMesh.MaxVertices);
    private readonly NativeBlock verdicts = new(2 * ClusteredMesh.MaxPrimitives);

    public GeometryWorker(Batch batch, VectorShape shape, int thread)
    {
        this.batch = batch;
        this.shape = shape;
        vertices = new Arena.Account(batch.Vertices, thread);
        entries = new Arena.Account(batch.Entries, thread);
        runner = new KernelRunner(batch.Stop);
        surveyor = new Surveyor(batch);
        collector = new Collector(batch, vertices, triangles, clipPositions, verdicts);
        binner = new Binner(batch, entries, triangles);
    }

    /// <summary>The time spent on lazy jobs.</summary>
    public long LazyTicks { get; set; }

    public void ResetAccounts()
    {
        vertices.Reset();
        entries.Reset();
    }

    /// <summary>Runs a job, or makes sure that a lazy one can be run later. False if the batch is out of memory.</summary>
    public bool Start(ref GeometryJob job, bool isFirstOfShare)
    {
        if (isFirstOfShare)
        {
            surveyor.Forget();
        }

        if (!job.IsLazy || surveyor.Find(job.Start) is not { } bounds)
        {
            job.IsLazy = false;
            return Run(ref job);
        }

        job.Bounds = bounds;
        job.State = bounds.Pixels.IsEmpty ? JobState.Done : JobState.Waiting;

        // Only the coarsest bins are promised. Some memory stays free, so that nearly every job can have finer ones.
        var cluster = batch.Meshes[job.Start.Draw].Clusters[job.Start.Cluster];
        return bounds.Pixels.IsEmpty
            || (vertices.TryPromise(Arena.Rounded(RecordWords(batch.List.Draws[job.Start.Draw], cluster)))
                && entries.TryPromise(Binner.LeastWords(cluster.PrimitiveCount), spare: batch.Entries.Length / 4));
    }

    /// <summary>False if the batch ran out of memory.</summary>
    public bool Run(ref GeometryJob job)
    {
        triangles.Reset();
        var at = job.Start;
        for (int i = 0; i < job.Clusters; i++, at = batch.After(at))
        {
            if (!RunCluster(at, hasPromise: job.IsLazy))
            {
                return false;
            }
        }

        int primitives = batch.Meshes[job.Start.Draw].Clusters[job.Start.Cluster].PrimitiveCount;
        return binner.Publish(ref job, promised: job.IsLazy ? Binner.LeastWords(primitives) : 0);
    }

    public void Dispose()
    {
        runner.Dispose();
        clipPositions.Dispose();
        verdicts.Dispose();
    }

    private static int RecordWords(in DrawCall draw, in Cluster cluster) =>
        VectorShape.Pad(cluster.VertexCount) * VertexKernel.RecordWords(draw.Shader.Program);

    private bool RunCluster(Cursor at, bool hasPromise)
    {
        ref readonly var draw = ref batch.List.Draws[at.Draw];
        var mesh = batch.Meshes[at.Draw];
        var cluster = mesh.Clusters[at.Cluster];

        // Take memory for the vertex records, which the tiles will read.
        int words = RecordWords(draw, cluster);
        int records = hasPromise ? vertices.TakePromised(words) : vertices.Take(words);
        if (records < 0)
        {
            return false;
        }

        ShadeVertices(draw, at, mesh, cluster, records);
        if (draw.Mesh.Topology != Topology.Triangles)
        {
            return collector.AddWidened(at, records);
        }

        Cull(draw, mesh, cluster);
        return collector.AddTriangles(at, records);
    }

    private void ShadeVertices(in DrawCall draw, Cursor at, ClusteredMesh mesh, in Cluster cluster, int records)
    {
        var projection = Projection.Of(draw.Viewport);
        runner.Set(Parameter.ScaleX, projection.ScaleX);
        runner.Set(Parameter.ScaleY, projection.ScaleY);
        runner.Set(Parameter.CenterX, projection.CenterX);
        runner.Set(Parameter.CenterY, projection.CenterY);
        runner.Set(Parameter.Instance, at.Instance);

        // The mesh's streams take the slots after the stage's textures.
        var kernels = batch.Kernels[at.Draw];
        var layout = draw.Shader.Program.VertexUniforms;
        runner.BindUniforms(batch.List, draw.VertexUniforms, layout);
        for (int i = 0; i < kernels.VertexStreams.Length; i++)
        {
            runner.Bind(Slots.FirstTexture + layout.Textures.Length + i, mesh.Stream(kernels.VertexStreams[i], cluster));
        }

        runner.Bind(Slots.Vertices, batch.Vertices.Words[records..]);
        runner.Bind(Slots.Output, clipPositions.Words);
        runner.Run(kernels.Vertex, cluster.VertexCount);
    }

    private void Cull(in DrawCall draw, ClusteredMesh mesh, in Cluster cluster)
    {
        // Give the kernel its verdict for each winding.
        var state = draw.State;
        bool cullsClockwise = state.Cull == (state.FrontCounterClockwise ? Raster.Cull.Back : Raster.Cull.Front);
        bool keepsCounterClockwise = cullsClockwise || state.Cull == Raster.Cull.Off;
        runner.Set(Parameter.KeepClockwise, cullsClockwise ? CullKernel.Dropped : CullKernel.Clockwise);
        runner.Set(Parameter.KeepCounterClockwise, keepsCounterClockwise ? CullKernel.CounterClockwise : CullKernel.Dropped);

        // It also drops what holds no sample within the draw's bounds.
        var bounds = draw.Bounds;
        runner.Set(Parameter.Left, (float)bounds.X);
        runner.Set(Parameter.Top, (float)bounds.Y);
        runner.Set(Parameter.Right, bounds.Right - 1f);
        runner.Set(Parameter.Bottom, bounds.Bottom - 1f);
        runner.Set(Parameter.Reach, (float)SamplePattern.Reach(batch.List.Target.Samples));

        runner.Set(Parameter.RecordWords, VertexKernel.RecordWords(draw.Shader.Program));
        for (int corner = 0; corner < 3; corner++)
        {
            runner.Bind(Slots.FirstTexture + corner, mesh.Corners[corner].AsSpan(cluster.PrimitiveStart));
        }

        runner.Bind(Slots.Output, verdicts.Words);
        runner.Run(CullKernel.For(shape), cluster.PrimitiveCount);
    }
}

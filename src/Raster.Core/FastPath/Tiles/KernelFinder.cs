using System.Diagnostics;
using Raster.Compiler;
using Raster.Draws;
using Raster.Kernels;

namespace Raster.Tiles;

/// <summary>Looks up each draw's mesh and kernels, and compiles the kernels that have never run, on all threads.</summary>
internal sealed class KernelFinder
{
    private const int DrawsAtOnce = 256;

    private readonly Batch batch;
    private readonly WorkerPool pool;
    private readonly VectorShape shape;
    private readonly List<Kernel> uncompiled = [];
    private readonly Action<int, int> find, compile;

    public KernelFinder(Batch batch, WorkerPool pool, VectorShape shape)
    {
        this.batch = batch;
        this.pool = pool;
        this.shape = shape;
        find = (_, item) => Find(item * DrawsAtOnce);
        compile = (_, item) => uncompiled[item].Compile();
    }

    public void Run(ref RenderStatistics statistics, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        int draws = batch.List.Draws.Length;
        if (batch.Kernels.Length < draws)
        {
            batch.Kernels = new DrawKernels[2 * draws];
            batch.Meshes = new ClusteredMesh[batch.Kernels.Length];
        }

        uncompiled.Clear();
        batch.UsesStencil = false;
        pool.Run((draws + DrawsAtOnce - 1) / DrawsAtOnce, find, cancellation);
        NoteIfUncompiled(draws == 0 ? null : CullKernel.For(shape));
        statistics = statistics with { GeometryTime = statistics.GeometryTime + Stopwatch.GetElapsedTime(start) };
        if (uncompiled.Count > 0)
        {
            Compile(ref statistics, cancellation);
        }
    }

    private void Find(int first)
    {
        var list = batch.List;
        var layout = list.Target.Store.Layout;
        for (int i = first; i < Math.Min(first + DrawsAtOnce, list.Draws.Length); i++)
        {
            ref readonly var draw = ref list.Draws[i];
            var program = draw.Shader.Program;
            var vertexTextures = list.TexturesOf(draw.VertexUniforms, program.VertexUniforms);
            var fragmentTextures = list.TexturesOf(draw.FragmentUniforms, program.FragmentUniforms);
            var kernels = KernelCache.Of(draw.Shader).For(draw.State, layout, shape, vertexTextures, fragmentTextures);
            batch.Kernels[i] = kernels;
            batch.Meshes[i] = ClusteredMesh.Of(draw.Mesh);
            NoteIfUncompiled(kernels.Fragment);
            NoteIfUncompiled(kernels.Vertex);
            if (kernels.UsesStencil)
            {
                batch.UsesStencil = true;
            }
        }
    }

    private void NoteIfUncompiled(Kernel? kernel)
    {
        if (kernel is { IsCompiled: false })
        {
            lock (uncompiled)
            {
                if (!uncompiled.Contains(kernel))
                {
                    uncompiled.Add(kernel);
                }
            }
        }
    }

    private void Compile(ref RenderStatistics statistics, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        pool.Run(uncompiled.Count, compile, cancellation);
        long operations = 0;
        foreach (var kernel in uncompiled)
        {
            operations += kernel.Operations;
        }

        statistics = statistics with
        {
            KernelsCompiled = statistics.KernelsCompiled + uncompiled.Count,
            KernelOperations = statistics.KernelOperations + operations,
            CompileTime = statistics.CompileTime + Stopwatch.GetElapsedTime(start),
        };
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Compiler;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>One thread's front end: shades a job's vertices, culls and clips its primitives, and bins what is left.</summary>
internal sealed class GeometryWorker(Batch batch, VectorShape shape) : IDisposable
{
    private readonly KernelRunner runner = new();
    private readonly Binner binner = new();
    private readonly PrimitiveAssembler assembler = new();
    private readonly NativeBlock clipPositions = new(4 * ClusteredMesh.MaxVertices), verdicts = new(2 * ClusteredMesh.MaxPrimitives);

    /// <summary>False if the batch ran out of memory.</summary>
    public bool Run(ref GeometryJob job)
    {
        binner.Reset();
        var at = job.Start;
        for (int i = 0; i < job.Clusters; i++, at = batch.After(at))
        {
            if (!RunCluster(at))
            {
                return false;
            }
        }

        return binner.Publish(ref job, batch.Entries);
    }

    public void Dispose()
    {
        runner.Dispose();
        clipPositions.Dispose();
        verdicts.Dispose();
    }

    private static int TileOf(int x, int y) => x >> TileLayout.SizeBits | y >> TileLayout.SizeBits << CullKernel.TileBits;

    private bool RunCluster(Cursor at)
    {
        ref readonly var draw = ref batch.List.Draws[at.Draw];
        var cluster = ClusteredMesh.Of(draw.Mesh).Clusters[at.Cluster];
        int records = batch.Vertices.Take(VectorShape.Pad(cluster.VertexCount) * VertexKernel.RecordWords(draw.Shader.Program));
        if (records < 0)
        {
            return false;
        }

        ShadeVertices(draw, at, cluster, records);
        if (draw.Mesh.Topology == Topology.Triangles)
        {
            Cull(draw, cluster);
        }
        else
        {
            verdicts.Words[..cluster.PrimitiveCount].Fill(CullKernel.NeedsClipping << CullKernel.VerdictShift);
        }

        return Collect(draw, at.Draw, cluster, records);
    }

    private void ShadeVertices(in DrawCall draw, Cursor at, in Cluster cluster, int records)
    {
        var kernels = batch.Kernels[at.Draw];
        var layout = draw.Shader.Program.VertexUniforms;
        var projection = Projection.Of(draw.Viewport);
        runner.Set(Parameter.ScaleX, projection.ScaleX);
        runner.Set(Parameter.ScaleY, projection.ScaleY);
        runner.Set(Parameter.CenterX, projection.CenterX);
        runner.Set(Parameter.CenterY, projection.CenterY);
        runner.Set(Parameter.Instance, at.Instance);
        runner.BindUniforms(batch.List, draw.VertexUniforms, layout);
        for (int i = 0; i < kernels.VertexStreams.Length; i++)
        {
            runner.Bind(Slots.FirstTexture + layout.Textures.Length + i, ClusteredMesh.Of(draw.Mesh).Stream(kernels.VertexStreams[i], cluster));
        }

        runner.Bind(Slots.Vertices, batch.Vertices.Words[records..]);
        runner.Bind(Slots.Output, clipPositions.Words);
        runner.Run(kernels.Vertex, cluster.VertexCount);
    }

    private void Cull(in DrawCall draw, in Cluster cluster)
    {
        var state = draw.State;
        var bounds = draw.Bounds;
        bool cullsClockwise = state.Cull == (state.FrontCounterClockwise ? Raster.Cull.Back : Raster.Cull.Front);
        runner.Set(Parameter.KeepClockwise, cullsClockwise ? CullKernel.Dropped : CullKernel.Clockwise);
        runner.Set(Parameter.KeepCounterClockwise, cullsClockwise || state.Cull == Raster.Cull.Off
            ? CullKernel.CounterClockwise
            : CullKernel.Dropped);
        runner.Set(Parameter.Left, (float)bounds.X);
        runner.Set(Parameter.Top, (float)bounds.Y);
        runner.Set(Parameter.Right, bounds.Right - 1f);
        runner.Set(Parameter.Bottom, bounds.Bottom - 1f);
        runner.Set(Parameter.Reach, (float)SamplePattern.Reach(batch.List.Target.Samples));
        runner.Set(Parameter.RecordWords, VertexKernel.RecordWords(draw.Shader.Program));
        for (int corner = 0; corner < 3; corner++)
        {
            runner.Bind(Slots.FirstTexture + corner, ClusteredMesh.Of(draw.Mesh).Corners[corner].AsSpan(cluster.PrimitiveStart));
        }

        runner.Bind(Slots.Output, verdicts.Words);
        runner.Run(CullKernel.For(shape), cluster.PrimitiveCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Collect(in DrawCall draw, int drawNumber, in Cluster cluster, int records)
    {
        int[][] corners = ClusteredMesh.Of(draw.Mesh).Corners;
        int words = VertexKernel.RecordWords(draw.Shader.Program), start = cluster.PrimitiveStart;
        int clockwise = 2 * drawNumber + (draw.State.FrontCounterClockwise ? 1 : 0);
        Span<int> firstTiles = verdicts.Words[..cluster.PrimitiveCount], lastTiles = verdicts.Words[ClusteredMesh.MaxPrimitives..];
        ReadOnlySpan<int> first = corners[0].AsSpan(start), second = corners[corners.Length / 2].AsSpan(start),
            third = corners[^1].AsSpan(start);
        binner.Reserve(firstTiles.Length);
        for (int i = 0; i < firstTiles.Length; i++)
        {
            int verdict = firstTiles[i] >> CullKernel.VerdictShift;
            if (verdict is CullKernel.Clockwise or CullKernel.CounterClockwise)
            {
                int a = records + first[i] * words, b = records + second[i] * words, c = records + third[i] * words;
                binner.Add(verdict == CullKernel.Clockwise
                    ? new(a, b, c, clockwise)
                    : new(a, c, b, clockwise ^ 1), firstTiles[i], lastTiles[i]);
            }
            else if (verdict == CullKernel.NeedsClipping)
            {
                binner.Reserve(Clipper.MaxCorners + firstTiles.Length - i);
                if (!Assemble(draw, drawNumber, start + i, records))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The scalar path, for lines, points and the few triangles that cross a clipping plane.</summary>
    private bool Assemble(in DrawCall draw, int drawNumber, int primitive, int records)
    {
        var program = draw.Shader.Program;
        var memory = MemoryMarshal.Cast<int, float>(batch.Vertices.Words);
        assembler.Prepare(program);
        for (int corner = 0; corner < draw.Mesh.Corners; corner++)
        {
            int vertex = ClusteredMesh.Of(draw.Mesh).Corners[corner][primitive];
            var input = assembler.Corner(corner);
            memory.Slice(records + vertex * VertexKernel.RecordWords(program), input.Length).CopyTo(input);
            for (int i = 0; i < 4; i++)
            {
                input[i] = BitConverter.Int32BitsToSingle(clipPositions.Words[i * ClusteredMesh.MaxVertices + vertex]);
            }
        }

        var triangles = assembler.Assemble(draw.Mesh.Topology, draw.State, Projection.Of(draw.Viewport));
        int words = VertexKernel.RecordWords(program), made = triangles.IsEmpty ? 0 : batch.Vertices.Take(assembler.CornerCount * words);
        for (int corner = 0; corner < assembler.CornerCount && !triangles.IsEmpty && made >= 0; corner++)
        {
            assembler.Corner(corner).CopyTo(memory[(made + corner * words)..]);
        }

        foreach (var (a, b, c, isFront) in made >= 0 ? triangles : [])
        {
            var box = PrimitiveAssembler.PixelBounds(assembler.Corner(a), assembler.Corner(b), assembler.Corner(c))
                .Intersect(draw.Bounds);
            if (!box.IsEmpty)
            {
                var entry = new BinEntry(made + a * words, made + b * words, made + c * words, 2 * drawNumber + (isFront ? 0 : 1));
                binner.Add(entry, TileOf(box.X, box.Y), TileOf(box.Right - 1, box.Bottom - 1));
            }
        }

        return made >= 0;
    }
}

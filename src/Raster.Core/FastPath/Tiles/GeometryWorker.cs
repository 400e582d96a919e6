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
    private readonly KernelRunner runner = new(batch.Stop);
    private readonly Binner binner = new();
    private readonly PrimitiveAssembler assembler = new();
    private readonly NativeBlock clipPositions = new(4 * ClusteredMesh.MaxVertices);
    private readonly NativeBlock verdicts = new(2 * ClusteredMesh.MaxPrimitives);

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
        var mesh = batch.Meshes[at.Draw];
        var cluster = mesh.Clusters[at.Cluster];

        // Take memory for the vertex records, which the tiles will read.
        int records = batch.Vertices.Take(VectorShape.Pad(cluster.VertexCount) * VertexKernel.RecordWords(draw.Shader.Program));
        if (records < 0)
        {
            return false;
        }

        ShadeVertices(draw, at, mesh, cluster, records);
        if (draw.Mesh.Topology == Topology.Triangles)
        {
            Cull(draw, mesh, cluster);
        }
        else
        {
            // Lines and points all take the scalar path, which widens them.
            verdicts.Words[..cluster.PrimitiveCount].Fill(CullKernel.NeedsClipping << CullKernel.VerdictShift);
        }

        return Collect(draw, at.Draw, mesh, cluster, records);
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

    /// <summary>Gives the binner each primitive that was not dropped, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Collect(in DrawCall draw, int drawNumber, ClusteredMesh mesh, in Cluster cluster, int records)
    {
        int words = VertexKernel.RecordWords(draw.Shader.Program);
        int clockwise = BinEntry.Pack(drawNumber, isFront: !draw.State.FrontCounterClockwise);
        int counterClockwise = clockwise ^ 1;

        // Lines and points have fewer corners, but never use these.
        int start = cluster.PrimitiveStart;
        ReadOnlySpan<int> first = mesh.Corners[0].AsSpan(start);
        ReadOnlySpan<int> second = mesh.Corners[mesh.Corners.Length / 2].AsSpan(start);
        ReadOnlySpan<int> third = mesh.Corners[^1].AsSpan(start);

        var firstTiles = verdicts.Words[..cluster.PrimitiveCount];
        var lastTiles = verdicts.Words[ClusteredMesh.MaxPrimitives..];
        binner.Reserve(firstTiles.Length);
        for (int i = 0; i < firstTiles.Length; i++)
        {
            int verdict = firstTiles[i] >> CullKernel.VerdictShift;
            if (verdict is CullKernel.Clockwise or CullKernel.CounterClockwise)
            {
                // Bins hold clockwise triangles only, so the others have two corners swapped.
                int a = records + first[i] * words;
                int b = records + second[i] * words;
                int c = records + third[i] * words;
                BinEntry entry = verdict == CullKernel.Clockwise ? new(a, b, c, clockwise) : new(a, c, b, counterClockwise);
                binner.Add(entry, firstTiles[i], lastTiles[i]);
            }
            else if (verdict == CullKernel.NeedsClipping)
            {
                // Clipping may make several triangles of one.
                binner.Reserve(Clipper.MaxCorners + firstTiles.Length - i);
                if (!Assemble(draw, drawNumber, mesh, start + i, records))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The scalar path, for lines, points and the few triangles that cross a clipping plane.</summary>
    private bool Assemble(in DrawCall draw, int drawNumber, ClusteredMesh mesh, int primitive, int records)
    {
        int words = VertexKernel.RecordWords(draw.Shader.Program);
        var memory = MemoryMarshal.Cast<int, float>(batch.Vertices.Words);

        // Give the assembler each corner's record, with the clip-space position in place of the projected one.
        assembler.Prepare(draw.Shader.Program);
        for (int corner = 0; corner < draw.Mesh.Corners; corner++)
        {
            int vertex = mesh.Corners[corner][primitive];
            var input = assembler.Corner(corner);
            memory.Slice(records + vertex * words, input.Length).CopyTo(input);
            for (int i = 0; i < 4; i++)
            {
                input[i] = BitConverter.Int32BitsToSingle(clipPositions.Words[i * ClusteredMesh.MaxVertices + vertex]);
            }
        }

        var triangles = assembler.Assemble(draw.Mesh.Topology, draw.State, Projection.Of(draw.Viewport));
        if (triangles.IsEmpty)
        {
            return true;
        }

        // The new corners need records of their own.
        int made = batch.Vertices.Take(assembler.CornerCount * words);
        if (made < 0)
        {
            return false;
        }

        for (int corner = 0; corner < assembler.CornerCount; corner++)
        {
            assembler.Corner(corner).CopyTo(memory[(made + corner * words)..]);
        }

        // Bin the triangles between them.
        foreach (var (a, b, c, isFront) in triangles)
        {
            var box = PrimitiveAssembler.PixelBounds(assembler.Corner(a), assembler.Corner(b), assembler.Corner(c));
            box = box.Intersect(draw.Bounds);
            if (!box.IsEmpty)
            {
                var entry = new BinEntry(made + a * words, made + b * words, made + c * words, BinEntry.Pack(drawNumber, isFront));
                binner.Add(entry, TileOf(box.X, box.Y), TileOf(box.Right - 1, box.Bottom - 1));
            }
        }

        return true;
    }
}

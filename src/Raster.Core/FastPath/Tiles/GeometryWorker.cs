using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Raster.Compiler;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>One thread's front end: shades a job's vertices, culls and clips its primitives, and bins what is left.</summary>
internal sealed unsafe class GeometryWorker(Batch batch, VectorShape shape) : IDisposable
{
    private readonly KernelRunner runner = new(batch.Stop);
    private readonly Binner binner = new(batch);
    private readonly Surveyor surveyor = new(batch);
    private readonly PrimitiveAssembler assembler = new();
    private readonly NativeBlock clipPositions = new(4 * ClusteredMesh.MaxVertices);
    private readonly NativeBlock verdicts = new(2 * ClusteredMesh.MaxPrimitives);

    /// <summary>The time spent on lazy jobs.</summary>
    public long LazyTicks { get; set; }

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
            || (batch.Vertices.TryPromise(NativeBlock.Rounded(RecordWords(batch.List.Draws[job.Start.Draw], cluster)))
                && batch.Entries.TryPromise(Binner.LeastWords(cluster.PrimitiveCount), spare: batch.Entries.Length / 4));
    }

    /// <summary>False if the batch ran out of memory.</summary>
    public bool Run(ref GeometryJob job)
    {
        binner.Reset();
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
        int records = hasPromise ? batch.Vertices.TakePromised(words) : batch.Vertices.Take(words);
        if (records < 0)
        {
            return false;
        }

        ShadeVertices(draw, at, mesh, cluster, records);
        if (draw.Mesh.Topology != Topology.Triangles)
        {
            return Widen(draw, at.Draw, mesh, cluster, records);
        }

        Cull(draw, mesh, cluster);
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

    /// <summary>Gives the binner each triangle that was not dropped, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Collect(in DrawCall draw, int drawNumber, ClusteredMesh mesh, in Cluster cluster, int records)
    {
        int words = VertexKernel.RecordWords(draw.Shader.Program);
        int clockwise = BinEntry.Pack(drawNumber, isFront: !draw.State.FrontCounterClockwise);
        int start = cluster.PrimitiveStart, count = cluster.PrimitiveCount;
        ReadOnlySpan<int> first = mesh.Corners[0].AsSpan(start, count);
        ReadOnlySpan<int> second = mesh.Corners[1].AsSpan(start, count);
        ReadOnlySpan<int> third = mesh.Corners[2].AsSpan(start, count);
        int* firstTiles = verdicts.Start, lastTiles = verdicts.Start + ClusteredMesh.MaxPrimitives;

        // Which triangles are kept, and which way they wind, is too random to branch on.
        binner.Reserve(count);
        for (int group = 0; group < count; group += 64)
        {
            for (ulong kept = Kept(firstTiles + group, count - group); kept != 0; kept &= kept - 1)
            {
                int i = group + BitOperations.TrailingZeroCount(kept);
                int verdict = firstTiles[i] >> CullKernel.VerdictShift;
                if (verdict != CullKernel.NeedsClipping)
                {
                    // Bins hold clockwise triangles only, so the others have two corners swapped.
                    int isSwapped = verdict - CullKernel.Clockwise;
                    int swap = (second[i] ^ third[i]) & -isSwapped;
                    int a = records + first[i] * words;
                    int b = records + (second[i] ^ swap) * words;
                    int c = records + (third[i] ^ swap) * words;
                    binner.Add(new BinEntry(a, b, c, clockwise ^ isSwapped), firstTiles[i], lastTiles[i]);
                    continue;
                }

                // Clipping may make several triangles of one.
                binner.Reserve(Clipper.MaxCorners + count - i);
                if (!Assemble(draw, drawNumber, mesh, start + i, records))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A bit for each of up to 64 triangles that was not dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Kept(int* verdictWords, int count)
    {
        ulong kept = 0;
        for (int i = 0; i < 64; i += 4)
        {
            var isKept = Vector128.GreaterThan(Vector128.Load(verdictWords + i), Vector128.Create((1 << CullKernel.VerdictShift) - 1));
            kept |= (ulong)isKept.ExtractMostSignificantBits() << i;
        }

        return count < 64 ? kept & ((1UL << count) - 1) : kept;
    }

    /// <summary>Makes two triangles of each line or point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Widen(in DrawCall draw, int drawNumber, ClusteredMesh mesh, in Cluster cluster, int records)
    {
        var widener = new Widener(draw, drawNumber, batch.Vertices.Start, binner);
        int made = batch.Vertices.Take(cluster.PrimitiveCount * widener.Words * Widener.Corners);
        for (int i = cluster.PrimitiveStart, end = i + cluster.PrimitiveCount; made >= 0 && i < end; i++)
        {
            binner.Reserve(Clipper.MaxCorners);
            int from = records + mesh.Corners[0][i] * widener.Words;
            int to = records + mesh.Corners[^1][i] * widener.Words;
            if (!widener.TryAdd(from, to, ref made) && !Assemble(draw, drawNumber, mesh, i, records))
            {
                return false;
            }
        }

        return made >= 0;
    }

    /// <summary>The scalar path, for the few primitives that cross a clipping plane.</summary>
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
                binner.Add(entry, box);
            }
        }

        return true;
    }
}

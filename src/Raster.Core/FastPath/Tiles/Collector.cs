using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>
/// Turns a shaded cluster's primitives into clockwise screen triangles, in order. Each method is given the cluster and where its
/// vertex records start, and gives false if the batch has no room for the corners that it makes.
/// </summary>
internal sealed unsafe class Collector(
    Batch batch, Arena.Account vertexMemory, TriangleRuns collected, NativeBlock clipPositions, NativeBlock verdicts)
{
    // The verdicts that are looked at together. Reading past the last only reaches the tiles that follow them.
    private const int Group = 64;

    private readonly PrimitiveAssembler assembler = new();

    /// <summary>Takes the triangles that the cull kernel did not drop.</summary>
    public bool AddTriangles(Cursor at, int records)
    {
        var cluster = batch.Meshes[at.Draw].Clusters[at.Cluster];
        for (int next = 0; (next = AddUnclipped(at, records, next)) < cluster.PrimitiveCount; next++)
        {
            if (!Assemble(at.Draw, cluster.PrimitiveStart + next, records))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Makes two triangles of each line or point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AddWidened(Cursor at, int records)
    {
        var mesh = batch.Meshes[at.Draw];
        var cluster = mesh.Clusters[at.Cluster];
        var widener = new Widener(batch.List.Draws[at.Draw], at.Draw, batch.Vertices.Start);
        int free = vertexMemory.Take(cluster.PrimitiveCount * widener.Words * Widener.Corners);
        if (free < 0)
        {
            return false;
        }

        int[] starts = mesh.Corners[0], ends = mesh.Corners[^1];
        var writer = collected.Open(2 * cluster.PrimitiveCount);
        for (int i = cluster.PrimitiveStart, end = i + cluster.PrimitiveCount; i < end; i++)
        {
            if (!widener.TryAdd(records + starts[i] * widener.Words, records + ends[i] * widener.Words, ref free, ref writer))
            {
                collected.Close(writer);
                if (!Assemble(at.Draw, i, records))
                {
                    return false;
                }

                writer = collected.Open(2 * (end - i));
            }
        }

        collected.Close(writer);
        return true;
    }

    /// <summary>A bit for each of a group's triangles that was not dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Kept(int* verdictWords, int count)
    {
        ulong kept = 0;
        for (int i = 0; i < Group; i += 4)
        {
            var isKept = Vector128.GreaterThan(Vector128.Load(verdictWords + i), Vector128.Create(CullKernel.TileWordMask));
            kept |= (ulong)isKept.ExtractMostSignificantBits() << i;
        }

        return count < Group ? kept & ((1UL << count) - 1) : kept;
    }

    /// <summary>Goes on from one of the cluster's triangles. Gives the next that needs clipping, or else their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddUnclipped(Cursor at, int records, int from)
    {
        ref readonly var draw = ref batch.List.Draws[at.Draw];
        var mesh = batch.Meshes[at.Draw];
        var (_, _, start, count) = mesh.Clusters[at.Cluster];
        int words = VertexKernel.RecordWords(draw.Shader.Program);
        int clockwise = BinEntry.Pack(at.Draw, isFront: !draw.State.FrontCounterClockwise);
        int* tiles = verdicts.Start;
        var writer = collected.Open(count - from);
        fixed (int* first = &mesh.Corners[0][start], second = &mesh.Corners[1][start], third = &mesh.Corners[2][start])
        {
            // Which triangles are kept, and which way they wind, is too random to branch on.
            for (int group = from; group < count; group += Group)
            {
                for (ulong kept = Kept(tiles + group, count - group); kept != 0; kept &= kept - 1)
                {
                    nint i = group + BitOperations.TrailingZeroCount(kept);
                    int verdict = tiles[i] >> CullKernel.VerdictShift;
                    if (verdict == CullKernel.NeedsClipping)
                    {
                        collected.Close(writer);
                        return (int)i;
                    }

                    // Bins hold clockwise triangles only, so the others have two corners swapped.
                    int isSwapped = verdict - CullKernel.Clockwise;
                    int swap = (second[i] ^ third[i]) & -isSwapped;
                    int a = records + first[i] * words;
                    int b = records + (second[i] ^ swap) * words;
                    int c = records + (third[i] ^ swap) * words;
                    int firstTile = tiles[i] & CullKernel.TileWordMask;
                    writer.Add(new BinEntry(a, b, c, clockwise ^ isSwapped), firstTile, tiles[i + ClusteredMesh.MaxPrimitives]);
                }
            }
        }

        collected.Close(writer);
        return count;
    }

    /// <summary>The scalar path, for the few primitives that cross a clipping plane.</summary>
    private bool Assemble(int drawNumber, int primitive, int records)
    {
        ref readonly var draw = ref batch.List.Draws[drawNumber];
        var mesh = batch.Meshes[drawNumber];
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
        int made = vertexMemory.Take(assembler.CornerCount * words);
        if (made < 0)
        {
            return false;
        }

        for (int corner = 0; corner < assembler.CornerCount; corner++)
        {
            assembler.Corner(corner).CopyTo(memory[(made + corner * words)..]);
        }

        // Bin the triangles between them.
        var writer = collected.Open(triangles.Length);
        foreach (var (a, b, c, isFront) in triangles)
        {
            var box = PrimitiveAssembler.PixelBounds(assembler.Corner(a), assembler.Corner(b), assembler.Corner(c));
            box = box.Intersect(draw.Bounds);
            if (!box.IsEmpty)
            {
                var entry = new BinEntry(made + a * words, made + b * words, made + c * words, BinEntry.Pack(drawNumber, isFront));
                writer.Add(entry, box);
            }
        }

        collected.Close(writer);
        return true;
    }
}

using System.Runtime.CompilerServices;
using Raster.Compiler;
using Raster.Graph;

namespace Raster.Kernels;

/// <summary>A run of primitives and the vertices that they use. The starts are places in the mesh's padded streams.</summary>
internal readonly record struct Cluster(int VertexStart, int VertexCount, int PrimitiveStart, int PrimitiveCount);

/// <summary>
/// A mesh cut into clusters, in order, that threads can take independently. Every array is a pinned stream with one word to a
/// vertex or primitive, so a kernel reads whole vectors.
/// </summary>
internal sealed class ClusteredMesh
{
    public const int MaxPrimitives = 16_384, MaxVertices = 3 * MaxPrimitives;

    private static readonly int[]?[] Defaults = new int[2][];

    private readonly Mesh mesh;
    private readonly int[] vertexIds;
    private readonly Lock adding = new();
    private volatile (string Name, int[]?[] Components)[] attributes = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClusteredMesh(Mesh mesh)
    {
        // Small clusters balance threads; large ones shade fewer vertices twice.
        int size = Math.Clamp(VectorShape.Pad(mesh.PrimitiveCount / 32), 1024, MaxPrimitives), corners = mesh.Corners;
        this.mesh = mesh;
        Clusters = new Cluster[(mesh.PrimitiveCount + size - 1) / size];
        Corners = new int[corners][];
        for (int corner = 0; corner < corners; corner++)
        {
            Corners[corner] = GC.AllocateArray<int>(VectorShape.Pad(mesh.PrimitiveCount), pinned: true);
        }

        // One more than a vertex's latest place in the streams, so that zero means it has none.
        int[] placeAfter = new int[mesh.Positions.Length], indices = mesh.Indices;
        List<int> ids = new(mesh.Positions.Length + VectorShape.MaxLanes * Clusters.Length);
        for (int i = 0; i < Clusters.Length; i++)
        {
            int start = ids.Count, count = Math.Min(size, mesh.PrimitiveCount - i * size);
            for (int primitive = i * size; primitive < i * size + count; primitive++)
            {
                for (int corner = 0; corner < corners; corner++)
                {
                    int vertex = indices[primitive * corners + corner];
                    if (placeAfter[vertex] <= start)
                    {
                        ids.Add(vertex);
                        placeAfter[vertex] = ids.Count;
                    }

                    Corners[corner][primitive] = placeAfter[vertex] - 1 - start;
                }
            }

            Clusters[i] = new Cluster(start, ids.Count - start, i * size, count);
            while (ids.Count % VectorShape.MaxLanes != 0)
            {
                ids.Add(ids[^1]);
            }
        }

        ids.CopyTo(vertexIds = GC.AllocateUninitializedArray<int>(ids.Count, pinned: true));
    }

    public Cluster[] Clusters { get; }

    /// <summary>For each corner of a primitive, its vertex's number within the cluster.</summary>
    public int[][] Corners { get; }

    /// <summary>The mesh's clusters, which are made when first asked for. If threads race to make them, one result is kept.</summary>
    public static ClusteredMesh Of(Mesh mesh)
    {
        if (Volatile.Read(ref mesh.Prepared) is null)
        {
            Interlocked.CompareExchange(ref mesh.Prepared, new ClusteredMesh(mesh), null);
        }

        return (ClusteredMesh)mesh.Prepared!;
    }

    /// <summary>What a cluster's vertices give for an input of the vertex stage.</summary>
    public Span<int> Stream(Node input, in Cluster cluster)
    {
        if (input.Payload is not string name)
        {
            return vertexIds.AsSpan(cluster.VertexStart);
        }

        return ComponentsOf(name)[input.Immediate] is { } stream
            ? stream.AsSpan(cluster.VertexStart)
            : DefaultStream(Mesh.DefaultComponent(name, input.Immediate));
    }

    private static int[] DefaultStream(float value)
    {
        if (Volatile.Read(ref Defaults[(int)value]) is null)
        {
            int[] stream = GC.AllocateUninitializedArray<int>(MaxVertices, pinned: true);
            Array.Fill(stream, Binary32.Bits(value));
            Interlocked.CompareExchange(ref Defaults[(int)value], stream, null);
        }

        return Defaults[(int)value]!;
    }

    private int[]?[] ComponentsOf(string name)
    {
        if (Find(name) is { } known)
        {
            return known;
        }

        lock (adding)
        {
            attributes = Find(name) is null ? [.. attributes, (name, Split(name))] : attributes;
            return Find(name)!;
        }
    }

    private int[]?[]? Find(string name)
    {
        foreach (var (known, components) in attributes)
        {
            if (known == name)
            {
                return components;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]?[] Split(string name)
    {
        var components = new int[]?[4];
        var data = mesh.Attribute(name, out int width);
        for (int component = 0; component < width && !data.IsEmpty; component++)
        {
            int[] stream = components[component] = GC.AllocateUninitializedArray<int>(vertexIds.Length, pinned: true);
            for (int i = 0; i < stream.Length; i++)
            {
                stream[i] = Binary32.Bits(data[vertexIds[i] * width + component]);
            }
        }

        return components;
    }
}

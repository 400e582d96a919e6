using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Draws;

/// <summary>A run of primitives and the vertices that they use. The starts are places in the mesh's padded streams.</summary>
internal readonly record struct Cluster(int VertexStart, int VertexCount, int PrimitiveStart, int PrimitiveCount);

/// <summary>
/// The copy of a mesh that both pipelines draw, so that they agree whatever happens to its arrays. It is cut into clusters, in order,
/// that threads can take independently. Every array is a pinned stream with one word to a vertex or primitive.
/// </summary>
internal sealed class ClusteredMesh
{
    public const int MaxPrimitives = 16_384, MaxVertices = 3 * MaxPrimitives;

    // Streams are padded to a multiple of the widest vector, so that a kernel reads whole ones.
    private const int Padding = 16;

    private static readonly int[]?[] Defaults = new int[2][];

    private readonly Mesh mesh;
    private readonly int[] vertexIds;
    private readonly Lock changing = new();
    private volatile (string Name, int[]?[] Components)[] attributes = [];
    private volatile int version;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClusteredMesh(Mesh mesh)
    {
        mesh.CheckIndices();
        this.mesh = mesh;
        version = mesh.Version;

        // Small clusters balance threads; large ones shade fewer vertices twice.
        int size = Math.Clamp(Pad(mesh.PrimitiveCount / 32), 1024, MaxPrimitives);
        int corners = mesh.Corners;
        Clusters = new Cluster[(mesh.PrimitiveCount + size - 1) / size];
        Corners = new int[corners][];
        for (int corner = 0; corner < corners; corner++)
        {
            Corners[corner] = GC.AllocateArray<int>(Pad(mesh.PrimitiveCount), pinned: true);
        }

        // One more than a vertex's latest place in the streams, so that zero means it has none.
        int[] placeAfter = new int[mesh.Positions.Length];
        int[] indices = mesh.Indices;
        List<int> ids = new(mesh.Positions.Length + Padding * Clusters.Length);
        for (int i = 0; i < Clusters.Length; i++)
        {
            // Give each vertex a place in the cluster when it is first used there.
            int start = ids.Count;
            int count = Math.Min(size, mesh.PrimitiveCount - i * size);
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
            while (ids.Count % Padding != 0)
            {
                ids.Add(ids[^1]);
            }
        }

        vertexIds = GC.AllocateUninitializedArray<int>(ids.Count, pinned: true);
        ids.CopyTo(vertexIds);
    }

    public Cluster[] Clusters { get; }

    /// <summary>For each corner of a primitive, its vertex's number within the cluster.</summary>
    public int[][] Corners { get; }

    /// <summary>The mesh's copy, which is made when first asked for and follows each <see cref="Mesh.Update"/>.</summary>
    public static ClusteredMesh Of(Mesh mesh)
    {
        var known = (ClusteredMesh?)Volatile.Read(ref mesh.Prepared);
        if (known is not null && (known.version == mesh.Version || known.TryUpdate()))
        {
            return known;
        }

        // If threads race to make it, one result is kept.
        Interlocked.CompareExchange(ref mesh.Prepared, new ClusteredMesh(mesh), known);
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

    /// <summary>What one corner of a primitive gives for such an input.</summary>
    public int Read(Node input, int primitive, int corner)
    {
        // Every cluster but the last is as long as the first.
        var cluster = Clusters[primitive / Clusters[0].PrimitiveCount];
        return Stream(input, cluster)[Corners[corner][primitive]];
    }

    private static int Pad(int count) => (count + Padding - 1) & -Padding;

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

    /// <summary>Copies the attributes again, in place. False if the indices have changed, so that the clusters no longer fit.</summary>
    private bool TryUpdate()
    {
        lock (changing)
        {
            if (version != mesh.Version && HasSameIndices())
            {
                foreach (var (name, components) in attributes)
                {
                    Split(name, components);
                }

                version = mesh.Version;
            }

            return version == mesh.Version;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasSameIndices()
    {
        foreach (var cluster in Clusters)
        {
            for (int primitive = cluster.PrimitiveStart; primitive < cluster.PrimitiveStart + cluster.PrimitiveCount; primitive++)
            {
                for (int corner = 0; corner < Corners.Length; corner++)
                {
                    int copied = vertexIds[cluster.VertexStart + Corners[corner][primitive]];
                    if (copied != mesh.Indices[primitive * Corners.Length + corner])
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>An attribute is copied only once some shader reads it.</summary>
    private int[]?[] ComponentsOf(string name)
    {
        if (Find(name) is { } known)
        {
            return known;
        }

        lock (changing)
        {
            attributes = Find(name) is null ? [.. attributes, (name, Split(name, new int[]?[4]))] : attributes;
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

    /// <summary>Fills a stream for each component that the mesh has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]?[] Split(string name, int[]?[] components)
    {
        var data = mesh.Attribute(name, out int width);
        for (int component = 0; component < width && !data.IsEmpty; component++)
        {
            int[] stream = components[component] ??= GC.AllocateUninitializedArray<int>(vertexIds.Length, pinned: true);
            for (int i = 0; i < stream.Length; i++)
            {
                stream[i] = Binary32.Bits(data[vertexIds[i] * width + component]);
            }
        }

        return components;
    }
}

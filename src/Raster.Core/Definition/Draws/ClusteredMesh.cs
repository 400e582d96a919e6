using System.Numerics;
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

    private static readonly int[]?[] Defaults = new int[2][];

    private readonly Mesh mesh;
    private readonly ClusterLayout layout;
    private readonly Lock changing = new();
    private volatile (string Name, int[]?[] Components)[] attributes = [];
    private volatile int version;

    // The box of each cluster, and one more than the version for which it was measured.
    private readonly (Box Box, int Stamp)[] boxes;

    private ClusteredMesh(Mesh mesh)
    {
        this.mesh = mesh;
        version = mesh.Version;
        var facets = mesh.Facets;
        layout = facets is null ? ClusterLayout.Of(mesh) : ClusterLayout.InOrder(mesh.PrimitiveCount);
        boxes = new (Box, int)[layout.Clusters.Length];
        if (facets is not null)
        {
            attributes = [(Mesh.PositionName, facets.Positions.Components()), (Mesh.NormalName, facets.Normals.Components())];
        }
    }

    public Cluster[] Clusters => layout.Clusters;

    /// <summary>For each corner of a primitive, its vertex's number within the cluster.</summary>
    public int[][] Corners => layout.Corners;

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
            return layout.VertexIds.AsSpan(cluster.VertexStart);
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

    /// <summary>Measured when first asked for, and again after an update.</summary>
    public Box BoxOf(int cluster)
    {
        // Threads that race here write the same numbers.
        ref var known = ref boxes[cluster];
        int stamp = version + 1;
        if (Volatile.Read(ref known.Stamp) != stamp)
        {
            known.Box = Measure(Clusters[cluster]);
            Volatile.Write(ref known.Stamp, stamp);
        }

        return known.Box;
    }

    private Box Measure(Cluster cluster)
    {
        // A cluster is padded with copies of its last vertex.
        Vector3 min = default, max = default;
        for (int axis = 0; axis < 3; axis++)
        {
            var stream = ComponentsOf(Mesh.PositionName)[axis].AsSpan(cluster.VertexStart, (cluster.VertexCount + 3) & -4);
            (min[axis], max[axis]) = Box.RangeOf(stream);
        }

        return new Box(min, max);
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
                    int copied = layout.VertexIds[cluster.VertexStart + Corners[corner][primitive]];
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
        int[] vertexIds = layout.VertexIds;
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

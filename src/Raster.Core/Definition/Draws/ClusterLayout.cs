using System.Runtime.CompilerServices;

namespace Raster.Draws;

/// <summary>
/// How a mesh's indices are cut into clusters, and which vertex lies at each place of its streams. It never changes.
/// </summary>
internal sealed class ClusterLayout
{
    private const int Padding = Facets.Padding;

    // A large model comes as many meshes of one size, which can share theirs.
    private static readonly WeakReference<ClusterLayout?> LatestInOrder = new(null);

    private readonly int primitives;

    private ClusterLayout(int primitives, int corners)
    {
        this.primitives = primitives;
        Clusters = new Cluster[(primitives + ClusterSize - 1) / ClusterSize];
        Corners = new int[corners][];
        for (int corner = 0; corner < corners; corner++)
        {
            Corners[corner] = GC.AllocateArray<int>(Pad(primitives), pinned: true);
        }
    }

    public Cluster[] Clusters { get; }

    /// <summary>For each corner of a primitive, its vertex's number within the cluster.</summary>
    public int[][] Corners { get; }

    /// <summary>The mesh's number for the vertex at each place.</summary>
    public int[] VertexIds { get; private set; } = [];

    /// <summary>Small clusters balance threads; large ones shade fewer vertices twice.</summary>
    private int ClusterSize => Math.Clamp(Pad(primitives / 32), 1024, ClusteredMesh.MaxPrimitives);

    public static ClusterLayout Of(Mesh mesh)
    {
        mesh.CheckIndices();
        var layout = new ClusterLayout(mesh.PrimitiveCount, mesh.Corners);
        layout.PlaceVertices(mesh.Indices, mesh.VertexCount);
        return layout;
    }

    /// <summary>For triangles that use their vertices in order. Each vertex's place is its own number.</summary>
    public static ClusterLayout InOrder(int triangles)
    {
        if (!LatestInOrder.TryGetTarget(out var layout) || layout.primitives != triangles)
        {
            layout = new ClusterLayout(triangles, corners: 3);
            layout.PlaceInOrder();
            LatestInOrder.SetTarget(layout);
        }

        return layout;
    }

    private static int Pad(int count) => (count + Padding - 1) & -Padding;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceVertices(int[] indices, int vertices)
    {
        // One more than a vertex's latest place in the streams, so that zero means it has none.
        int[] placeAfter = new int[vertices];
        int size = ClusterSize, corners = Corners.Length, end = 0;
        for (int i = 0; i < Clusters.Length; i++)
        {
            // Give each vertex a place in the cluster when it is first used there.
            int start = end;
            int count = Math.Min(size, primitives - i * size);
            for (int primitive = i * size; primitive < i * size + count; primitive++)
            {
                for (int corner = 0; corner < corners; corner++)
                {
                    ref int after = ref placeAfter[indices[primitive * corners + corner]];
                    after = after > start ? after : ++end;
                    Corners[corner][primitive] = after - 1 - start;
                }
            }

            Clusters[i] = new Cluster(start, end - start, i * size, count);
            end = Pad(end);
        }

        // Only now is the length of the streams known.
        int[] ids = VertexIds = GC.AllocateUninitializedArray<int>(end, pinned: true);
        foreach (var cluster in Clusters)
        {
            for (int primitive = cluster.PrimitiveStart; primitive < cluster.PrimitiveStart + cluster.PrimitiveCount; primitive++)
            {
                for (int corner = 0; corner < corners; corner++)
                {
                    ids[cluster.VertexStart + Corners[corner][primitive]] = indices[primitive * corners + corner];
                }
            }

            for (int place = cluster.VertexStart + cluster.VertexCount; place % Padding != 0; place++)
            {
                ids[place] = ids[place - 1];
            }
        }
    }

    private void PlaceInOrder()
    {
        // A whole cluster has a multiple of the padding, so only the last is padded.
        int size = ClusterSize;
        for (int i = 0; i < Clusters.Length; i++)
        {
            int count = Math.Min(size, primitives - i * size);
            Clusters[i] = new Cluster(3 * i * size, 3 * count, i * size, count);
            for (int vertex = 0; vertex < 3 * count; vertex++)
            {
                Corners[vertex % 3][i * size + vertex / 3] = vertex;
            }
        }

        VertexIds = GC.AllocateUninitializedArray<int>(Pad(3 * primitives), pinned: true);
        for (int place = 0; place < VertexIds.Length; place++)
        {
            VertexIds[place] = Math.Min(place, 3 * primitives - 1);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Geometry;
using Raster.Rasterization;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>
/// Holds back one tile's triangles of an alpha-tested draw. Their shader must run before their depth is known, so in the mesh's own
/// order a thicket of leaves shades layer after layer. Nearest first, most of it fails the depth test unshaded.
/// </summary>
internal sealed unsafe class CutoutRun : IDisposable
{
    private const int Capacity = 4096;

    // Sorting needs a kernel of its own, so it waits for triangles whose boxes cover the tile this many times over.
    private const float DeepLayers = 8;

    private readonly NativeBlock memory = new(Capacity * BinEntry.Words);
    private readonly float[] depths = new float[Capacity];
    private readonly int[] order = new int[Capacity];

    public BinEntry* Entries => (BinEntry*)memory.Start;

    public int Count { get; set; }

    public bool IsFull => Count == Capacity;

    /// <summary>Places in <see cref="Entries"/>, in the order to draw them.</summary>
    public ReadOnlySpan<int> Order => order.AsSpan(0, Count);

    public void Add(BinEntry entry) => Entries[Count++] = entry;

    /// <summary>Works out the order, and says whether it differs from the mesh's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Arrange(int* vertices, PixelRect tile)
    {
        const float TileSide = TileLayout.Size * Projection.Subpixels;
        var tileMin = new Vector2(tile.X, tile.Y) * Projection.Subpixels;
        var tileMax = tileMin + new Vector2(TileSide);
        float area = 0;
        for (int i = 0; i < Count; i++)
        {
            var a = *(Vector3*)(vertices + Entries[i].A);
            var b = *(Vector3*)(vertices + Entries[i].B);
            var c = *(Vector3*)(vertices + Entries[i].C);
            var min = Vector3.MinNative(a, Vector3.MinNative(b, c)).AsVector128().AsVector2();
            var max = Vector3.MaxNative(a, Vector3.MaxNative(b, c)).AsVector128().AsVector2();
            var size = Vector2.ClampNative(max, tileMin, tileMax) - Vector2.ClampNative(min, tileMin, tileMax);
            area += size.X * size.Y;
            depths[i] = a.Z + b.Z + c.Z;
            order[i] = i;
        }

        bool isDeep = area > DeepLayers * TileSide * TileSide;
        if (isDeep)
        {
            depths.AsSpan(0, Count).Sort(order.AsSpan(0, Count));
        }

        return isDeep;
    }

    public void Dispose() => memory.Dispose();
}

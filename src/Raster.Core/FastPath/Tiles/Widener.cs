using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>Does what <see cref="PrimitiveAssembler"/> does to a line or point that needs no clipping, from its records.</summary>
internal readonly unsafe struct Widener(in DrawCall draw, int drawNumber, int* vertices)
{
    public const int Corners = 4;

    private readonly bool isLine = draw.Mesh.Topology == Topology.Lines;
    private readonly float half =
        PrimitiveAssembler.HalfOf(draw.Mesh.Topology == Topology.Lines ? draw.State.LineWidth : draw.State.PointSize);
    private readonly PixelRect bounds = draw.Bounds;

    /// <summary>In one vertex record.</summary>
    public int Words { get; } = VertexKernel.RecordWords(draw.Shader.Program);

    /// <summary>
    /// Bins the primitive between two records, which for a point are the same. Its corners' records go at <paramref name="free"/>,
    /// which moves on. False if it has to be clipped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(int from, int to, ref int free, ref TriangleRuns.Writer writer)
    {
        Vector2 start = *(Vector2*)(vertices + from), end = *(Vector2*)(vertices + to);
        if (float.IsNaN(start.X + end.X))
        {
            // If both ends are outside one plane, nothing would be left. The vertex kernel gives those planes in place of y.
            return float.IsNaN(start.X) && float.IsNaN(end.X) && (vertices[from + 1] & vertices[to + 1]) != 0;
        }

        // A line spreads along its lesser axis. A point is as a short line across.
        var along = isLine ? end - start : new Vector2(half, 0);
        var spread = Math.Abs(along.X) >= Math.Abs(along.Y) ? new Vector2(0, half) : new Vector2(half, 0);
        start -= isLine ? default : along;
        end += isLine ? default : along;
        float area = along.X * spread.Y - along.Y * spread.X;
        var box = Pixels(Vector2.MinNative(start, end) - spread, Vector2.MaxNative(start, end) + spread);
        if (area == 0 || box.IsEmpty)
        {
            return true;
        }

        // Both triangles start at a copy of the first vertex, which is where flat varyings are read.
        int a = Copy(from, start - spread, ref free);
        int b = Copy(to, end - spread, ref free);
        int c = Copy(to, end + spread, ref free);
        int d = Copy(from, start + spread, ref free);
        int front = BinEntry.Pack(drawNumber, isFront: true);
        writer.Add(area > 0 ? new BinEntry(a, b, c, front) : new BinEntry(a, c, b, front), box);
        writer.Add(area > 0 ? new BinEntry(a, c, d, front) : new BinEntry(a, d, c, front), box);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PixelRect Pixels(Vector2 min, Vector2 max)
    {
        var corners = Vector128.ConvertToInt32Native(new Vector4(min, max.X, max.Y).AsVector128()) >> Projection.SubpixelBits;
        return new PixelRect(corners[0], corners[1], corners[2] - corners[0] + 1, corners[3] - corners[1] + 1).Intersect(bounds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Copy(int record, Vector2 position, ref int free)
    {
        int* copy = vertices + free;
        for (int word = 0; word < Words; word += 4)
        {
            Vector128.Load(vertices + record + word).Store(copy + word);
        }

        *(Vector2*)copy = position;
        free += Words;
        return free - Words;
    }
}

using Raster.Compiler;
using Raster.Draws;
using Raster.Geometry;
using Raster.Targets;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>
/// Judges a cluster's triangles, one to a lane. It drops those that face the wrong way or whose box holds no sample, and gives
/// the rest two words: the verdict with their first tile, and their last tile.
/// </summary>
internal static class CullKernel
{
    public const int TileBits = 10, TileMask = (1 << TileBits) - 1, VerdictShift = 2 * TileBits;
    public const int TileWordMask = (1 << VerdictShift) - 1;
    public const int Dropped = 0, Clockwise = 1, CounterClockwise = 2, NeedsClipping = 3;

    private static readonly Kernel?[,] Compiled = new Kernel?[VectorShape.MaxLanes + 1, 2];

    public static Kernel For(VectorShape shape) =>
        Compiled[shape.Lanes, shape.IsInterpreted ? 1 : 0] ??= new Kernel("Cull", shape, Trace);

    private static void Trace()
    {
        Float2 a = Corner(0), b = Corner(1), c = Corner(2);
        var area = Determinant(b.X - a.X, b.Y - a.Y, c.X - a.X, c.Y - a.Y);
        var (left, right) = PixelRange(a.X, b.X, c.X, Parameter.Left, Parameter.Right);
        var (top, bottom) = PixelRange(a.Y, b.Y, c.Y, Parameter.Top, Parameter.Bottom);

        var facing = Select(
            area > 0,
            Parameter.Int(Parameter.KeepClockwise),
            Select(area < 0, Parameter.Int(Parameter.KeepCounterClockwise), Dropped));

        // A corner that needs clipping makes the area NaN. If all three are outside one plane, nothing would be left.
        var verdict = Unless(
            IsNaN(area),
            Select(left <= right & top <= bottom, facing, Dropped),
            _ => Select<Int>((Outside(a) & Outside(b) & Outside(c)) == 0, NeedsClipping, Dropped));
        var output = Slots.Written(Slots.Output);
        output.StoreStream(0, (verdict << VerdictShift | Tile(left, top)).Node);
        output.StoreStream(ClusteredMesh.MaxPrimitives, Tile(right, bottom).Node);
    }

    private static Float2 Corner(int corner)
    {
        var vertex = new Int(Slots.Read(Slots.FirstTexture + corner).Stream(Graph.Kind.Int));
        return Slots.Read(Slots.Vertices).Gather(vertex * Parameter.Int(Parameter.RecordWords)).XY;
    }

    private static Int Outside(Float2 corner) => Select(IsNaN(corner.X), RawBits(corner.Y), 0);

    /// <summary>The first and last pixel with a sample between the corners.</summary>
    private static (Float First, Float Last) PixelRange(Float a, Float b, Float c, int lowBound, int highBound)
    {
        const int Half = Projection.Subpixels / 2;
        var reach = Parameter.Float(Parameter.Reach);
        return (
            PickGreater(Ceil((PickLess(a, PickLess(b, c)) - (Half + reach)) / Projection.Subpixels), Parameter.Float(lowBound)),
            PickLess(Floor((PickGreater(a, PickGreater(b, c)) - (Half - reach)) / Projection.Subpixels), Parameter.Float(highBound)));
    }

    private static Int Tile(Float x, Float y) =>
        (ToIntInRange(x) >> TileLayout.SizeBits | ToIntInRange(y) >> TileLayout.SizeBits << TileBits) & TileWordMask;
}

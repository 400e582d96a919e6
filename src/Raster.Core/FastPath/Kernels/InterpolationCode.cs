using Raster.Compiler;
using Raster.Geometry;
using Raster.Graph;
using Raster.Targets;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>The lanes that are known to show the same triangle. The more there are, the cheaper its vertices are to read.</summary>
internal enum Sharing { None, Quad, Vector }

/// <summary>
/// Works out a fragment's inputs straight from its triangle's vertex records, so that no setup is stored per triangle.
/// It mirrors <see cref="Reference.ScreenTriangle"/>.
/// </summary>
internal sealed class InterpolationCode
{
    private readonly KernelBuffer vertices = Slots.Read(Slots.Vertices);
    private readonly Sharing sharing;
    private readonly Float4 entry, a, b, c;
    private readonly Float entryQuads, weightB, weightC, inverseW;
    private readonly Float2 center;
    private readonly Float4?[] groups = new Float4?[ShaderProgram.MaxVaryings / 4];

    public InterpolationCode(Sharing sharing, Int coverage, bool mendsSlivers)
    {
        this.sharing = sharing;

        // Follow each lane's id to its bin entry, and that to the three vertex records.
        var entries = Slots.Read(Slots.Entries);
        var index = (new Int(Slots.Read(Slots.Ids).Stream(Kind.Int)) & QueueWord.EntryMask) * 4;
        entryQuads = entries.LoadQuads(index, 0);
        entry = sharing switch
        {
            Sharing.None => entries.Gather(index),
            Sharing.Quad => Spread(entryQuads),
            _ => Shared(entries, index, 0),
        };
        (a, b, c) = (Words(0, 0), Words(1, 0), Words(2, 0));

        // Unpack the pixel's centre.
        center = new Float2(Coordinate(QueueWord.XShift, Parameter.TileX), Coordinate(QueueWord.YShift, Parameter.TileY));

        // A corner's weight is the area of the triangle that the pixel makes with the other two, divided by its own w.
        Float areaA = Area(b, c), areaB = Area(c, a), areaC = Area(a, b);
        if (mendsSlivers)
        {
            var isSliver = IsSliver();
            areaA = Select(isSliver, areaA + RoundedOff(b, c), areaA);
            areaB = Select(isSliver, areaB + RoundedOff(c, a), areaB);
            areaC = Select(isSliver, areaC + RoundedOff(a, b), areaC);
        }

        var total = Fma(areaA, a.W, areaB * b.W) + areaC * c.W;
        var scale = 1 / total;
        weightB = areaB * b.W * scale;
        weightC = areaC * c.W * scale;
        inverseW = total / (areaA + areaB + areaC);

        Float Coordinate(int shift, int tileStart) => ScaleBits(
            coverage, (TileLayout.Size - 1) << shift, (float)Projection.Subpixels / (1 << shift), (Float)Parameter.Int(tileStart));
    }

    public Bool IsFrontFace => (RawBits(entry.W) & 1) == 0;

    public Node Read(Node input, ShaderProgram program)
    {
        if (input.Op == Op.Varying)
        {
            int index = program.IndexOfVarying(input.Immediate);
            int first = Projection.HeaderWords + index / 4 * 4;
            var group = program.Varyings[index].IsFlat ? Words(0, first) : groups[index / 4] ??= Interpolate(first);
            return group[index % 4].Node;
        }

        return (SystemValue)input.Immediate switch
        {
            SystemValue.ScreenX => (center.X / Projection.Subpixels).Node,
            SystemValue.ScreenY => (Parameter.Float(Parameter.ImageHeight) - center.Y / Projection.Subpixels).Node,
            SystemValue.Depth => DepthAt(0, 0).Node,
            SystemValue.InverseW => inverseW.Node,
            _ => IsFrontFace.Node,
        };
    }

    /// <summary>The depth that a covered sample is tested with.</summary>
    public Float SampleDepth(int offsetX, int offsetY)
    {
        Float nearest = PickLess(a.Z, PickLess(b.Z, c.Z)), farthest = PickGreater(a.Z, PickGreater(b.Z, c.Z));
        var floor = Saturate(nearest - (farthest - nearest) * DepthPlane.FloorShare - DepthPlane.FloorGap);
        return PickGreater(DepthAt(offsetX, offsetY), Select(Parameter.Bool(Parameter.HasDepthFloor), floor, 0));
    }

    /// <summary>The depth at an offset from the pixel's centre, as <see cref="DepthPlane"/> gives it.</summary>
    public Float DepthAt(int offsetX, int offsetY)
    {
        Float3 toB = b.XYZ - a.XYZ, toC = c.XYZ - a.XYZ;
        var inverseArea = 1 / Determinant(toB.X, toB.Y, toC.X, toC.Y);
        var slopeX = (toB.Z * toC.Y - toC.Z * toB.Y) * inverseArea;
        var slopeY = (toC.Z * toB.X - toB.Z * toC.X) * inverseArea;
        var bias = PickGreater(Abs(slopeX), Abs(slopeY)) * Projection.Subpixels * Parameter.Float(Parameter.BiasSlope)
            + Parameter.Float(Parameter.BiasUnits) * DepthPlane.BiasUnit;
        return Saturate(Fma(slopeX, center.X - -offsetX - a.X, Fma(slopeY, center.Y - -offsetY - a.Y, a.Z + bias)));
    }

    private static Float4 Shared(KernelBuffer buffer, Int index, int first) =>
        Components.Make<Float4>([.. Enumerable.Range(first, 4).Select(word => buffer.WordAt(Kind.Float, index, word))]);

    private Float Area(Float4 p, Float4 q) => Fma(p.X - center.X, q.Y - center.Y, (center.Y - p.Y) * (q.X - center.X));

    /// <summary>What the rounded product in <see cref="Area"/> lost.</summary>
    private Float RoundedOff(Float4 p, Float4 q) => Fma(center.Y - p.Y, q.X - center.X, -((center.Y - p.Y) * (q.X - center.X)));

    /// <summary>As <see cref="Slivers.IsSliver"/> decides.</summary>
    private Bool IsSliver()
    {
        var box = Max(a.XY, Max(b.XY, c.XY)) - Min(a.XY, Min(b.XY, c.XY));
        var area = Determinant(b.X - a.X, b.Y - a.Y, c.X - a.X, c.Y - a.Y);
        return box.X * box.Y > PickGreater(Abs(area) * Slivers.Thinness, Slivers.ExactBox);
    }

    private Float Quads(int corner, int first) => vertices.LoadQuads(RawBits(entryQuads), corner, first);

    private Float4 Words(int corner, int first) => sharing switch
    {
        Sharing.None => vertices.Gather(RawBits(entry[corner]), first),
        Sharing.Quad => Spread(Quads(corner, first)),
        _ => Shared(vertices, RawBits(entry[corner]), first),
    };

    private Float4 Interpolate(int first)
    {
        if (sharing == Sharing.None)
        {
            // Each pixel's four varyings are mixed as they lie in the records, which leaves one transposition instead of three.
            return TransposeQuads(new Float4(ForLane(0), ForLane(1), ForLane(2), ForLane(3)));
        }

        var atA = Words(0, first);
        return Mad(weightC, Change(2), Mad(weightB, Change(1), atA));

        // Where a quad shares a triangle, one subtraction serves four varyings.
        Float4 Change(int corner) =>
            sharing == Sharing.Quad ? Spread(Quads(corner, first) - Quads(0, first)) : Words(corner, first) - atA;

        Float ForLane(int lane)
        {
            var start = Record(0);
            return Fma(
                InQuad(weightC, lane, lane, lane, lane),
                Record(2) - start,
                Fma(InQuad(weightB, lane, lane, lane, lane), Record(1) - start, start));

            Float Record(int corner) => vertices.LoadQuads(RawBits(entry[corner]), lane, first);
        }
    }
}

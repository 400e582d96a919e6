namespace Raster.Geometry;

/// <summary>Three corners of the assembler's polygon, clockwise on screen.</summary>
internal readonly record struct AssembledTriangle(int A, int B, int C, bool IsFrontFace);

/// <summary>Turns one shaded triangle, line or point into screen triangles: clips, projects, widens and culls it.</summary>
internal sealed class PrimitiveAssembler
{
    private readonly Clipper clipper = new();
    private readonly AssembledTriangle[] triangles = new AssembledTriangle[Clipper.MaxCorners];
    private float[] corners = [], firstCorner = [];
    private Varying[] varyings = [];

    /// <summary>The corners of the last primitive, after clipping and widening.</summary>
    public int CornerCount { get; private set; }

    private int Words => Projection.HeaderWords + varyings.Length;

    /// <summary>Twice the area, positive when the corners run clockwise on screen.</summary>
    public static long SignedArea(ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> c) =>
        (long)(b[0] - a[0]) * (long)(c[1] - a[1]) - (long)(b[1] - a[1]) * (long)(c[0] - a[0]);

    /// <summary>The pixels that the box around three vertex records touches.</summary>
    public static PixelRect PixelBounds(ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> c)
    {
        int left = Pixel(Math.Min(a[0], Math.Min(b[0], c[0]))), top = Pixel(Math.Min(a[1], Math.Min(b[1], c[1])));
        int right = Pixel(Math.Max(a[0], Math.Max(b[0], c[0]))), bottom = Pixel(Math.Max(a[1], Math.Max(b[1], c[1])));
        return new PixelRect(left, top, right - left + 1, bottom - top + 1);

        static int Pixel(float position) => (int)position >> Projection.SubpixelBits;
    }

    /// <summary>Half of a width, in whole 1/256 pixels.</summary>
    public static float HalfOf(float pixels) => MathF.Round(pixels * (Projection.Subpixels / 2));

    public void Prepare(ShaderProgram program) => Prepare(program.Varyings);

    public void Prepare(Varying[] layout)
    {
        varyings = layout;
        if (firstCorner.Length < Words)
        {
            corners = new float[Clipper.MaxCorners * Words];
            firstCorner = new float[Words];
        }
    }

    /// <summary>Before <see cref="Assemble"/>, where the caller puts a clip-space vertex; after it, a vertex record.</summary>
    public Span<float> Corner(int index) => corners.AsSpan(index * Words, Words);

    public ReadOnlySpan<AssembledTriangle> Assemble(Topology topology, RenderState state, in Projection projection)
    {
        Corner(0).CopyTo(firstCorner);
        CornerCount = clipper.Clip(corners, 3 - (int)topology, Words, projection);
        for (int i = 0; i < CornerCount; i++)
        {
            if (!projection.Apply(Corner(i)))
            {
                CornerCount = 0;
            }

            CopyFlatVaryings(Corner(i));
        }

        if (CornerCount < 3 - (int)topology)
        {
            return [];
        }

        if (topology == Topology.Lines)
        {
            WidenLine(state.LineWidth);
        }
        else if (topology == Topology.Points)
        {
            WidenPoint(state.PointSize);
        }

        return Triangulate(topology == Topology.Triangles ? state : null);
    }

    private void CopyFlatVaryings(Span<float> corner)
    {
        for (int i = 0; i < varyings.Length; i++)
        {
            if (varyings[i].IsFlat)
            {
                corner[Projection.HeaderWords + i] = firstCorner[Projection.HeaderWords + i];
            }
        }
    }

    /// <summary>A parallelogram spread along the line's lesser axis, so that each step along it covers as many pixels.</summary>
    private void WidenLine(float width)
    {
        int axis = Math.Abs(Corner(1)[0] - Corner(0)[0]) >= Math.Abs(Corner(1)[1] - Corner(0)[1]) ? 1 : 0;
        Corner(1).CopyTo(Corner(2));
        Corner(0).CopyTo(Corner(3));
        CornerCount = 4;
        for (int i = 0; i < 4; i++)
        {
            Corner(i)[axis] += i < 2 ? -HalfOf(width) : HalfOf(width);
        }
    }

    private void WidenPoint(float size)
    {
        CornerCount = 4;
        for (int i = 3; i >= 0; i--)
        {
            Corner(0).CopyTo(Corner(i));
            Corner(i)[0] += i is 0 or 3 ? -HalfOf(size) : HalfOf(size);
            Corner(i)[1] += i < 2 ? -HalfOf(size) : HalfOf(size);
        }
    }

    private ReadOnlySpan<AssembledTriangle> Triangulate(RenderState? culling)
    {
        long area = 0;
        for (int i = 1; i + 1 < CornerCount; i++)
        {
            area += FanArea(0, i);
        }

        bool isFront = culling is null || area > 0 != culling.FrontCounterClockwise;
        if (area == 0 || culling?.Cull == (isFront ? Cull.Front : Cull.Back))
        {
            return [];
        }

        int apex = ChooseApex(Math.Sign(area)), count = 0;
        for (int i = 1; i + 1 < CornerCount; i++)
        {
            int b = (apex + i) % CornerCount, c = (apex + i + 1) % CornerCount;
            if (Math.Sign(FanArea(apex, i)) == Math.Sign(area))
            {
                triangles[count++] = area > 0 ? new(apex, b, c, isFront) : new(apex, c, b, isFront);
            }
        }

        return triangles.AsSpan(0, count);
    }

    /// <summary>Snapping can dent a clipped polygon. A fan from the wrong corner would then cover some samples twice.</summary>
    private int ChooseApex(int sign)
    {
        for (int apex = 0; apex < CornerCount; apex++)
        {
            int i = 1;
            while (i + 1 < CornerCount && FanArea(apex, i) * sign >= 0)
            {
                i++;
            }

            if (i + 1 == CornerCount)
            {
                return apex;
            }
        }

        return 0;
    }

    private long FanArea(int apex, int step) =>
        SignedArea(Corner(apex), Corner((apex + step) % CornerCount), Corner((apex + step + 1) % CornerCount));
}

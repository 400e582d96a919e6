using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Geometry;
using Raster.Reference;

namespace Raster.Capture;

/// <summary>How far a primitive got.</summary>
public enum PrimitiveFate
{
    /// <summary>A position is NaN or infinite.</summary>
    NotANumber,

    /// <summary>It lies outside the frustum or the scissor rectangle.</summary>
    OutsideFrustum,

    /// <summary>It shows the side that the draw culls: normally its back.</summary>
    Culled,

    /// <summary>It covers no sample.</summary>
    TooSmall,

    /// <summary>The shader discarded all its fragments.</summary>
    Discarded,

    /// <summary>Its fragments failed the depth or stencil test, or were drawn over.</summary>
    Hidden,

    /// <summary>It got through.</summary>
    Drawn,
}

/// <summary>One primitive through clipping, culling and setup.</summary>
public sealed class PrimitiveJourney
{
    internal PrimitiveJourney(CapturedDraw draw, ReferenceDraw stages, int index, int instance)
    {
        var mesh = draw.Mesh;
        var assembler = stages.Assembler;
        stages.ShadeVertices(instance, index);
        var corners = new VertexJourney[mesh.Corners];
        Span<float> polygon = stackalloc float[4 * Clipper.MaxCorners];
        for (int i = 0; i < corners.Length; i++)
        {
            corners[i] = new VertexJourney(
                draw, mesh.Indices[index * corners.Length + i], instance, new Vector4(assembler.Corner(i)));
            corners[i].Clip.CopyTo(polygon[(4 * i)..]);
        }

        int count = new Clipper().Clip(polygon, corners.Length, 4, Projection.Of(draw.Viewport));
        Corners = corners;
        Clipped = MemoryMarshal.Cast<float, Vector4>(polygon)[..count].ToArray();
        Pieces = stages.Assemble().ConvertAll(triangle => new ScreenPiece(triangle, draw.Call.Bounds, draw.Pass.Samples));

        var outline = new Vector3[assembler.CornerCount];
        long area = 0;
        for (int i = 0; i < outline.Length; i++)
        {
            outline[i] = ScreenPiece.InPixels(assembler.Corner(i));
            area += i < 2 ? 0 : PrimitiveAssembler.SignedArea(assembler.Corner(0), assembler.Corner(i - 1), assembler.Corner(i));
        }

        Outline = outline;
        Area = area / (2.0 * Projection.Subpixels * Projection.Subpixels);
        Fate = Decide(draw.Call.Bounds);
    }

    /// <summary>Its vertices.</summary>
    public IReadOnlyList<VertexJourney> Corners { get; }

    /// <summary>What the near and far planes and the guard band left of it, in clip space.</summary>
    public IReadOnlyList<Vector4> Clipped { get; }

    /// <summary>The clipped polygon in snapped pixels from the top left, with depths. Lines and points have been widened.</summary>
    public IReadOnlyList<Vector3> Outline { get; }

    /// <summary>The outline's area in pixels: positive when it runs clockwise on screen.</summary>
    public double Area { get; }

    /// <summary>The triangles that were rasterized: none if it was culled, and several if it was cut or widened.</summary>
    public IReadOnlyList<ScreenPiece> Pieces { get; }

    /// <summary>The verdict before any fragment is shaded, so never <c>Discarded</c> or <c>Hidden</c>.</summary>
    public PrimitiveFate Fate { get; }

    private PrimitiveFate Decide(PixelRect bounds)
    {
        if (Corners.Any(corner => corner.Clip - corner.Clip != Vector4.Zero))
        {
            return PrimitiveFate.NotANumber;
        }

        if (Outline.All(p => p.X <= bounds.X) || Outline.All(p => p.X >= bounds.Right)
            || Outline.All(p => p.Y <= bounds.Y) || Outline.All(p => p.Y >= bounds.Bottom))
        {
            return PrimitiveFate.OutsideFrustum;
        }

        return Pieces.Count == 0 && Area != 0 ? PrimitiveFate.Culled
            : Pieces.Any(piece => piece.CoveredPixels().Any()) ? PrimitiveFate.Drawn
            : Outline.Any(p => bounds.Contains((int)MathF.Floor(p.X), (int)MathF.Floor(p.Y))) ? PrimitiveFate.TooSmall
            : PrimitiveFate.OutsideFrustum;
    }
}

using System.Numerics;
using Raster.Reference;

namespace Raster.Capture;

/// <summary>Everything that happened to one pixel.</summary>
/// <param name="Color">The resolved colour, as <see cref="Texture.GetPixel"/> gives it; zero for a target of depth alone.</param>
/// <param name="Samples">What each sample held at the end.</param>
/// <param name="Fragments">Each fragment that covered one of its samples, in order.</param>
public sealed record PixelHistory(Vector4 Color, IReadOnlyList<SampleState> Samples, IReadOnlyList<PixelFragment> Fragments);

/// <summary>One fragment at one sample.</summary>
/// <param name="Index">Which of the pixel's samples.</param>
/// <param name="Outcome">What became of it.</param>
/// <param name="Depth">The depth that was tested.</param>
/// <param name="Before">What the sample held before.</param>
/// <param name="After">What it held afterwards.</param>
/// <param name="Blend">The numbers of the blend equation, if it was blended.</param>
public sealed record FragmentSample(
    int Index, FragmentOutcome Outcome, float Depth, SampleState Before, SampleState After, BlendTerms? Blend);

/// <summary>The operands of one blend. The destination is the sample's colour before it.</summary>
/// <param name="Source">The fragment's colour, clamped if the target is 8-bit.</param>
/// <param name="SourceFactor">What the source was multiplied by.</param>
/// <param name="DestinationFactor">What the destination was multiplied by.</param>
public readonly record struct BlendTerms(Vector4 Source, Vector4 SourceFactor, Vector4 DestinationFactor);

/// <summary>What one triangle brought to one pixel.</summary>
public sealed class PixelFragment
{
    internal PixelFragment(CapturedDraw draw, int instance, int primitive, int piece, int x, int y, ScreenTriangle triangle)
    {
        Draw = draw;
        Instance = instance;
        Primitive = primitive;
        Piece = piece;
        X = x;
        Y = y;
        IsFrontFace = triangle.IsFrontFace;
        var (b, c, _) = triangle.Weights(x, y);
        Barycentrics = new Vector3(1 - b - c, b, c);
    }

    /// <summary>The draw that it came from.</summary>
    public CapturedDraw Draw { get; }

    /// <summary>Its pixel's column in the draw's pass.</summary>
    public int X { get; }

    /// <summary>Its pixel's row in the draw's pass, from the top.</summary>
    public int Y { get; }

    /// <summary>Which instance of the draw.</summary>
    public int Instance { get; }

    /// <summary>Which primitive of the mesh.</summary>
    public int Primitive { get; }

    /// <summary>Which of the primitive's <see cref="PrimitiveJourney.Pieces"/>.</summary>
    public int Piece { get; }

    /// <summary>Whether the triangle faces the viewer.</summary>
    public bool IsFrontFace { get; }

    /// <summary>The perspective-correct weights of the piece's corners at the pixel's centre.</summary>
    public Vector3 Barycentrics { get; }

    /// <summary>The shader's first colour.</summary>
    public Vector4 Color { get; internal set; }

    /// <summary>The best outcome among its samples.</summary>
    public FragmentOutcome Outcome => Samples.Max(sample => sample.Outcome);

    /// <summary>The samples that it covers.</summary>
    public IReadOnlyList<FragmentSample> Samples => Covered;

    internal List<FragmentSample> Covered { get; } = [];

    /// <summary>
    /// Runs the shader's delegates again for this fragment's quad, with real numbers. Breakpoints in them are hit.
    /// </summary>
    public ShaderRun Debug() => DebugRun.ForQuad(Draw, Instance, Primitive, Piece, X, Y);
}

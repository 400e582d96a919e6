using System.Numerics;

// What the reference pipeline can tell an observer. Users meet these types in a capture, hence the namespace.
namespace Raster.Capture;

/// <summary>What became of a fragment, from worst to best.</summary>
public enum FragmentOutcome
{
    /// <summary>The shader dropped it.</summary>
    Discarded,

    /// <summary>It failed the stencil test.</summary>
    FailedStencil,

    /// <summary>It failed the depth test.</summary>
    FailedDepth,

    /// <summary>It passed, and was mixed with what was there.</summary>
    Blended,

    /// <summary>It passed, and replaced what was there.</summary>
    Written,
}

/// <summary>What one sample of a target holds.</summary>
/// <param name="Color">The first colour texture's value.</param>
/// <param name="Depth">The depth.</param>
/// <param name="Stencil">The stencil value.</param>
public readonly record struct SampleState(Vector4 Color, float Depth, byte Stencil);

/// <summary>One texel of a texture read.</summary>
/// <param name="Level">Its mip level.</param>
/// <param name="Face">Its face of a cube; otherwise 0.</param>
/// <param name="X">Its column. On a cube, one past either end is a texel of the next face.</param>
/// <param name="Y">Its row: from the bottom of a 2D texture, and from the top of a cube's face.</param>
/// <param name="Weight">Its share of the result.</param>
/// <param name="Color">Its colour; for a shadow-map lookup, 1 or 0.</param>
public readonly record struct TexelTap(int Level, int Face, int X, int Y, float Weight, Vector4 Color);

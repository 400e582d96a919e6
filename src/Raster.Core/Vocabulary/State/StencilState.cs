namespace Raster;

/// <summary>What happens to the stored stencil value.</summary>
public enum StencilOp
{
    /// <summary>It stays.</summary>
    Keep,

    /// <summary>It becomes 0.</summary>
    Zero,

    /// <summary>It becomes the reference.</summary>
    Replace,

    /// <summary>It rises by one, stopping at 255.</summary>
    IncrSat,

    /// <summary>It falls by one, stopping at 0.</summary>
    DecrSat,

    /// <summary>Its bits flip.</summary>
    Invert,

    /// <summary>It rises by one, from 255 to 0.</summary>
    IncrWrap,

    /// <summary>It falls by one, from 0 to 255.</summary>
    DecrWrap,
}

/// <summary>The stencil test for one side of a triangle.</summary>
/// <param name="Compare">How the reference must compare with the stored value.</param>
/// <param name="Pass">Applied when both the stencil and depth tests pass.</param>
/// <param name="Fail">Applied when the stencil test fails.</param>
/// <param name="DepthFail">Applied when the stencil test passes and the depth test fails.</param>
public readonly record struct StencilFace(
    Compare Compare, StencilOp Pass = StencilOp.Keep, StencilOp Fail = StencilOp.Keep, StencilOp DepthFail = StencilOp.Keep);

/// <summary>The two-sided stencil test.</summary>
/// <param name="Reference">The value to compare with, and to store.</param>
/// <param name="Front">The test for front faces, lines and points.</param>
/// <param name="Back">The test for back faces.</param>
/// <param name="ReadMask">The bits that are compared.</param>
/// <param name="WriteMask">The bits that may change.</param>
public readonly record struct StencilState(byte Reference, StencilFace Front, StencilFace Back, byte ReadMask = 255,
    byte WriteMask = 255)
{
    /// <summary>The same test for both sides.</summary>
    public StencilState(byte reference, StencilFace bothSides)
        : this(reference, bothSides, bothSides)
    {
    }
}

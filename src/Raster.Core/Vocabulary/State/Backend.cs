namespace Raster;

/// <summary>The code that draws. Every choice gives the same bits, and runs on any CPU.</summary>
public enum Backend
{
    /// <summary>The widest vectors that the CPU has.</summary>
    Auto,

    /// <summary>Sixteen pixels at a time.</summary>
    V512,

    /// <summary>Eight pixels at a time.</summary>
    V256,

    /// <summary>Four pixels at a time.</summary>
    V128,

    /// <summary>
    /// A plain, slow pipeline that interprets shaders. It is also what runs where code cannot be emitted (Native AOT).
    /// </summary>
    Reference,
}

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

    /// <summary>A plain, slow pipeline on one thread, which defines the result.</summary>
    Reference,

    /// <summary>
    /// The fast pipeline with the widest vectors, but with no code emitted, which makes it several times slower.
    /// Where code cannot be emitted (Native AOT), it stands in for every choice but <see cref="Reference"/>.
    /// </summary>
    Interpreter,
}

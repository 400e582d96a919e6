namespace Raster.Compiler;

/// <summary>How many lanes an emitted kernel would best take through its stages together.</summary>
internal enum ChunkLength
{
    Usual,

    /// <summary>For shaders with loops: the more lanes there are, the more of those left in one can share a vector.</summary>
    Long,

    /// <summary>For kernels that mostly move memory: at the widest, usual chunks load and store in bursts that stall it.</summary>
    Short,
}

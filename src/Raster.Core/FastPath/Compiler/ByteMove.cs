namespace Raster.Compiler;

/// <summary>Ways to move the sixteen bytes of a quad.</summary>
internal enum ByteMove
{
    /// <summary>Each lane's first byte goes to the first lane, each second byte to the second, and so on.</summary>
    Transpose,

    /// <summary>Takes bytes from two sources in turn, out of their first two lanes or their last two.</summary>
    InterleaveLowBytes, InterleaveHighBytes,

    /// <summary>The same with pairs of bytes.</summary>
    InterleaveLowPairs, InterleaveHighPairs,
}

namespace Raster.Graph;

/// <summary>
/// An array of 32-bit words that a kernel reads or writes. It is named by its place among the kernel's arguments, unless it is a
/// pinned table that lasts as long as the process.
/// </summary>
internal sealed record KernelBuffer(int Slot, bool IsWritten = false, int[]? Table = null);

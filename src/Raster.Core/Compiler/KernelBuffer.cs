namespace Raster.Compiler;

/// <summary>An array of 32-bit words that a kernel reads or writes, named by its place among the kernel's arguments.</summary>
internal sealed record KernelBuffer(int Slot, bool IsWritten = false);

using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Where a value lies in scratch memory. One that differs by lane fills a slot as long as a chunk. One that does not is a single
/// line, and its mask wraps every lane's place into that.
/// </summary>
internal readonly unsafe record struct Place(nint Offset, nint Mask)
{
    /// <summary>Sixteen lanes: a whole number of vectors at every width.</summary>
    public const int LineBytes = 4 * VectorShape.MaxLanes;

    public static Place Slot(nint offset) => new(offset, -1);

    public static Place Line(int offset) => new(offset, LineBytes - 1);

    /// <summary>The address of the lane that is so many bytes into the chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* At(byte* scratch, nint bytes) => scratch + Offset + (bytes & Mask);
}

/// <summary>One step of an interpreted kernel: an operation that is done to a whole chunk of vectors before the next begins.</summary>
internal unsafe struct Sweep
{
    /// <summary>Null for control flow and calls, which the interpreter does itself.</summary>
    public delegate*<Sweep*, Chunk*, void> Run;

    public Op Op;
    public Place Result, A, B, C;

    /// <summary>The node's own immediate; or the sweep that a jump goes on after; or the number of a callee.</summary>
    public int Immediate;

    /// <summary>The buffer's place among the kernel's arguments, unless it is a table with a fixed address.</summary>
    public int BufferSlot;
    public nint Table;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int* BufferIn(Chunk* chunk) => (int*)(Table != 0 ? Table : chunk->Buffers[BufferSlot]);
}

/// <summary>The lanes that sweeps are to run, and the memory that they work in.</summary>
internal unsafe struct Chunk
{
    public byte* Scratch;
    public nint* Buffers;

    /// <summary>Where the chunk starts in every stream, in bytes.</summary>
    public nint StreamOffset;

    /// <summary>A range of whole vectors, in bytes from the start of a slot.</summary>
    public nint From, To;
}

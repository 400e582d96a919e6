using Raster.Graph;

namespace Raster.Compiler;

/// <summary>The vector instructions of one width, from memory to memory. It lets every sweep be written once.</summary>
internal unsafe interface IRegister
{
    static abstract int Bytes { get; }

    /// <summary>
    /// Does one operation to one vector. It is inlined with a constant <paramref name="op"/>, which leaves one case of its switch.
    /// A shift takes its count from the first word of <paramref name="b"/>, and a swizzle its pattern from all of it.
    /// </summary>
    static abstract void Apply(Op op, byte* result, byte* a, byte* b, byte* c);

    static abstract void Fill(byte* result, int word);

    /// <summary>The word of a swizzle's pattern that fetches this lane of the vector.</summary>
    static abstract int SwizzleWord(int lane);
}

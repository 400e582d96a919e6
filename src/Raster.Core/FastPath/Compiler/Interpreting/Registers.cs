using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Raster.Compiler;

/// <summary>One operation at each width. Each is a type of its own, so that a sweep is compiled with just its instruction.</summary>
/// <remarks>
/// By default Native AOT compiles the portable operations for SSE2, some of them lane by lane. It uses later SSE instructions only
/// where the code names them and asks whether the CPU has them.
/// </remarks>
/// <typeparam name="TLane">How its operands and result are typed. Masks and conversions give their bits as that type.</typeparam>
internal interface IOperation<TLane>
{
    /// <summary>How many of the three operands it reads.</summary>
    static abstract int Operands { get; }

    static abstract Vector128<TLane> Apply(Vector128<TLane> a, Vector128<TLane> b, Vector128<TLane> c);

    static abstract Vector256<TLane> Apply(Vector256<TLane> a, Vector256<TLane> b, Vector256<TLane> c);

    static abstract Vector512<TLane> Apply(Vector512<TLane> a, Vector512<TLane> b, Vector512<TLane> c);
}

/// <summary>One width of vector, from memory to memory. It lets every sweep be written once.</summary>
internal unsafe interface IRegister
{
    static abstract int Bytes { get; }

    static abstract void Apply<TOp, TLane>(byte* result, byte* a, byte* b, byte* c)
        where TOp : struct, IOperation<TLane>
        where TLane : unmanaged;

    static abstract void Fill(byte* result, int word);
}

internal readonly unsafe struct Register128 : IRegister
{
    public static int Bytes => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<TOp, TLane>(byte* result, byte* a, byte* b, byte* c)
        where TOp : struct, IOperation<TLane>
        where TLane : unmanaged => *(Vector128<TLane>*)result = TOp.Apply(
            *(Vector128<TLane>*)a,
            TOp.Operands > 1 ? *(Vector128<TLane>*)b : default,
            TOp.Operands > 2 ? *(Vector128<TLane>*)c : default);

    public static void Fill(byte* result, int word) => Vector128.Create(word).Store((int*)result);
}

internal readonly unsafe struct Register256 : IRegister
{
    public static int Bytes => 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<TOp, TLane>(byte* result, byte* a, byte* b, byte* c)
        where TOp : struct, IOperation<TLane>
        where TLane : unmanaged => *(Vector256<TLane>*)result = TOp.Apply(
            *(Vector256<TLane>*)a,
            TOp.Operands > 1 ? *(Vector256<TLane>*)b : default,
            TOp.Operands > 2 ? *(Vector256<TLane>*)c : default);

    public static void Fill(byte* result, int word) => Vector256.Create(word).Store((int*)result);
}

internal readonly unsafe struct Register512 : IRegister
{
    public static int Bytes => 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<TOp, TLane>(byte* result, byte* a, byte* b, byte* c)
        where TOp : struct, IOperation<TLane>
        where TLane : unmanaged => *(Vector512<TLane>*)result = TOp.Apply(
            *(Vector512<TLane>*)a,
            TOp.Operands > 1 ? *(Vector512<TLane>*)b : default,
            TOp.Operands > 2 ? *(Vector512<TLane>*)c : default);

    public static void Fill(byte* result, int word) => Vector512.Create(word).Store((int*)result);
}

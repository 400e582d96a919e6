using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// The sweeps that touch only scratch memory. They run whole lines, and what they leave in lanes outside the range is never used.
/// </summary>
internal static unsafe class ArithmeticSweeps<T>
    where T : struct, IRegister
{
    public static delegate*<Sweep*, Chunk*, void> For(Op op) => op switch
    {
        Op.Add => &Run<FloatOperations.Add, float>,
        Op.Subtract => &Run<FloatOperations.Subtract, float>,
        Op.Multiply => &Run<FloatOperations.Multiply, float>,
        Op.Divide => &Run<FloatOperations.Divide, float>,
        Op.Fma => &Run<FloatOperations.Fma, float>,
        Op.Sqrt => &Run<FloatOperations.Sqrt, float>,
        Op.PickLess => &Run<FloatOperations.PickLess, float>,
        Op.PickGreater => &Run<FloatOperations.PickGreater, float>,
        Op.Floor => &Run<FloatOperations.Floor, float>,
        Op.Ceiling => &Run<FloatOperations.Ceiling, float>,
        Op.Round => &Run<FloatOperations.Round, float>,
        Op.Truncate => &Run<FloatOperations.Truncate, float>,
        Op.Less => &Run<FloatOperations.Less, float>,
        Op.LessOrEqual => &Run<FloatOperations.LessOrEqual, float>,
        Op.Equal => &Run<FloatOperations.Equal, float>,
        Op.ToInt => &Run<FloatOperations.ToInt, float>,
        Op.ToIntInRange => &Run<FloatOperations.ToIntInRange, float>,
        Op.Copy => &Run<IntOperations.Copy, int>,
        Op.IntAdd => &Run<IntOperations.IntAdd, int>,
        Op.IntSubtract => &Run<IntOperations.IntSubtract, int>,
        Op.IntMultiply => &Run<IntOperations.IntMultiply, int>,
        Op.IntMin => &Run<IntOperations.IntMin, int>,
        Op.IntMax => &Run<IntOperations.IntMax, int>,
        Op.IntLess => &Run<IntOperations.IntLess, int>,
        Op.IntEqual => &Run<IntOperations.IntEqual, int>,
        Op.ShiftLeft => &Run<IntOperations.ShiftLeft, int>,
        Op.ShiftRight => &Run<IntOperations.ShiftRight, int>,
        Op.ShiftRightLogical => &Run<IntOperations.ShiftRightLogical, int>,
        Op.And => &Run<IntOperations.And, int>,
        Op.AndNot => &Run<IntOperations.AndNot, int>,
        Op.Or => &Run<IntOperations.Or, int>,
        Op.Xor => &Run<IntOperations.Xor, int>,
        Op.Select => &Run<IntOperations.Select, int>,
        Op.ToFloat => &Run<IntOperations.ToFloat, int>,
        Op.QuadSwizzle when Ssse3.IsSupported => &Run<QuadOperations.Ssse3Swizzle, float>,
        Op.QuadSwizzle => &Run<QuadOperations.QuadSwizzle, float>,
        Op.InterleaveLow => &Run<QuadOperations.InterleaveLow, float>,
        Op.InterleaveHigh => &Run<QuadOperations.InterleaveHigh, float>,
        Op.PairLow => &Run<QuadOperations.PairLow, float>,
        Op.PairHigh => &Run<QuadOperations.PairHigh, float>,
        _ => throw new InvalidOperationException($"A kernel cannot hold {op}."),
    };

    /// <summary>The word of a swizzle's pattern that fetches this lane of a vector.</summary>
    public static int SwizzleWord(int lane) => T.Bytes == 16 ? 0x03020100 + lane * 0x04040404 : lane;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<TOp, TLane>(Sweep* sweep, Chunk* chunk)
        where TOp : struct, IOperation<TLane>
        where TLane : unmanaged
    {
        // Everything is read into locals first, since the stores below might otherwise have changed it.
        byte* result = chunk->Scratch + sweep->Result.Offset;
        byte* firstA = chunk->Scratch + sweep->A.Offset;
        byte* firstB = chunk->Scratch + sweep->B.Offset;
        byte* firstC = chunk->Scratch + sweep->C.Offset;
        nint maskA = sweep->A.Mask, maskB = sweep->B.Mask, maskC = sweep->C.Mask;
        nint end = chunk->To;

        nint line = chunk->From & -Place.LineBytes;
        do
        {
            // A line is one, two or four vectors.
            byte* a = firstA + (line & maskA);
            byte* b = firstB + (line & maskB);
            byte* c = firstC + (line & maskC);
            T.Apply<TOp, TLane>(result + line, a, b, c);
            if (T.Bytes <= 32)
            {
                T.Apply<TOp, TLane>(result + line + 32, a + 32, b + 32, c + 32);
            }

            if (T.Bytes == 16)
            {
                T.Apply<TOp, TLane>(result + line + 16, a + 16, b + 16, c + 16);
                T.Apply<TOp, TLane>(result + line + 48, a + 48, b + 48, c + 48);
            }

            line += Place.LineBytes;
        }
        while (line < end);
    }
}

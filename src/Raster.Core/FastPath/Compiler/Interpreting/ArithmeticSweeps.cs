using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// The sweeps that touch only scratch memory. They run whole lines, and what they leave in lanes outside the range is never used.
/// </summary>
internal static unsafe class ArithmeticSweeps<T>
    where T : struct, IRegister
{
    // Unoptimised, as a JIT would first run them, the sweeps inline nothing and are many times slower.
    private const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;

    public static delegate*<Sweep*, Chunk*, void> For(Op op) => op switch
    {
        Op.Copy => &Copy,
        Op.Add => &Add,
        Op.Subtract => &Subtract,
        Op.Multiply => &Multiply,
        Op.Divide => &Divide,
        Op.Fma => &Fma,
        Op.Sqrt => &Sqrt,
        Op.PickLess => &PickLess,
        Op.PickGreater => &PickGreater,
        Op.Floor => &Floor,
        Op.Ceiling => &Ceiling,
        Op.Round => &Round,
        Op.Truncate => &Truncate,
        Op.Less => &Less,
        Op.LessOrEqual => &LessOrEqual,
        Op.Equal => &Equal,
        Op.IntAdd => &IntAdd,
        Op.IntSubtract => &IntSubtract,
        Op.IntMultiply => &IntMultiply,
        Op.IntMin => &IntMin,
        Op.IntMax => &IntMax,
        Op.IntLess => &IntLess,
        Op.IntEqual => &IntEqual,
        Op.ShiftLeft => &ShiftLeft,
        Op.ShiftRight => &ShiftRight,
        Op.ShiftRightLogical => &ShiftRightLogical,
        Op.And => &And,
        Op.AndNot => &AndNot,
        Op.Or => &Or,
        Op.Xor => &Xor,
        Op.Select => &Select,
        Op.ToInt => &ToInt,
        Op.ToIntInRange => &ToIntInRange,
        Op.ToFloat => &ToFloat,
        Op.QuadSwizzle => &QuadSwizzle,
        Op.InterleaveLow => &InterleaveLow,
        Op.InterleaveHigh => &InterleaveHigh,
        Op.PairLow => &PairLow,
        Op.PairHigh => &PairHigh,
        _ => throw new InvalidOperationException($"A kernel cannot hold {op}."),
    };

    /// <summary>For the operations that have no vector instruction.</summary>
    [MethodImpl(Optimized)]
    public static void LaneByLane(Sweep* sweep, Chunk* chunk)
    {
        for (nint at = chunk->From; at < chunk->To; at += sizeof(int))
        {
            int a = *(int*)sweep->A.At(chunk->Scratch, at);
            int b = *(int*)sweep->B.At(chunk->Scratch, at);
            *(int*)sweep->Result.At(chunk->Scratch, at) = ScalarOps.Apply(sweep->Op, a, b, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run(Op op, Sweep* sweep, Chunk* chunk)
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
            T.Apply(op, result + line, a, b, c);
            if (T.Bytes <= 32)
            {
                T.Apply(op, result + line + 32, a + 32, b + 32, c + 32);
            }

            if (T.Bytes == 16)
            {
                T.Apply(op, result + line + 16, a + 16, b + 16, c + 16);
                T.Apply(op, result + line + 48, a + 48, b + 48, c + 48);
            }

            line += Place.LineBytes;
        }
        while (line < end);
    }

    // Each of these is that loop, compiled for one operation.
    [MethodImpl(Optimized)] private static void Copy(Sweep* sweep, Chunk* chunk) => Run(Op.Copy, sweep, chunk);
    [MethodImpl(Optimized)] private static void Add(Sweep* sweep, Chunk* chunk) => Run(Op.Add, sweep, chunk);
    [MethodImpl(Optimized)] private static void Subtract(Sweep* sweep, Chunk* chunk) => Run(Op.Subtract, sweep, chunk);
    [MethodImpl(Optimized)] private static void Multiply(Sweep* sweep, Chunk* chunk) => Run(Op.Multiply, sweep, chunk);
    [MethodImpl(Optimized)] private static void Divide(Sweep* sweep, Chunk* chunk) => Run(Op.Divide, sweep, chunk);
    [MethodImpl(Optimized)] private static void Fma(Sweep* sweep, Chunk* chunk) => Run(Op.Fma, sweep, chunk);
    [MethodImpl(Optimized)] private static void Sqrt(Sweep* sweep, Chunk* chunk) => Run(Op.Sqrt, sweep, chunk);
    [MethodImpl(Optimized)] private static void PickLess(Sweep* sweep, Chunk* chunk) => Run(Op.PickLess, sweep, chunk);
    [MethodImpl(Optimized)] private static void PickGreater(Sweep* sweep, Chunk* chunk) => Run(Op.PickGreater, sweep, chunk);
    [MethodImpl(Optimized)] private static void Floor(Sweep* sweep, Chunk* chunk) => Run(Op.Floor, sweep, chunk);
    [MethodImpl(Optimized)] private static void Ceiling(Sweep* sweep, Chunk* chunk) => Run(Op.Ceiling, sweep, chunk);
    [MethodImpl(Optimized)] private static void Round(Sweep* sweep, Chunk* chunk) => Run(Op.Round, sweep, chunk);
    [MethodImpl(Optimized)] private static void Truncate(Sweep* sweep, Chunk* chunk) => Run(Op.Truncate, sweep, chunk);
    [MethodImpl(Optimized)] private static void Less(Sweep* sweep, Chunk* chunk) => Run(Op.Less, sweep, chunk);
    [MethodImpl(Optimized)] private static void LessOrEqual(Sweep* sweep, Chunk* chunk) => Run(Op.LessOrEqual, sweep, chunk);
    [MethodImpl(Optimized)] private static void Equal(Sweep* sweep, Chunk* chunk) => Run(Op.Equal, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntAdd(Sweep* sweep, Chunk* chunk) => Run(Op.IntAdd, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntSubtract(Sweep* sweep, Chunk* chunk) => Run(Op.IntSubtract, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntMultiply(Sweep* sweep, Chunk* chunk) => Run(Op.IntMultiply, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntMin(Sweep* sweep, Chunk* chunk) => Run(Op.IntMin, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntMax(Sweep* sweep, Chunk* chunk) => Run(Op.IntMax, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntLess(Sweep* sweep, Chunk* chunk) => Run(Op.IntLess, sweep, chunk);
    [MethodImpl(Optimized)] private static void IntEqual(Sweep* sweep, Chunk* chunk) => Run(Op.IntEqual, sweep, chunk);
    [MethodImpl(Optimized)] private static void ShiftLeft(Sweep* sweep, Chunk* chunk) => Run(Op.ShiftLeft, sweep, chunk);
    [MethodImpl(Optimized)] private static void ShiftRight(Sweep* sweep, Chunk* chunk) => Run(Op.ShiftRight, sweep, chunk);
    [MethodImpl(Optimized)] private static void ShiftRightLogical(Sweep* sweep, Chunk* chunk) => Run(Op.ShiftRightLogical, sweep, chunk);
    [MethodImpl(Optimized)] private static void And(Sweep* sweep, Chunk* chunk) => Run(Op.And, sweep, chunk);
    [MethodImpl(Optimized)] private static void AndNot(Sweep* sweep, Chunk* chunk) => Run(Op.AndNot, sweep, chunk);
    [MethodImpl(Optimized)] private static void Or(Sweep* sweep, Chunk* chunk) => Run(Op.Or, sweep, chunk);
    [MethodImpl(Optimized)] private static void Xor(Sweep* sweep, Chunk* chunk) => Run(Op.Xor, sweep, chunk);
    [MethodImpl(Optimized)] private static void Select(Sweep* sweep, Chunk* chunk) => Run(Op.Select, sweep, chunk);
    [MethodImpl(Optimized)] private static void ToInt(Sweep* sweep, Chunk* chunk) => Run(Op.ToInt, sweep, chunk);
    [MethodImpl(Optimized)] private static void ToIntInRange(Sweep* sweep, Chunk* chunk) => Run(Op.ToIntInRange, sweep, chunk);
    [MethodImpl(Optimized)] private static void ToFloat(Sweep* sweep, Chunk* chunk) => Run(Op.ToFloat, sweep, chunk);
    [MethodImpl(Optimized)] private static void QuadSwizzle(Sweep* sweep, Chunk* chunk) => Run(Op.QuadSwizzle, sweep, chunk);
    [MethodImpl(Optimized)] private static void InterleaveLow(Sweep* sweep, Chunk* chunk) => Run(Op.InterleaveLow, sweep, chunk);
    [MethodImpl(Optimized)] private static void InterleaveHigh(Sweep* sweep, Chunk* chunk) => Run(Op.InterleaveHigh, sweep, chunk);
    [MethodImpl(Optimized)] private static void PairLow(Sweep* sweep, Chunk* chunk) => Run(Op.PairLow, sweep, chunk);
    [MethodImpl(Optimized)] private static void PairHigh(Sweep* sweep, Chunk* chunk) => Run(Op.PairHigh, sweep, chunk);
}

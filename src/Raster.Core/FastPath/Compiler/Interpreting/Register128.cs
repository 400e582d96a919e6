using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Graph;

namespace Raster.Compiler;

internal readonly unsafe struct Register128 : IRegister
{
    public static int Bytes => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(Op op, byte* result, byte* a, byte* b, byte* c)
    {
        var words = op switch
        {
            Op.Add => W(F(a) + F(b)),
            Op.Subtract => W(F(a) - F(b)),
            Op.Multiply => W(F(a) * F(b)),
            Op.Divide => W(F(a) / F(b)),
            Op.Fma => W(Quads.Fma(F(a), F(b), F(c))),
            Op.Sqrt => W(Vector128.Sqrt(F(a))),
            Op.PickLess => W(Quads.Min(F(a), F(b))),
            Op.PickGreater => W(Quads.Max(F(a), F(b))),
            Op.Floor => W(Vector128.Floor(F(a))),
            Op.Ceiling => W(Vector128.Ceiling(F(a))),
            Op.Round => W(Vector128.Round(F(a))),
            Op.Truncate => W(Vector128.Truncate(F(a))),
            Op.Less => W(Vector128.LessThan(F(a), F(b))),
            Op.LessOrEqual => W(Vector128.LessThanOrEqual(F(a), F(b))),
            Op.Equal => W(Vector128.Equals(F(a), F(b))),
            Op.IntAdd => I(a) + I(b),
            Op.IntSubtract => I(a) - I(b),
            Op.IntMultiply => I(a) * I(b),
            Op.IntMin => Vector128.Min(I(a), I(b)),
            Op.IntMax => Vector128.Max(I(a), I(b)),
            Op.IntLess => Vector128.LessThan(I(a), I(b)),
            Op.IntEqual => Vector128.Equals(I(a), I(b)),
            Op.ShiftLeft => I(a) << *(int*)b,
            Op.ShiftRight => I(a) >> *(int*)b,
            Op.ShiftRightLogical => I(a) >>> *(int*)b,
            Op.And => I(a) & I(b),
            Op.AndNot => Vector128.AndNot(I(a), I(b)),
            Op.Or => I(a) | I(b),
            Op.Xor => I(a) ^ I(b),
            Op.Select => Vector128.ConditionalSelect(I(a), I(b), I(c)),
            Op.ToInt => Vector128.ConvertToInt32(F(a)),
            Op.ToIntInRange => Vector128.ConvertToInt32Native(F(a)),
            Op.ToFloat => W(Vector128.ConvertToSingle(I(a))),
            Op.QuadSwizzle => Vector128.ShuffleNative(I(a).AsByte(), I(b).AsByte()).AsInt32(),
            Op.InterleaveLow => W(Quads.UnpackLow(F(a), F(b))),
            Op.InterleaveHigh => W(Quads.UnpackHigh(F(a), F(b))),
            Op.PairLow => W(Quads.PairLow(F(a), F(b))),
            Op.PairHigh => W(Quads.PairHigh(F(a), F(b))),
            _ => I(a),
        };
        words.Store((int*)result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(byte* result, int word) => Vector128.Create(word).Store((int*)result);

    /// <summary>At this width the one shuffle that every CPU has moves bytes.</summary>
    public static int SwizzleWord(int lane) => 0x03020100 + lane * 0x04040404;

    // An operand as floats or as integers, and a result as words.
    private static Vector128<float> F(byte* operand) => Vector128.Load((float*)operand);

    private static Vector128<int> I(byte* operand) => Vector128.Load((int*)operand);

    private static Vector128<int> W(Vector128<float> result) => result.AsInt32();
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raster.Graph;

namespace Raster.Compiler;

internal readonly unsafe struct Register512 : IRegister
{
    public static int Bytes => 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(Op op, byte* result, byte* a, byte* b, byte* c)
    {
        var words = op switch
        {
            Op.Add => W(F(a) + F(b)),
            Op.Subtract => W(F(a) - F(b)),
            Op.Multiply => W(F(a) * F(b)),
            Op.Divide => W(F(a) / F(b)),
            Op.Fma => W(Vector512.FusedMultiplyAdd(F(a), F(b), F(c))),
            Op.Sqrt => W(Vector512.Sqrt(F(a))),
            Op.PickLess => W(Avx512F.Min(F(a), F(b))),
            Op.PickGreater => W(Avx512F.Max(F(a), F(b))),
            Op.Floor => W(Vector512.Floor(F(a))),
            Op.Ceiling => W(Vector512.Ceiling(F(a))),
            Op.Round => W(Vector512.Round(F(a))),
            Op.Truncate => W(Vector512.Truncate(F(a))),
            Op.Less => W(Vector512.LessThan(F(a), F(b))),
            Op.LessOrEqual => W(Vector512.LessThanOrEqual(F(a), F(b))),
            Op.Equal => W(Vector512.Equals(F(a), F(b))),
            Op.IntAdd => I(a) + I(b),
            Op.IntSubtract => I(a) - I(b),
            Op.IntMultiply => I(a) * I(b),
            Op.IntMin => Vector512.Min(I(a), I(b)),
            Op.IntMax => Vector512.Max(I(a), I(b)),
            Op.IntLess => Vector512.LessThan(I(a), I(b)),
            Op.IntEqual => Vector512.Equals(I(a), I(b)),
            Op.ShiftLeft => I(a) << *(int*)b,
            Op.ShiftRight => I(a) >> *(int*)b,
            Op.ShiftRightLogical => I(a) >>> *(int*)b,
            Op.And => I(a) & I(b),
            Op.AndNot => Vector512.AndNot(I(a), I(b)),
            Op.Or => I(a) | I(b),
            Op.Xor => I(a) ^ I(b),
            Op.Select => Vector512.ConditionalSelect(I(a), I(b), I(c)),
            Op.ToInt => Vector512.ConvertToInt32(F(a)),
            Op.ToIntInRange => Vector512.ConvertToInt32Native(F(a)),
            Op.ToFloat => W(Vector512.ConvertToSingle(I(a))),
            Op.QuadSwizzle => Vector512.ShuffleNative(I(a), I(b)),
            Op.InterleaveLow => W(Avx512F.UnpackLow(F(a), F(b))),
            Op.InterleaveHigh => W(Avx512F.UnpackHigh(F(a), F(b))),
            Op.PairLow => W(Avx512F.Shuffle(F(a), F(b), 0x44)),
            Op.PairHigh => W(Avx512F.Shuffle(F(a), F(b), 0xEE)),
            _ => I(a),
        };
        words.Store((int*)result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(byte* result, int word) => Vector512.Create(word).Store((int*)result);

    public static int SwizzleWord(int lane) => lane;

    // An operand as floats or as integers, and a result as words.
    private static Vector512<float> F(byte* operand) => Vector512.Load((float*)operand);

    private static Vector512<int> I(byte* operand) => Vector512.Load((int*)operand);

    private static Vector512<int> W(Vector512<float> result) => result.AsInt32();
}

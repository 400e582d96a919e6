using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raster.Graph;

namespace Raster.Compiler;

internal readonly unsafe struct Register256 : IRegister
{
    public static int Bytes => 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply(Op op, byte* result, byte* a, byte* b, byte* c)
    {
        var words = op switch
        {
            Op.Add => W(F(a) + F(b)),
            Op.Subtract => W(F(a) - F(b)),
            Op.Multiply => W(F(a) * F(b)),
            Op.Divide => W(F(a) / F(b)),
            Op.Fma => W(Vector256.FusedMultiplyAdd(F(a), F(b), F(c))),
            Op.Sqrt => W(Vector256.Sqrt(F(a))),
            Op.PickLess => W(Avx.Min(F(a), F(b))),
            Op.PickGreater => W(Avx.Max(F(a), F(b))),
            Op.Floor => W(Vector256.Floor(F(a))),
            Op.Ceiling => W(Vector256.Ceiling(F(a))),
            Op.Round => W(Vector256.Round(F(a))),
            Op.Truncate => W(Vector256.Truncate(F(a))),
            Op.Less => W(Vector256.LessThan(F(a), F(b))),
            Op.LessOrEqual => W(Vector256.LessThanOrEqual(F(a), F(b))),
            Op.Equal => W(Vector256.Equals(F(a), F(b))),
            Op.IntAdd => I(a) + I(b),
            Op.IntSubtract => I(a) - I(b),
            Op.IntMultiply => I(a) * I(b),
            Op.IntMin => Vector256.Min(I(a), I(b)),
            Op.IntMax => Vector256.Max(I(a), I(b)),
            Op.IntLess => Vector256.LessThan(I(a), I(b)),
            Op.IntEqual => Vector256.Equals(I(a), I(b)),
            Op.ShiftLeft => I(a) << *(int*)b,
            Op.ShiftRight => I(a) >> *(int*)b,
            Op.ShiftRightLogical => I(a) >>> *(int*)b,
            Op.And => I(a) & I(b),
            Op.AndNot => Vector256.AndNot(I(a), I(b)),
            Op.Or => I(a) | I(b),
            Op.Xor => I(a) ^ I(b),
            Op.Select => Vector256.ConditionalSelect(I(a), I(b), I(c)),
            Op.ToInt => Vector256.ConvertToInt32(F(a)),
            Op.ToIntInRange => Vector256.ConvertToInt32Native(F(a)),
            Op.ToFloat => W(Vector256.ConvertToSingle(I(a))),
            Op.QuadSwizzle => Vector256.ShuffleNative(I(a), I(b)),
            Op.InterleaveLow => W(Avx.UnpackLow(F(a), F(b))),
            Op.InterleaveHigh => W(Avx.UnpackHigh(F(a), F(b))),
            Op.PairLow => W(Avx.Shuffle(F(a), F(b), 0x44)),
            Op.PairHigh => W(Avx.Shuffle(F(a), F(b), 0xEE)),
            _ => I(a),
        };
        words.Store((int*)result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(byte* result, int word) => Vector256.Create(word).Store((int*)result);

    public static int SwizzleWord(int lane) => lane;

    // An operand as floats or as integers, and a result as words.
    private static Vector256<float> F(byte* operand) => Vector256.Load((float*)operand);

    private static Vector256<int> I(byte* operand) => Vector256.Load((int*)operand);

    private static Vector256<int> W(Vector256<float> result) => result.AsInt32();
}

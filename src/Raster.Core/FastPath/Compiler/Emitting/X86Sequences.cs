using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raster.Graph;
using Bytes = System.Runtime.Intrinsics.Vector512<sbyte>;
using Doubles = System.Runtime.Intrinsics.Vector128<double>;
using Floats = System.Runtime.Intrinsics.Vector128<float>;
using Ints = System.Runtime.Intrinsics.Vector128<int>;
using Pairs = System.Runtime.Intrinsics.Vector512<short>;

namespace Raster.Compiler;

/// <summary>
/// The operations that take several x86 instructions. Each finds its operands on the stack and leaves its result there. They are
/// written out, because the JIT stops inlining helpers once a method has some hundreds of locals.
/// </summary>
[RequiresDynamicCode("It emits code.")]
internal static class X86Sequences
{
    private delegate Vector512<int> SixteenLanes(
        int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k, int l, int m, int n, int o, int p);

    /// <summary>Shifts each lane by its own count, which must be from 0 to 31.</summary>
    public static void ShiftEachLane(EmittedMethod code, Op op, int lanes)
    {
        var (unsigned, shift) = lanes switch
        {
            16 => (Of<Vector512<int>, Vector512<uint>>(Vector512.AsUInt32), Choose<Vector512<int>, Vector512<uint>>(
                Avx512F.ShiftLeftLogicalVariable, Avx512F.ShiftRightArithmeticVariable, Avx512F.ShiftRightLogicalVariable)),
            8 => (Of<Vector256<int>, Vector256<uint>>(Vector256.AsUInt32), Choose<Vector256<int>, Vector256<uint>>(
                Avx2.ShiftLeftLogicalVariable, Avx2.ShiftRightArithmeticVariable, Avx2.ShiftRightLogicalVariable)),
            _ => (Of<Ints, Vector128<uint>>(Vector128.AsUInt32), Choose<Ints, Vector128<uint>>(
                Avx2.ShiftLeftLogicalVariable, Avx2.ShiftRightArithmeticVariable, Avx2.ShiftRightLogicalVariable)),
        };
        code.IL.Emit(OpCodes.Call, unsigned);
        code.IL.Emit(OpCodes.Call, shift);

        MethodInfo Choose<T, TCount>(Func<T, TCount, T> left, Func<T, TCount, T> right, Func<T, TCount, T> rightLogical) =>
            (op == Op.ShiftLeft ? left : op == Op.ShiftRight ? right : rightLogical).Method;
    }

    /// <summary>Replaces each of 64 bytes with its entry in a table of 256. One permutation reaches half of the table.</summary>
    public static void LookUpBytes(EmittedMethod code, LocalBuilder buffer, int tableOffset)
    {
        var il = code.IL;
        var indices = code.Take(typeof(Bytes));
        il.Emit(OpCodes.Call, Of<Vector512<int>, Bytes>(Vector512.AsSByte));
        il.Emit(OpCodes.Stloc, indices);

        // An index's top bit chooses the half.
        il.Emit(OpCodes.Ldloc, indices);
        il.Emit(OpCodes.Call, Of<Bytes, Bytes>(Vector512.IsNegative));
        PermuteHalf(128);
        PermuteHalf(0);
        il.Emit(OpCodes.Call, new Func<Bytes, Bytes, Bytes, Bytes>(Vector512.ConditionalSelect).Method);
        il.Emit(OpCodes.Call, Of<Bytes, Vector512<int>>(Vector512.AsInt32));
        code.Free(indices);

        void PermuteHalf(int first)
        {
            LoadEntries(first);
            il.Emit(OpCodes.Ldloc, indices);
            LoadEntries(first + 64);
            il.Emit(OpCodes.Call, new Func<Bytes, Bytes, Bytes, Bytes>(Avx512Vbmi.PermuteVar64x8x2).Method);
        }

        void LoadEntries(int first)
        {
            il.Emit(OpCodes.Ldloc, buffer);
            il.Emit(OpCodes.Ldc_I4, tableOffset + first);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Ldobj, typeof(Bytes));
        }
    }

    /// <summary>For sixteen lanes. It fetches its own operands, since each must be retyped as it arrives.</summary>
    public static void MoveBytes(EmittedMethod code, ByteMove move, Action<int> pushSource)
    {
        var il = code.IL;
        bool movesPairs = move is ByteMove.InterleaveLowPairs or ByteMove.InterleaveHighPairs;
        var retype = movesPairs ? Of<Vector512<int>, Pairs>(Vector512.AsInt16) : Of<Vector512<int>, Bytes>(Vector512.AsSByte);
        pushSource(0);
        il.Emit(OpCodes.Call, retype);
        if (move == ByteMove.Transpose)
        {
            // For each byte of the result, the one that it is taken from.
            for (int lane = 0; lane < 16; lane++)
            {
                il.Emit(OpCodes.Ldc_I4, 0x0C080400 + lane % 4 * 0x01010101);
            }

            il.Emit(OpCodes.Call, new SixteenLanes(Vector512.Create).Method);
        }
        else
        {
            pushSource(1);
        }

        il.Emit(OpCodes.Call, retype);
        il.Emit(OpCodes.Call, move switch
        {
            ByteMove.Transpose => Of<Bytes>(Avx512BW.Shuffle),
            ByteMove.InterleaveLowBytes => Of<Bytes>(Avx512BW.UnpackLow),
            ByteMove.InterleaveHighBytes => Of<Bytes>(Avx512BW.UnpackHigh),
            ByteMove.InterleaveLowPairs => Of<Pairs>(Avx512BW.UnpackLow),
            _ => Of<Pairs>(Avx512BW.UnpackHigh),
        });
        var toInts = movesPairs ? Of<Pairs, Vector512<int>>(Vector512.AsInt32) : Of<Bytes, Vector512<int>>(Vector512.AsInt32);
        il.Emit(OpCodes.Call, toInts);
    }

    /// <summary>The usual case of <see cref="Compiler.FmaInDoubles"/>, which is called only if a lane may round wrongly.</summary>
    public static void FmaInDoubles(EmittedMethod code)
    {
        var il = code.IL;
        LocalBuilder c = Pop<Floats>(code), b = Pop<Floats>(code), a = Pop<Floats>(code);
        LocalBuilder lower = Sum(upperHalf: false), upper = Sum(upperHalf: true);

        // Narrow the four sums.
        il.Emit(OpCodes.Ldloc, lower);
        il.Emit(OpCodes.Call, Of<Doubles, Floats>(Sse2.ConvertToVector128Single));
        il.Emit(OpCodes.Ldloc, upper);
        il.Emit(OpCodes.Call, Of<Doubles, Floats>(Sse2.ConvertToVector128Single));
        il.Emit(OpCodes.Call, Of<Floats>(Sse.MoveLowToHigh));
        var result = Pop<Floats>(code);

        // A sum is at risk if its low word is halfway between two floats, or its high word is tiny but not zero.
        Words(pattern: 0x88, mask: Compiler.FmaInDoubles.BelowFloat);
        Apply(Sse2.CompareEqual, Compiler.FmaInDoubles.Halfway);
        Words(pattern: 0xDD, mask: int.MaxValue);
        Apply(Sse2.Add, Compiler.FmaInDoubles.HighShift);
        Apply(Sse2.CompareGreaterThan, Compiler.FmaInDoubles.HighShift);
        il.Emit(OpCodes.Call, Of<Ints>(Sse2.Or));
        il.Emit(OpCodes.Call, Of<Ints, uint>(Vector128.ExtractMostSignificantBits));
        var isSafe = il.DefineLabel();
        il.Emit(OpCodes.Brfalse, isSafe);
        Array.ForEach([a, b, c], operand => il.Emit(OpCodes.Ldloc, operand));
        il.Emit(OpCodes.Call, new Func<Floats, Floats, Floats, Floats>(Compiler.FmaInDoubles.Carefully).Method);
        il.Emit(OpCodes.Stloc, result);
        il.MarkLabel(isSafe);
        il.Emit(OpCodes.Ldloc, result);
        Array.ForEach([a, b, c, lower, upper, result], code.Free);

        LocalBuilder Sum(bool upperHalf)
        {
            Widen(a, upperHalf);
            Widen(b, upperHalf);
            il.Emit(OpCodes.Call, Of<Doubles>(Sse2.Multiply));
            Widen(c, upperHalf);
            il.Emit(OpCodes.Call, Of<Doubles>(Sse2.Add));
            return Pop<Doubles>(code);
        }

        void Widen(LocalBuilder floats, bool upperHalf)
        {
            il.Emit(OpCodes.Ldloc, floats);
            if (upperHalf)
            {
                il.Emit(OpCodes.Ldloc, floats);
                il.Emit(OpCodes.Call, Of<Floats>(Sse.MoveHighToLow));
            }

            il.Emit(OpCodes.Call, Of<Floats, Doubles>(Sse2.ConvertToVector128Double));
        }

        // One word of each of the four sums, masked.
        void Words(int pattern, int mask)
        {
            il.Emit(OpCodes.Ldloc, lower);
            il.Emit(OpCodes.Call, Of<Doubles, Floats>(Vector128.AsSingle));
            il.Emit(OpCodes.Ldloc, upper);
            il.Emit(OpCodes.Call, Of<Doubles, Floats>(Vector128.AsSingle));
            il.Emit(OpCodes.Ldc_I4, pattern);
            il.Emit(OpCodes.Call, new Func<Floats, Floats, byte, Floats>(Sse.Shuffle).Method);
            il.Emit(OpCodes.Call, Of<Floats, Ints>(Vector128.AsInt32));
            Apply(Sse2.And, mask);
        }

        void Apply(Func<Ints, Ints, Ints> operation, int constant)
        {
            il.Emit(OpCodes.Ldc_I4, constant);
            il.Emit(OpCodes.Call, Of<int, Ints>(Vector128.Create));
            il.Emit(OpCodes.Call, operation.Method);
        }
    }

    private static LocalBuilder Pop<T>(EmittedMethod code)
    {
        var local = code.Take(typeof(T));
        code.IL.Emit(OpCodes.Stloc, local);
        return local;
    }

    // A delegate lets the compiler choose the overload, and keeps it from being trimmed.
    private static MethodInfo Of<T, TResult>(Func<T, TResult> method) => method.Method;

    private static MethodInfo Of<T>(Func<T, T, T> method) => method.Method;
}

using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V128 = System.Runtime.Intrinsics.Vector128<float>;
using V256 = System.Runtime.Intrinsics.Vector256<float>;
using V512 = System.Runtime.Intrinsics.Vector512<float>;

namespace Raster.Compiler;

/// <summary>The moves between the lanes of each quad.</summary>
internal static class QuadOperations
{
    /// <summary>Its pattern is the second operand. At four lanes, the one shuffle that every CPU has moves bytes.</summary>
    public readonly struct QuadSwizzle : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.ShuffleNative(a.AsByte(), b.AsByte()).AsSingle();
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.ShuffleNative(a, b.AsInt32());
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.ShuffleNative(a, b.AsInt32());
    }

    /// <summary>The same, for a CPU that is known to have the instruction. Asking within the loop would double its time.</summary>
    public readonly struct Ssse3Swizzle : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Ssse3.Shuffle(a.AsByte(), b.AsByte()).AsSingle();
        public static V256 Apply(V256 a, V256 b, V256 c) => QuadSwizzle.Apply(a, b, c);
        public static V512 Apply(V512 a, V512 b, V512 c) => QuadSwizzle.Apply(a, b, c);
    }

    public readonly struct InterleaveLow : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.UnpackLow(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Avx.UnpackLow(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Avx512F.UnpackLow(a, b);
    }

    public readonly struct InterleaveHigh : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.UnpackHigh(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Avx.UnpackHigh(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Avx512F.UnpackHigh(a, b);
    }

    public readonly struct PairLow : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.PairLow(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Avx.Shuffle(a, b, 0x44);
        public static V512 Apply(V512 a, V512 b, V512 c) => Avx512F.Shuffle(a, b, 0x44);
    }

    public readonly struct PairHigh : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.PairHigh(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Avx.Shuffle(a, b, 0xEE);
        public static V512 Apply(V512 a, V512 b, V512 c) => Avx512F.Shuffle(a, b, 0xEE);
    }
}

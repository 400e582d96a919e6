using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V128 = System.Runtime.Intrinsics.Vector128<float>;
using V256 = System.Runtime.Intrinsics.Vector256<float>;
using V512 = System.Runtime.Intrinsics.Vector512<float>;

namespace Raster.Compiler;

/// <summary>What <see cref="Graph.ScalarOps"/> does to floats, for whole vectors.</summary>
internal static class FloatOperations
{
    public readonly struct Add : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a + b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a + b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a + b;
    }

    public readonly struct Subtract : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a - b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a - b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a - b;
    }

    public readonly struct Multiply : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a * b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a * b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a * b;
    }

    public readonly struct Divide : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a / b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a / b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a / b;
    }

    public readonly struct Fma : IOperation<float>
    {
        public static int Operands => 3;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.Fma(a, b, c);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.FusedMultiplyAdd(a, b, c);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.FusedMultiplyAdd(a, b, c);
    }

    public readonly struct Sqrt : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.Sqrt(a);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Sqrt(a);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Sqrt(a);
    }

    public readonly struct PickLess : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.Min(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Avx.Min(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Avx512F.Min(a, b);
    }

    public readonly struct PickGreater : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Quads.Max(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Avx.Max(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Avx512F.Max(a, b);
    }

    public readonly struct Floor : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Sse41.IsSupported ? Sse41.Floor(a) : Vector128.Floor(a);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Floor(a);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Floor(a);
    }

    public readonly struct Ceiling : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Sse41.IsSupported ? Sse41.Ceiling(a) : Vector128.Ceiling(a);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Ceiling(a);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Ceiling(a);
    }

    public readonly struct Round : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) =>
            Sse41.IsSupported ? Sse41.RoundToNearestInteger(a) : Vector128.Round(a);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Round(a);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Round(a);
    }

    public readonly struct Truncate : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Sse41.IsSupported ? Sse41.RoundToZero(a) : Vector128.Truncate(a);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Truncate(a);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Truncate(a);
    }

    public readonly struct Less : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.LessThan(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.LessThan(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.LessThan(a, b);
    }

    public readonly struct LessOrEqual : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.LessThanOrEqual(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.LessThanOrEqual(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.LessThanOrEqual(a, b);
    }

    public readonly struct Equal : IOperation<float>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.Equals(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Equals(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Equals(a, b);
    }

    public readonly struct ToInt : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.ConvertToInt32(a).AsSingle();
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.ConvertToInt32(a).AsSingle();
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.ConvertToInt32(a).AsSingle();
    }

    public readonly struct ToIntInRange : IOperation<float>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.ConvertToInt32Native(a).AsSingle();
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.ConvertToInt32Native(a).AsSingle();
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.ConvertToInt32Native(a).AsSingle();
    }
}

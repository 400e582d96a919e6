using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V128 = System.Runtime.Intrinsics.Vector128<int>;
using V256 = System.Runtime.Intrinsics.Vector256<int>;
using V512 = System.Runtime.Intrinsics.Vector512<int>;

namespace Raster.Compiler;

/// <summary>What <see cref="Graph.ScalarOps"/> does to integers and masks, for whole vectors.</summary>
internal static class IntOperations
{
    public readonly struct Copy : IOperation<int>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => a;
        public static V256 Apply(V256 a, V256 b, V256 c) => a;
        public static V512 Apply(V512 a, V512 b, V512 c) => a;
    }

    public readonly struct IntAdd : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a + b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a + b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a + b;
    }

    public readonly struct IntSubtract : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a - b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a - b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a - b;
    }

    public readonly struct IntMultiply : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Sse41.IsSupported ? Sse41.MultiplyLow(a, b) : a * b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a * b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a * b;
    }

    public readonly struct IntMin : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Sse41.IsSupported ? Sse41.Min(a, b) : Vector128.Min(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Min(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Min(a, b);
    }

    public readonly struct IntMax : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Sse41.IsSupported ? Sse41.Max(a, b) : Vector128.Max(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Max(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Max(a, b);
    }

    public readonly struct IntLess : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.LessThan(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.LessThan(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.LessThan(a, b);
    }

    public readonly struct IntEqual : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.Equals(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.Equals(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.Equals(a, b);
    }

    /// <summary>These three shift every lane by one count.</summary>
    public readonly struct ShiftLeft : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a << b.ToScalar();
        public static V256 Apply(V256 a, V256 b, V256 c) => a << b.ToScalar();
        public static V512 Apply(V512 a, V512 b, V512 c) => a << b.ToScalar();
    }

    public readonly struct ShiftRight : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a >> b.ToScalar();
        public static V256 Apply(V256 a, V256 b, V256 c) => a >> b.ToScalar();
        public static V512 Apply(V512 a, V512 b, V512 c) => a >> b.ToScalar();
    }

    public readonly struct ShiftRightLogical : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a >>> b.ToScalar();
        public static V256 Apply(V256 a, V256 b, V256 c) => a >>> b.ToScalar();
        public static V512 Apply(V512 a, V512 b, V512 c) => a >>> b.ToScalar();
    }

    public readonly struct And : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a & b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a & b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a & b;
    }

    public readonly struct AndNot : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.AndNot(a, b);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.AndNot(a, b);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.AndNot(a, b);
    }

    public readonly struct Or : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a | b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a | b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a | b;
    }

    public readonly struct Xor : IOperation<int>
    {
        public static int Operands => 2;
        public static V128 Apply(V128 a, V128 b, V128 c) => a ^ b;
        public static V256 Apply(V256 a, V256 b, V256 c) => a ^ b;
        public static V512 Apply(V512 a, V512 b, V512 c) => a ^ b;
    }

    public readonly struct Select : IOperation<int>
    {
        public static int Operands => 3;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.ConditionalSelect(a, b, c);
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.ConditionalSelect(a, b, c);
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.ConditionalSelect(a, b, c);
    }

    public readonly struct ToFloat : IOperation<int>
    {
        public static int Operands => 1;
        public static V128 Apply(V128 a, V128 b, V128 c) => Vector128.ConvertToSingle(a).AsInt32();
        public static V256 Apply(V256 a, V256 b, V256 c) => Vector256.ConvertToSingle(a).AsInt32();
        public static V512 Apply(V512 a, V512 b, V512 c) => Vector512.ConvertToSingle(a).AsInt32();
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Raster.Rasterization;

internal readonly unsafe struct Stamp256 : IStamp<Stamp256>
{
    private readonly Vector256<int> v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stamp256(Vector256<int> words) => v = words;

    public static int Lanes => 8;

    public int Signs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)v.ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator +(Stamp256 a, Stamp256 b) => new(a.v + b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator -(Stamp256 a, Stamp256 b) => new(a.v - b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator *(Stamp256 a, Stamp256 b) => new(a.v * b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator |(Stamp256 a, Stamp256 b) => new(a.v | b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator &(Stamp256 a, Stamp256 b) => new(a.v & b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator ^(Stamp256 a, Stamp256 b) => new(a.v ^ b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator <<(Stamp256 a, int count) => new(a.v << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 operator >>(Stamp256 a, int count) => new(a.v >> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 All(int value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 All(float value) => new(Vector256.Create(value).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 Load(int* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 Greater(Stamp256 a, Stamp256 b) => new(Vector256.GreaterThan(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 Min(Stamp256 a, Stamp256 b) => new(Vector256.Min(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 Max(Stamp256 a, Stamp256 b) => new(Vector256.Max(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 AndNot(Stamp256 a, Stamp256 b) => new(Vector256.AndNot(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 SelectBits(Stamp256 mask, Stamp256 set, Stamp256 clear) =>
        new(Vector256.ConditionalSelect(mask.v, set.v, clear.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 SelectBySign(Stamp256 sign, Stamp256 negative, Stamp256 other) => new(Avx.IsSupported
        ? Avx.BlendVariable(other.v.AsSingle(), negative.v.AsSingle(), sign.v.AsSingle()).AsInt32()
        : Vector256.ConditionalSelect(sign.v >> 31, negative.v, other.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 SwapColumns(Stamp256 a) => new(Vector256.Shuffle(a.v, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 SwapRows(Stamp256 a) => new(Vector256.Shuffle(a.v, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 ToFloats(Stamp256 a) => new(Vector256.ConvertToSingle(a.v).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 FromFloats(Stamp256 a) => new(Vector256.ConvertToInt32Native(a.v.AsSingle()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 AddFloats(Stamp256 a, Stamp256 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 SubtractFloats(Stamp256 a, Stamp256 b) => new((a.v.AsSingle() - b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 MultiplyFloats(Stamp256 a, Stamp256 b) => new((a.v.AsSingle() * b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 DivideFloats(Stamp256 a, Stamp256 b) => new((a.v.AsSingle() / b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 MinFloats(Stamp256 a, Stamp256 b) =>
        new(Vector256.MinNative(a.v.AsSingle(), b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 MaxFloats(Stamp256 a, Stamp256 b) =>
        new(Vector256.MaxNative(a.v.AsSingle(), b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp256 FmaFloats(Stamp256 a, Stamp256 b, Stamp256 c) =>
        new(Vector256.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int* destination) => v.Store(destination);
}

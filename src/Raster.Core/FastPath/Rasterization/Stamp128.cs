using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Compiler;

namespace Raster.Rasterization;

internal readonly unsafe struct Stamp128 : IStamp<Stamp128>
{
    private readonly Vector128<int> v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stamp128(Vector128<int> words) => v = words;

    public static int Lanes => 4;

    public int Signs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)v.ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator +(Stamp128 a, Stamp128 b) => new(a.v + b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator -(Stamp128 a, Stamp128 b) => new(a.v - b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator *(Stamp128 a, Stamp128 b) => new(a.v * b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator |(Stamp128 a, Stamp128 b) => new(a.v | b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator &(Stamp128 a, Stamp128 b) => new(a.v & b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator ^(Stamp128 a, Stamp128 b) => new(a.v ^ b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator <<(Stamp128 a, int count) => new(a.v << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 operator >>(Stamp128 a, int count) => new(a.v >> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 All(int value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 All(float value) => new(Vector128.Create(value).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Load(int* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Greater(Stamp128 a, Stamp128 b) => new(Vector128.GreaterThan(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Min(Stamp128 a, Stamp128 b) => new(Vector128.Min(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Max(Stamp128 a, Stamp128 b) => new(Vector128.Max(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 AndNot(Stamp128 a, Stamp128 b) => new(Vector128.AndNot(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 SelectBits(Stamp128 mask, Stamp128 set, Stamp128 clear) =>
        new(Vector128.ConditionalSelect(mask.v, set.v, clear.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 SelectBySign(Stamp128 sign, Stamp128 negative, Stamp128 other) =>
        new(Vector128.ConditionalSelect(sign.v >> 31, negative.v, other.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 SwapColumns(Stamp128 a) => new(Vector128.Shuffle(a.v, Vector128.Create(1, 0, 3, 2)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 SwapRows(Stamp128 a) => new(Vector128.Shuffle(a.v, Vector128.Create(2, 3, 0, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 ToFloats(Stamp128 a) => new(Vector128.ConvertToSingle(a.v).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 FromFloats(Stamp128 a) => new(Vector128.ConvertToInt32Native(a.v.AsSingle()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 AddFloats(Stamp128 a, Stamp128 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 SubtractFloats(Stamp128 a, Stamp128 b) => new((a.v.AsSingle() - b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 MultiplyFloats(Stamp128 a, Stamp128 b) => new((a.v.AsSingle() * b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 DivideFloats(Stamp128 a, Stamp128 b) => new((a.v.AsSingle() / b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 MinFloats(Stamp128 a, Stamp128 b) =>
        new(Vector128.MinNative(a.v.AsSingle(), b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 MaxFloats(Stamp128 a, Stamp128 b) =>
        new(Vector128.MaxNative(a.v.AsSingle(), b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 FmaFloats(Stamp128 a, Stamp128 b, Stamp128 c) =>
        new(Quads.Fma(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int* destination) => v.Store(destination);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Raster.Rasterization;

internal readonly unsafe struct Stamp512 : IStamp<Stamp512>
{
    private readonly Vector512<int> v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stamp512(Vector512<int> words) => v = words;

    public static int Lanes => 16;

    public int Signs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)v.ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator +(Stamp512 a, Stamp512 b) => new(a.v + b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator -(Stamp512 a, Stamp512 b) => new(a.v - b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator *(Stamp512 a, Stamp512 b) => new(a.v * b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator |(Stamp512 a, Stamp512 b) => new(a.v | b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator &(Stamp512 a, Stamp512 b) => new(a.v & b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator ^(Stamp512 a, Stamp512 b) => new(a.v ^ b.v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator <<(Stamp512 a, int count) => new(a.v << count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 operator >>(Stamp512 a, int count) => new(a.v >> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 All(int value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 All(float value) => new(Vector512.Create(value).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Load(int* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Greater(Stamp512 a, Stamp512 b) => new(Vector512.GreaterThan(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Min(Stamp512 a, Stamp512 b) => new(Vector512.Min(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Max(Stamp512 a, Stamp512 b) => new(Vector512.Max(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 AndNot(Stamp512 a, Stamp512 b) => new(Vector512.AndNot(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 SelectBits(Stamp512 mask, Stamp512 set, Stamp512 clear) =>
        new(Vector512.ConditionalSelect(mask.v, set.v, clear.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 SelectBySign(Stamp512 sign, Stamp512 negative, Stamp512 other) =>
        new(Vector512.ConditionalSelect(sign.v >> 31, negative.v, other.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 SwapColumns(Stamp512 a) =>
        new(Vector512.Shuffle(a.v, Vector512.Create(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 SwapRows(Stamp512 a) =>
        new(Vector512.Shuffle(a.v, Vector512.Create(2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 ToFloats(Stamp512 a) => new(Vector512.ConvertToSingle(a.v).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 FromFloats(Stamp512 a) => new(Vector512.ConvertToInt32Native(a.v.AsSingle()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 AddFloats(Stamp512 a, Stamp512 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 SubtractFloats(Stamp512 a, Stamp512 b) => new((a.v.AsSingle() - b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 MultiplyFloats(Stamp512 a, Stamp512 b) => new((a.v.AsSingle() * b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 DivideFloats(Stamp512 a, Stamp512 b) => new((a.v.AsSingle() / b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 MinFloats(Stamp512 a, Stamp512 b) =>
        new(Vector512.MinNative(a.v.AsSingle(), b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 MaxFloats(Stamp512 a, Stamp512 b) =>
        new(Vector512.MaxNative(a.v.AsSingle(), b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 FmaFloats(Stamp512 a, Stamp512 b, Stamp512 c) =>
        new(Vector512.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int* destination) => v.Store(destination);
}

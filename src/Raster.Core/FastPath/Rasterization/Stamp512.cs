using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Raster.Rasterization;

internal readonly unsafe struct Stamp512 : IStamp<Stamp512>
{
    private readonly Vector512<int> v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stamp512(Vector512<int> words) => v = words;

    public static int Lanes => 16;

    public static int Width => 4;

    public static int Height => 4;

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
    public static Stamp512 All(int value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 All(float value) => new(Vector512.Create(value).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Load(int* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Greater(Stamp512 a, Stamp512 b) => new(Vector512.GreaterThan(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Equal(Stamp512 a, Stamp512 b) => new(Vector512.Equals(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 Clamp(Stamp512 value, Stamp512 low, Stamp512 high) =>
        new(Vector512.Min(Vector512.Max(value.v, low.v), high.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 SelectBySign(Stamp512 sign, Stamp512 negative, Stamp512 other) =>
        new(Vector512.ConditionalSelect(sign.v >> 31, negative.v, other.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 ToFloats(Stamp512 a) => new(Vector512.ConvertToSingle(a.v).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 AddFloats(Stamp512 a, Stamp512 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp512 FmaFloats(Stamp512 a, Stamp512 b, Stamp512 c) =>
        new(Vector512.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int* destination) => v.Store(destination);
}

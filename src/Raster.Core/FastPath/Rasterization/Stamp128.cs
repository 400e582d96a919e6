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

    public static int Width => 2;

    public static int Height => 2;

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
    public static Stamp128 All(int value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 All(float value) => new(Vector128.Create(value).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Load(int* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Greater(Stamp128 a, Stamp128 b) => new(Vector128.GreaterThan(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Equal(Stamp128 a, Stamp128 b) => new(Vector128.Equals(a.v, b.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 Clamp(Stamp128 value, Stamp128 low, Stamp128 high) =>
        new(Vector128.Min(Vector128.Max(value.v, low.v), high.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 SelectBySign(Stamp128 sign, Stamp128 negative, Stamp128 other) =>
        new(Vector128.ConditionalSelect(sign.v >> 31, negative.v, other.v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 ToFloats(Stamp128 a) => new(Vector128.ConvertToSingle(a.v).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 AddFloats(Stamp128 a, Stamp128 b) => new((a.v.AsSingle() + b.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp128 FmaFloats(Stamp128 a, Stamp128 b, Stamp128 c) =>
        new(Quads.Fma(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).AsInt32());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int* destination) => v.Store(destination);
}

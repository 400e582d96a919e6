using System.Runtime.CompilerServices;
using static Raster.Rasterization.TriangleBatch;

namespace Raster.Rasterization;

/// <summary>The three edge functions of the triangle in a batch's first lane, at a vector of places.</summary>
internal readonly unsafe struct Edges<T>
    where T : struct, IStamp<T>
{
    private readonly T e0, e1, e2;

    /// <summary>At some pixels, given the functions' values at the tile's first pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edges(TriangleBatch* own, int* atFirstPixel, T x, T y)
    {
        e0 = x * T.All(own->StepX[0]) + y * T.All(own->StepY[0]) + T.All(atFirstPixel[0]);
        e1 = x * T.All(own->StepX[Size]) + y * T.All(own->StepY[Size]) + T.All(atFirstPixel[Size]);
        e2 = x * T.All(own->StepX[2 * Size]) + y * T.All(own->StepY[2 * Size]) + T.All(atFirstPixel[2 * Size]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Edges(T first, T second, T third)
    {
        e0 = first;
        e1 = second;
        e2 = third;
    }

    /// <summary>Negative where the place is outside any edge.</summary>
    public T Outside
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => e0 | e1 | e2;
    }

    /// <summary>The same, after adding a value to each function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OutsideWhenMore(int* by) => (e0 + T.All(by[0])) | (e1 + T.All(by[Size])) | (e2 + T.All(by[2 * Size]));

    /// <summary>The same, after taking a value from each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OutsideWhenLess(int* by) => (e0 - T.All(by[0])) | (e1 - T.All(by[Size])) | (e2 - T.All(by[2 * Size]));

    /// <summary>The functions a power of two rows further down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edges<T> Below(TriangleBatch* own, int rowBits) => new(
        e0 + (T.All(own->StepY[0]) << rowBits),
        e1 + (T.All(own->StepY[Size]) << rowBits),
        e2 + (T.All(own->StepY[2 * Size]) << rowBits));
}

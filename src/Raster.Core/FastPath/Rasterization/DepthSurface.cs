using System.Runtime.CompilerServices;

namespace Raster.Rasterization;

/// <summary>The <see cref="Geometry.DepthPlane"/> of the triangle in a batch's first lane, in vectors.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct DepthSurface<T>(TriangleBatch* own)
    where T : struct, IStamp<T>
{
    private readonly T cornerX = T.All(own->X[0]), cornerY = T.All(own->Y[0]), cornerDepth = T.All(own->Depth[0]);
    private readonly T slopeX = T.All(own->SlopeX[0]), slopeY = T.All(own->SlopeY[0]), floor = T.All(own->Floor[0]);

    /// <summary>The distance from the plane's corner. These floats are whole numbers, so it is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FromX(T x) => T.SubtractFloats(x, cornerX);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FromY(T y) => T.SubtractFloats(y, cornerY);

    /// <summary>Floats from 0 to 1 order as their bits do, so the clamp is done in integers, as the test will be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(T fromX, T fromY)
    {
        T depth = T.FmaFloats(slopeX, fromX, T.FmaFloats(slopeY, fromY, cornerDepth));
        return T.Min(T.Max(depth, floor), T.All(1f));
    }
}

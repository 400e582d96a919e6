using System.Runtime.CompilerServices;
using Raster.Geometry;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>
/// The least depth in a tile. A transparent layer is often in front of all of it, and then needs no test for each sample. It is
/// found when first asked for, and lasts until a depth is written.
/// </summary>
internal sealed unsafe class NearestDepth<T>
    where T : struct, IStamp<T>
{
    private const int Unknown = -1;

    // A float's bits. Depths order as those do.
    private int nearest = Unknown;

    public void Forget() => nearest = Unknown;

    /// <summary>True only if every stored depth is beyond those of the triangle in lane 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsBehind(RasterState* state, TriangleBatch* own)
    {
        if (nearest == Unknown)
        {
            // Looking through the tile pays only if the triangle may cover much of it.
            if ((own->Right[0] - own->Left[0]) * (own->Bottom[0] - own->Top[0]) < TileLayout.Pixels / 2)
            {
                return false;
            }

            nearest = Find(state);
        }

        // Rounding never reverses a slope, so the farthest depth in the box is at the corner that both slopes point to.
        const float Half = Projection.Subpixels / 2;
        float slopeX = *(float*)own->SlopeX, slopeY = *(float*)own->SlopeY;
        float x = slopeX > 0 ? own->Right[0] * Projection.Subpixels + Half : own->Left[0] * Projection.Subpixels - Half;
        float y = slopeY > 0 ? own->Bottom[0] * Projection.Subpixels + Half : own->Top[0] * Projection.Subpixels - Half;
        float onRow = MathF.FusedMultiplyAdd(slopeY, y - *(float*)own->Y, *(float*)own->Depth);
        float farthest = MathF.FusedMultiplyAdd(slopeX, x - *(float*)own->X, onRow);
        return farthest < BitConverter.Int32BitsToSingle(nearest) && own->Floor[0] < nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Find(RasterState* state)
    {
        T least = T.All(1f);
        for (int sample = 0; sample < state->Samples; sample++)
        {
            int* plane = state->Depth + sample * TileLayout.PlaneWords;
            for (int* at = plane; at < plane + TileLayout.Pixels; at += 2 * T.Lanes)
            {
                least = T.Min(least, T.Min(T.Load(at), T.Load(at + T.Lanes)));
            }
        }

        int* lanes = stackalloc int[T.Lanes];
        least.Store(lanes);
        for (int lane = 1; lane < T.Lanes; lane++)
        {
            lanes[0] = Math.Min(lanes[0], lanes[lane]);
        }

        return lanes[0];
    }
}

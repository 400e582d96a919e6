using System.Runtime.CompilerServices;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>
/// Says whether all of a tile's depths in some box are nearer than a given one. Nothing is kept up to date while drawing.
/// An answer is found by looking, in cells of 8x8 pixels, and a yes is remembered: most depths only ever come nearer.
/// </summary>
internal sealed unsafe class Occlusion<T>
    where T : struct, IStamp<T>
{
    private const int CellBits = 3, CellSize = 1 << CellBits, CellsAcross = TileLayout.Size / CellSize;

    // For each cell, the bits of a depth that all of its samples are known to be nearer than.
    private readonly int[] nearerThan = new int[CellsAcross * CellsAcross];
    private bool isForgotten;
    private PixelRect stored;

    /// <summary>Starts a tile. Pixels outside the part that the target stores are never drawn, and so count as hidden.</summary>
    public void Enter(PixelRect storedPart)
    {
        stored = storedPart;
        Forget();
    }

    /// <summary>For a draw that may push depths farther away.</summary>
    public void Forget() => isForgotten = true;

    /// <summary>The box is given by its first and last pixels, which must be within the tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Hides(RasterState* state, int left, int top, int right, int bottom, int depth)
    {
        if (isForgotten)
        {
            nearerThan.AsSpan().Fill(int.MaxValue);
            isForgotten = false;
        }

        for (int row = top >> CellBits; row <= bottom >> CellBits; row++)
        {
            for (int column = left >> CellBits; column <= right >> CellBits; column++)
            {
                ref int known = ref nearerThan[row * CellsAcross + column];
                if (known > depth)
                {
                    if (!CellHides(state, column * CellSize, row * CellSize, depth))
                    {
                        return false;
                    }

                    known = depth;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CellHides(RasterState* state, int x, int y, int depth)
    {
        if (x < stored.X || y < stored.Y || x + CellSize > stored.Right || y + CellSize > stored.Bottom)
        {
            return PixelsHide(state, new PixelRect(x, y, CellSize, CellSize).Intersect(stored), depth);
        }

        // A cell is two blocks side by side, above two more.
        T farthest = default;
        int* plane = state->Depth + TileLayout.IndexOf(x, y);
        for (int sample = 0; sample < state->Samples; sample++, plane += TileLayout.PlaneWords)
        {
            for (int lane = 0; lane < 32; lane += T.Lanes)
            {
                farthest = T.Max(farthest, T.Max(T.Load(plane + lane), T.Load(plane + 16 * TileLayout.BlocksAcross + lane)));
            }
        }

        return (T.All(depth - 1) - farthest).Signs == 0;
    }

    private static bool PixelsHide(RasterState* state, PixelRect pixels, int depth)
    {
        for (int i = 0; !pixels.IsEmpty && i < pixels.Width * pixels.Height; i++)
        {
            int* first = state->Depth + TileLayout.IndexOf(pixels.X + i % pixels.Width, pixels.Y + i / pixels.Width);
            for (int sample = 0; sample < state->Samples; sample++)
            {
                if (first[sample * TileLayout.PlaneWords] >= depth)
                {
                    return false;
                }
            }
        }

        return true;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Targets;
using static Raster.Rasterization.TriangleBatch;

namespace Raster.Rasterization;

/// <summary>
/// Lists the 4x4 blocks that a batch's triangles may touch, so that one flat loop can scan them all. Loops over each triangle's own
/// rows and columns would end at random, and the CPU would guess wrongly more than once for each. An item is a triangle's lane above
/// a block's number.
/// </summary>
internal static unsafe class BlockList
{
    public const int LaneShift = 8, BlockMask = (1 << LaneShift) - 1;

    /// <summary>Room for every block of every triangle, and for the last store's overhang.</summary>
    public const int Capacity = Size * (BlockMask + 1) + 8;

    // For each set of the eight blocks in two rows of four: their numbers, closed up.
    private static readonly Vector128<ushort>[] Members = ListMembers();

    /// <summary>Adds one triangle's blocks, and gives the list's new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ushort* Add<T>(RasterState* state, TriangleBatch* batch, int triangle, ushort* end)
        where T : struct, IStamp<T>
    {
        var own = (TriangleBatch*)((int*)batch + triangle);
        int* within = batch->WithinBlock + triangle * 3 * 16;
        for (int lane = 0; lane < 16; lane += T.Lanes)
        {
            T x = T.Load(state->LaneX + lane), y = T.Load(state->LaneY + lane);
            (x * T.All(own->StepX[0]) + y * T.All(own->StepY[0])).Store(within + lane);
            (x * T.All(own->StepX[Size]) + y * T.All(own->StepY[Size])).Store(within + 16 + lane);
            (x * T.All(own->StepX[2 * Size]) + y * T.All(own->StepY[2 * Size])).Store(within + 32 + lane);
        }

        // Test sixteen blocks at a time. They lie as the pixels of a block do, four times as far apart.
        int top = own->Top[0];
        do
        {
            int left = own->Left[0];
            do
            {
                int outside = 0;
                for (int lane = 0; lane < 16; lane += T.Lanes)
                {
                    T beyondRight = T.All(own->Right[0] - left) - (T.Load(state->LaneX + lane) << 2);
                    T beyondBottom = T.All(own->Bottom[0] - top) - (T.Load(state->LaneY + lane) << 2);
                    T edges = BestCorner<T>(own, 0, within + lane, left, top)
                        | BestCorner<T>(own, Size, within + 16 + lane, left, top)
                        | BestCorner<T>(own, 2 * Size, within + 32 + lane, left, top);
                    outside |= (edges | beyondRight | beyondBottom).Signs << lane;
                }

                int first = triangle << LaneShift | top << 2 | left >> 2;
                end = Append(end, ~outside & 255, first);
                end = Append(end, ~outside >> 8 & 255, first + 2 * TileLayout.BlocksAcross);
                left += 16;
            }
            while (left <= own->Right[0]);
            top += 16;
        }
        while (top <= own->Bottom[0]);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T BestCorner<T>(TriangleBatch* own, int edge, int* within, int left, int top)
        where T : struct, IStamp<T> =>
        (T.Load(within) << 2) + T.All(own->GreatestInBlock[edge] + own->StepX[edge] * left + own->StepY[edge] * top);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort* Append(ushort* end, int set, int first)
    {
        (Members[set] + Vector128.Create((ushort)first)).Store(end);
        return end + BitOperations.PopCount((uint)set);
    }

    private static Vector128<ushort>[] ListMembers()
    {
        var table = new Vector128<ushort>[256];
        for (int set = 0; set < table.Length; set++)
        {
            int count = 0;
            for (int block = 0; block < 8; block++)
            {
                int x = block % 4, y = block / 4;
                if ((set >> TileLayout.IndexOf(x, y) & 1) != 0)
                {
                    table[set] = table[set].WithElement(count++, (ushort)(y * TileLayout.BlocksAcross + x));
                }
            }
        }

        return table;
    }
}

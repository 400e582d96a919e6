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

    /// <summary>Every block of a tile, for the triangle in lane 0.</summary>
    public static ushort[] WholeTile { get; } = ListWholeTile();

    /// <summary>Adds every block in the boxes of triangles that are at most two blocks each way. Gives the list's new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ushort* AddSmall(TriangleBatch* batch, int triangles, ushort* end)
    {
        var members = Members;
        for (; triangles != 0; triangles &= triangles - 1)
        {
            int triangle = int.TrailingZeroCount(triangles);
            var own = (TriangleBatch*)((int*)batch + (uint)triangle);
            int left = own->Left[0], top = own->Top[0];

            // The first row is one block or two, and the second row is the same or empty.
            int row = 1 | (own->Right[0] - left) >> 1;
            int set = row * (1 | (own->Bottom[0] - top) & 4);
            end = Append(members, end, set, triangle << LaneShift | top << 2 | left >> 2);
        }

        return end;
    }

    /// <summary>Adds the blocks that the edges of some triangles allow. Gives the list's new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ushort* Add<T>(RasterState* state, TriangleBatch* batch, int triangles, ushort* end)
        where T : struct, IStamp<T>
    {
        var members = Members;
        for (; triangles != 0; triangles &= triangles - 1)
        {
            int triangle = int.TrailingZeroCount(triangles);
            var own = (TriangleBatch*)((int*)batch + (uint)triangle);
            for (int squares = Squares<T>(state, own); squares != 0; squares &= squares - 1)
            {
                nint square = int.TrailingZeroCount(squares);
                int left = own->Left[0] + 16 * state->Columns[square], top = own->Top[0] + 16 * state->Rows[square];
                var (touched, _) = Test<T>(state, own, own->GreatestInBlock, left, top, sizeBits: 2, findsCovered: false);
                end = AppendSquare(members, end, touched, triangle << LaneShift | top << 2 | left >> 2);
            }
        }

        return end;
    }

    /// <summary>The same for the large triangle in lane 0. The blocks that it wholly covers go in a second list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ushort* AddLarge<T>(RasterState* state, TriangleBatch* own, ushort* end, ushort** coveredEnd)
        where T : struct, IStamp<T>
    {
        var members = Members;
        for (int squares = Squares<T>(state, own); squares != 0; squares &= squares - 1)
        {
            nint square = int.TrailingZeroCount(squares);
            int left = own->Left[0] + 16 * state->Columns[square], top = own->Top[0] + 16 * state->Rows[square];
            var (touched, covered) = Test<T>(state, own, own->GreatestInBlock, left, top, sizeBits: 2, findsCovered: true);
            int first = top << 2 | left >> 2;
            end = AppendSquare(members, end, touched & ~covered, first);
            *coveredEnd = AppendSquare(members, *coveredEnd, touched & covered, first);
        }

        return end;
    }

    /// <summary>The squares of 4x4 blocks that are worth looking into, counted from the box's corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Squares<T>(RasterState* state, TriangleBatch* own)
        where T : struct, IStamp<T> => ((own->Right[0] - own->Left[0]) | (own->Bottom[0] - own->Top[0])) < 16
            ? 1
            : Test<T>(state, own, own->GreatestInSquare, own->Left[0], own->Top[0], sizeBits: 4, findsCovered: false).Touched;

    /// <summary>Tests sixteen blocks or squares at their best and worst corners. They lie as the pixels of a block do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Touched, int Covered) Test<T>(
        RasterState* state, TriangleBatch* own, int* greatest, int left, int top, int sizeBits, bool findsCovered)
        where T : struct, IStamp<T>
    {
        int outside = 0, crossed = 0, lane = 0;
        do
        {
            T x = (T.Load(state->Columns + lane) << sizeBits) + T.All(left);
            T y = (T.Load(state->Rows + lane) << sizeBits) + T.All(top);
            var edges = new Edges<T>(own, greatest, x, y);
            T beyondRight = T.All(own->Right[0]) - x, beyondBottom = T.All(own->Bottom[0]) - y;
            outside |= (edges.Outside | beyondRight | beyondBottom).Signs << lane;
            crossed |= findsCovered ? edges.OutsideWhenLess(own->RangeInBlock).Signs << lane : 0;

            // With eight lanes, the other half is two rows further down.
            if (typeof(T) == typeof(Stamp256))
            {
                edges = edges.Below(own, sizeBits + 1);
                outside |= (edges.Outside | beyondRight | (beyondBottom - T.All(2 << sizeBits))).Signs << 8;
                crossed |= findsCovered ? edges.OutsideWhenLess(own->RangeInBlock).Signs << 8 : 0;
            }
        }
        while (T.Lanes == 4 && (lane += 4) < 16);

        return (outside ^ 0xFFFF, ~crossed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort* AppendSquare(Vector128<ushort>[] members, ushort* end, int blocks, int first) =>
        Append(members, Append(members, end, blocks & 255, first), blocks >> 8, first + 2 * TileLayout.BlocksAcross);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort* Append(Vector128<ushort>[] members, ushort* end, int set, int first)
    {
        (members[set] + Vector128.Create((ushort)first)).Store(end);
        return end + BitOperations.PopCount((uint)set);
    }

    private static ushort[] ListWholeTile()
    {
        ushort[] blocks = new ushort[BlockMask + 1];
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = (ushort)block;
        }

        return blocks;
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

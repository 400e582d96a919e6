using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Raster.Compiler;

/// <summary>
/// Gathers the few lanes that are still in a loop into the first vectors of its list, by exchanging them with lanes that have left.
/// The exchanges are undone when the loop ends. It works on scratch memory: a list of vectors' cursors after the address of its end,
/// and a log that starts with the loop's count of rounds and then that of its exchanges.
/// </summary>
/// <param name="shape">The kernel's vectors.</param>
/// <param name="maskSlot">Says which lanes were running in the last round.</param>
/// <param name="slots">Everything that the loop reads or writes and does not make afresh in each round, the mask included.</param>
internal sealed unsafe class LaneCompactor(VectorShape shape, int maskSlot, int[] slots)
{
    /// <summary>It is tried in one round of so many, from the third on.</summary>
    public const int Period = 8, FirstRound = 3;

    /// <summary>Each compaction halves the vectors at least, so there are fewer exchanges than lanes.</summary>
    public static int LogBytes(VectorShape shape) => 2 * sizeof(int) + 2 * shape.ChunkLanes * sizeof(nint);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compact(nint* list, int* log)
    {
        nint* first = list + 1, end = (nint*)list[0];
        int running = 0;
        for (nint* vector = first; vector < end; vector++)
        {
            running += BitOperations.PopCount(Running(*vector));
        }

        int needed = Math.Max((running + shape.Lanes - 1) / shape.Lanes, 1);
        if (2 * needed > end - first)
        {
            return;
        }

        // Each running lane beyond those vectors takes the next idle lane within them.
        nint* home = first;
        uint all = (1u << shape.Lanes) - 1, idle = Running(*home) ^ all;
        for (nint* vector = first + needed; vector < end; vector++)
        {
            for (uint lanes = Running(*vector); lanes != 0; lanes &= lanes - 1, idle &= idle - 1)
            {
                while (idle == 0)
                {
                    idle = Running(*++home) ^ all;
                }

                nint* entry = (nint*)(log + 2) + 2 * log[1]++;
                entry[0] = *vector + BitOperations.TrailingZeroCount(lanes) * sizeof(int);
                entry[1] = *home + BitOperations.TrailingZeroCount(idle) * sizeof(int);
                Exchange(entry[0], entry[1]);
            }
        }

        list[0] = (nint)(first + needed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int* log)
    {
        for (nint* entry = (nint*)(log + 2) + 2 * (log[1] - 1); entry >= (nint*)(log + 2); entry -= 2)
        {
            Exchange(entry[0], entry[1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Running(nint cursor)
    {
        uint bits = 0;
        for (int lane = 0; lane < shape.Lanes; lane += 4)
        {
            bits |= Vector128.Load((int*)(cursor + maskSlot) + lane).ExtractMostSignificantBits() << lane;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange(nint one, nint other)
    {
        foreach (int slot in slots)
        {
            (*(int*)(one + slot), *(int*)(other + slot)) = (*(int*)(other + slot), *(int*)(one + slot));
        }
    }
}

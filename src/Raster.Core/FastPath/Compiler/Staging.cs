using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Cuts a kernel into stages, each a short loop over a chunk of vectors. A shader is mostly one long chain of dependent
/// operations, and a CPU looks only some dozens of them ahead: run whole, it waits on latency for three cycles in four. In a
/// short loop it overlaps several vectors. The price is a store and a load for each value that crosses a cut.
/// </summary>
/// <param name="steps">The per-lane steps, in order.</param>
/// <param name="lanes">The lanes in a register.</param>
internal sealed class Staging(Node[] steps, int lanes)
{
    // The measured times change little for values within a factor of two of this.
    private const int LongestStage = 80;

    private readonly StageCost cost = new(steps, lanes);

    // For each number of steps from the beginning: the least time found for them, and where their last stage then starts.
    private readonly float[] leastTime = new float[steps.Length + 1];
    private readonly int[] lastStageStart = new int[steps.Length + 1];

    /// <summary>Whether a step is done once for the whole chunk, after the loop of the stage that it ends.</summary>
    public static bool EndsStage(Node step) => step.Op.IsControlFlow() || step.Op == Op.Call || GoesLaneByLane(step);

    /// <summary>The rare operations that most CPUs have no vector instruction for.</summary>
    public static bool GoesLaneByLane(Node step) => step.Op switch
    {
        Op.IntDivide => true,
        Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical => !step.Operands[1].IsConstant,
        _ => false,
    };

    /// <summary>Gives the index just past each stage, choosing the cuts with the least estimated time.</summary>
    public List<int> Cut()
    {
        // Reading a tile and writing it back must be one stage, because two vectors of a chunk may hold the same pixel.
        int firstTileRead = Array.FindIndex(steps, static step => step.Op == Op.LoadQuads && Blocks.ReadsChangingMemory(step));
        int cuttable = firstTileRead < 0 ? steps.Length : firstTileRead;

        // Find the quickest way to reach each step. That to `start` is settled before any stage is tried from it.
        leastTime.AsSpan(1).Fill(float.PositiveInfinity);
        for (int start = 0; start < cuttable; start++)
        {
            TryStagesFrom(start, Math.Min(cuttable, start + LongestStage));
        }

        // Follow the quickest way back from the end.
        List<int> ends = firstTileRead < 0 ? [] : [steps.Length];
        for (int end = cuttable; end > 0; end = lastStageStart[end])
        {
            ends.Add(end);
        }

        ends.Reverse();
        return ends;
    }

    /// <summary>Lengthens one stage a step at a time, and keeps each length that is the quickest way yet to its end.</summary>
    private void TryStagesFrom(int start, int furthestEnd)
    {
        cost.Begin(start);
        for (int end = start + 1; end <= furthestEnd; end++)
        {
            cost.Add(end - 1);
            float time = leastTime[start] + cost.IssueCycles + cost.StallCycles;
            if (time < leastTime[end])
            {
                leastTime[end] = time;
                lastStageStart[end] = start;
            }

            if (EndsStage(steps[end - 1]))
            {
                return;
            }
        }
    }
}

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
    public static bool EndsStage(Node step) => step.Op.IsControlFlow() || step.Op == Op.Call;

    /// <summary>Gives the index just past each stage, choosing the cuts with the least estimated time.</summary>
    public List<int> Cut()
    {
        // Find the quickest way to reach each step. That to `start` is settled before any stage is tried from it.
        bool[] isBarred = FindBarredCuts();
        leastTime.AsSpan(1).Fill(float.PositiveInfinity);
        for (int start = 0; start < steps.Length; start++)
        {
            if (!isBarred[start])
            {
                TryStagesFrom(start, isBarred);
            }
        }

        // Follow the quickest way back from the end.
        List<int> ends = [];
        for (int end = steps.Length; end > 0; end = lastStageStart[end])
        {
            ends.Add(end);
        }

        ends.Reverse();
        return ends;
    }

    /// <summary>
    /// Reading a plane of the tile and writing it back must be one stage, because two vectors of a chunk may hold the same pixel.
    /// </summary>
    private bool[] FindBarredCuts()
    {
        bool[] isBarred = new bool[steps.Length + 1];
        for (int read = 0; read < steps.Length; read++)
        {
            if (KernelSteps.ReadsTile(steps[read]))
            {
                int plane = steps[read].Immediate;
                int write = Array.FindIndex(steps, read, step => step.Op == Op.StoreQuads && step.Immediate == plane);
                isBarred.AsSpan(read + 1, Math.Max(write - read, 0)).Fill(true);
            }
        }

        return isBarred;
    }

    /// <summary>Lengthens one stage a step at a time, and keeps each length that is the quickest way yet to its end.</summary>
    private void TryStagesFrom(int start, bool[] isBarred)
    {
        cost.Begin(start);
        for (int end = start + 1; end <= steps.Length; end++)
        {
            cost.Add(end - 1);
            if (isBarred[end])
            {
                continue;
            }

            float time = leastTime[start] + cost.IssueCycles + cost.StallCycles;
            if (time < leastTime[end])
            {
                leastTime[end] = time;
                lastStageStart[end] = start;
            }

            if (EndsStage(steps[end - 1]) || end - start >= LongestStage)
            {
                return;
            }
        }
    }
}

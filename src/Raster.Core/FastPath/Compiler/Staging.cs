using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Cuts a kernel into stages, each a short loop over a chunk of vectors. A shader is mostly one long chain of dependent
/// operations, and a CPU looks only some dozens of them ahead: run whole, it waits on latency for three cycles in four. In a
/// short loop it overlaps several vectors. The price is a store and a load for each value that crosses a cut.
/// </summary>
internal sealed class Staging
{
    // The measured times change little for values within a factor of two of these.
    private const int LongestStage = 80, IssueWidth = 3, LoopOverhead = 8, Lookahead = 64;

    private readonly Node[] steps;
    private readonly int[][] operands;
    private readonly int[] lastUse, ready;
    private readonly int quads;

    /// <param name="steps">The per-lane steps, in order.</param>
    /// <param name="lanes">The lanes in a register.</param>
    public Staging(Node[] steps, int lanes)
    {
        this.steps = steps;
        quads = lanes / 4;
        operands = new int[steps.Length][];
        lastUse = new int[steps.Length];
        ready = new int[steps.Length];
        Dictionary<Node, int> places = [];
        for (int i = 0; i < steps.Length; i++)
        {
            places[steps[i]] = i;
            operands[i] = new int[steps[i].Operands.Length];
            for (int n = 0; n < operands[i].Length; n++)
            {
                if ((operands[i][n] = places.TryGetValue(steps[i].Operands[n], out int place) ? place : -1) >= 0)
                {
                    lastUse[place] = i;
                }
            }
        }
    }

    /// <summary>Whether a step is done once for the whole chunk, after the loop of the stage that it ends.</summary>
    public static bool EndsStage(Node step) => step.Op.IsControlFlow() || step.Op == Op.Call || GoesLaneByLane(step);

    /// <summary>The rare operations that most CPUs have no vector instruction for.</summary>
    public static bool GoesLaneByLane(Node step) =>
        step.Op == Op.IntDivide || (step.Op is Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical && !step.Operands[1].IsConstant);

    /// <summary>Gives the index just past each stage, choosing the cuts with the least estimated time.</summary>
    public List<int> Cut()
    {
        // Reading a tile and writing it back must be one stage, because two vectors of a chunk may hold the same pixel.
        int whole = Array.FindIndex(steps, static step => step.Op == Op.LoadQuads && Blocks.ReadsChangingMemory(step));
        int count = whole < 0 ? steps.Length : whole;
        float[] best = new float[count + 1];
        int[] from = new int[count + 1];
        for (int start = 0; start < count; start++)
        {
            TryStagesFrom(start, count, best, from);
        }

        List<int> ends = whole < 0 ? [] : [steps.Length];
        for (int end = count; end > 0; end = from[end])
        {
            ends.Add(end);
        }

        ends.Reverse();
        return ends;
    }

    /// <summary>Rough cycles, which are alike on current x64 and Arm cores.</summary>
    private static int Latency(Op op) => op switch
    {
        Op.Copy => 0,
        Op.Sqrt => 15,
        Op.Divide => 11,
        Op.LoadQuads or Op.Broadcast => 12,
        Op.Fma => 4,
        Op.Add or Op.Subtract or Op.Multiply or Op.IntMultiply => 3,
        Op.Floor or Op.Ceiling or Op.Round or Op.Truncate => 3,
        Op.ToInt or Op.ToIntInRange or Op.ToFloat => 3,
        _ => 1,
    };

    private void TryStagesFrom(int start, int count, float[] best, int[] from)
    {
        float work = LoopOverhead;
        int longest = 0, divider = 0;
        for (int i = start; i < Math.Min(count, start + LongestStage); i++)
        {
            var op = steps[i].Op;
            int begins = 0;
            work += (op is Op.LoadQuads or Op.StoreQuads ? 1.5f * quads : op == Op.Copy ? 0 : 1) + (lastUse[i] > i ? 1 : 0);
            foreach (int operand in operands[i])
            {
                // An address made in the same stage has to go through memory first.
                begins = operand < start ? begins : Math.Max(begins, ready[operand] + (op is Op.LoadQuads or Op.Broadcast ? 10 : 0));
                work += operand < 0 ? 0 : operand < start ? 0.4f : lastUse[operand] == i && op != Op.QuadSwizzle ? -1 : 0;
            }

            longest = Math.Max(longest, ready[i] = begins + Latency(op));
            divider += op is Op.Divide or Op.Sqrt ? Latency(op) / 2 : 0;
            float time = best[start] + Math.Max(work / IssueWidth, divider) + longest * Math.Min(1, work / Lookahead) / 2;
            if (best[i + 1] == 0 || time < best[i + 1])
            {
                best[i + 1] = time;
                from[i + 1] = start;
            }

            if (EndsStage(steps[i]))
            {
                return;
            }
        }
    }
}

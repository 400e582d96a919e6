using Raster.Graph;

namespace Raster.Compiler;

/// <summary>Estimates the cycles that one vector spends in a stage, as steps are added to it. It never affects a result.</summary>
internal sealed class StageCost
{
    // The measured times change little for values within a factor of two of these.
    private const int IssueWidth = 3, LoopOverhead = 8, Lookahead = 64;

    // Reading one lane of a wide vector that was only just stored makes some CPUs wait until the store has reached the cache.
    private const int AddressLatency = 80;

    // In instructions. Most reloads fold into the instruction that uses them.
    private const float Reload = 0.4f, QuadAccess = 1.5f;

    // The place of an operand that is no per-lane step, and so costs nothing here.
    private const int Invariant = -1;

    private readonly Node[] steps;
    private readonly int quads;

    // For each step: the places of its operands, the last step that reads it, and the cycle at which its result is ready.
    private readonly int[][] operands;
    private readonly int[] lastUse, ready;

    private int start, longestChain, dividerCycles;
    private float instructions;

    public StageCost(Node[] steps, int lanes)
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
            operands[i] = new int[ScalarIndex.IsUsedBy(steps[i]) ? 0 : steps[i].Operands.Length];
            for (int n = 0; n < operands[i].Length; n++)
            {
                operands[i][n] = Invariant;
                if (places.TryGetValue(steps[i].Operands[n], out int place))
                {
                    operands[i][n] = place;
                    lastUse[place] = i;
                }
            }
        }
    }

    /// <summary>The time to start every instruction, or that of the one divider if it is the busier.</summary>
    public float IssueCycles => Math.Max(instructions / IssueWidth, dividerCycles);

    /// <summary>The wait on the longest chain. The shorter the loop, the more of it the following vectors hide.</summary>
    public float StallCycles => longestChain * Math.Min(1, instructions / Lookahead) / 2;

    /// <summary>Starts an empty stage at a step.</summary>
    public void Begin(int firstStep)
    {
        start = firstStep;
        instructions = LoopOverhead;
        longestChain = 0;
        dividerCycles = 0;
    }

    /// <summary>Adds the next step.</summary>
    public void Add(int step)
    {
        var op = steps[step].Op;

        // A result is charged a store, in case the stage ends before its last use.
        instructions += InstructionsFor(op) + (lastUse[step] > step ? 1 : 0);

        int earliest = 0;
        for (int n = 0; n < operands[step].Length; n++)
        {
            int operand = operands[step][n];
            if (operand >= start)
            {
                // An address made in the same stage has to go through memory first.
                int delay = n == 0 && KernelSteps.TakesAddress(op) ? AddressLatency : 0;
                earliest = Math.Max(earliest, ready[operand] + delay);

                // A value that is used up within the stage gets its store back.
                instructions -= lastUse[operand] == step && op != Op.QuadSwizzle ? 1 : 0;
            }
            else if (operand != Invariant)
            {
                instructions += Reload;
            }
        }

        ready[step] = earliest + Latency(op);
        longestChain = Math.Max(longestChain, ready[step]);
        dividerCycles += op is Op.Divide or Op.Sqrt ? Latency(op) / 2 : 0;
    }

    /// <summary>Rough cycles, which are alike on current x64 and Arm cores.</summary>
    private static int Latency(Op op) => op switch
    {
        Op.Copy => 0,
        Op.Sqrt => 15,
        Op.Divide => 11,
        Op.LoadQuads or Op.LookUpWords or Op.Broadcast => 12,
        Op.Fma => 4,
        Op.Add or Op.Subtract or Op.Multiply or Op.IntMultiply => 3,
        Op.Floor or Op.Ceiling or Op.Round or Op.Truncate => 3,
        Op.ToInt or Op.ToIntInRange or Op.ToFloat => 3,
        _ => 1,
    };

    private float InstructionsFor(Op op) => op switch
    {
        Op.LoadQuads or Op.StoreQuads => QuadAccess * quads,
        Op.LookUpBytes => 5,
        Op.LookUpWords => 4 * QuadAccess * quads + 3,
        Op.Fma when !VectorShape.HasFma => 24,
        Op.Copy => 0,
        _ => 1,
    };
}

using Raster.Graph;

namespace Raster.Compiler;

/// <summary>Divides a routine into its prologue and stages, and decides where each value lives.</summary>
internal sealed class ValuePlan
{
    public const int PrologueStage = -1;

    private const int MaxTreeDepth = 8;

    private readonly Dictionary<Node, Value> values = [];

    public ValuePlan(Routine routine, VectorShape shape)
    {
        // What is the same for the whole call is worked out once, before the stages.
        Prologue = [.. routine.Steps.Where(Optimizer.IsInvariant)];
        AddValues(Prologue, PrologueStage);

        // Cut the rest into stages.
        var perLane = ScalarIndex.Prune(KernelSteps.PerLane(routine));
        int start = 0;
        foreach (int end in new Staging(perLane, shape.Lanes).Cut())
        {
            Stages.Add(perLane[start..end]);
            AddValues(Stages[^1], Stages.Count - 1);
            start = end;
        }

        // See who reads each value, and when.
        int?[] loopEnds = FindLoopEnds();
        CountUses(Prologue, PrologueStage, neededUntil: PrologueStage);
        for (int stage = 0; stage < Stages.Count; stage++)
        {
            // A loop may come round again, so what it reads must last until it ends.
            CountUses(Stages[stage], stage, neededUntil: loopEnds[stage] ?? stage);
        }

        KeepCallsForTheirResults(perLane);
        FindFinalLoads(perLane, loopEnds);
        ChooseInlineValues([.. Prologue, .. perLane]);
        FindBuffers(routine);
    }

    public Node[] Prologue { get; }

    public List<Node[]> Stages { get; } = [];

    public List<KernelBuffer> Buffers { get; } = [];

    public Value this[Node step] => values[step];

    /// <summary>Whether a step gives the same result, and takes no other stage, if it is computed later.</summary>
    private static bool CanMove(Node step) =>
        step.Op is not (Op.Load or Op.Constant) && !Blocks.ReadsChangingMemory(step) && !Staging.EndsStage(step);

    private void FindBuffers(Routine routine)
    {
        foreach (var step in routine.Steps)
        {
            var buffer = step.Payload is KernelCall call ? call.Texture : step.Payload as KernelBuffer;
            if (buffer is not null && !Buffers.Contains(buffer))
            {
                Buffers.Add(buffer);
            }
        }
    }

    private void AddValues(Node[] steps, int stage)
    {
        foreach (var step in steps)
        {
            values[step] = new Value { Stage = stage, LastStage = stage };
        }
    }

    /// <summary>For each stage, the last stage of the outermost loop that it is in; null outside loops.</summary>
    private int?[] FindLoopEnds()
    {
        int?[] ends = new int?[Stages.Count];

        // A loop's markers always end a stage. Its body starts with the stage after the one that opens it.
        Stack<int> bodyStarts = [];
        for (int stage = 0; stage < Stages.Count; stage++)
        {
            var marker = Stages[stage][^1].Op;
            if (marker == Op.Loop)
            {
                bodyStarts.Push(stage + 1);
            }
            else if (marker == Op.EndLoop)
            {
                // An outer loop ends later, and so overwrites those within it.
                ends.AsSpan(bodyStarts.Pop()..(stage + 1)).Fill(stage);
            }
        }

        return ends;
    }

    private void CountUses(Node[] steps, int stage, int neededUntil)
    {
        foreach (var step in steps)
        {
            for (int operand = 0; operand < step.Operands.Length && !ScalarIndex.IsUsedBy(step); operand++)
            {
                var value = values[step.Operands[operand]];
                value.LastStage = Math.Max(value.LastStage, neededUntil);
                if (value.Stage != stage || (operand == 0 && KernelSteps.TakesAddress(step.Op)))
                {
                    // No register outlasts its stage, and addresses are read from memory a lane at a time.
                    value.IsStored = true;
                }
                else
                {
                    // These two read their operand more than once.
                    value.Uses += step.Op is Op.QuadSwizzle or Op.StoreQuads ? 2 : 1;
                }
            }
        }
    }

    /// <summary>A result is read from its call's own slots.</summary>
    private void KeepCallsForTheirResults(Node[] steps)
    {
        foreach (var step in steps)
        {
            if (step.Op == Op.Result)
            {
                var call = values[step.Operands[0]];
                call.LastStage = Math.Max(call.LastStage, values[step].LastStage);
            }
        }
    }

    /// <summary>A load is final if no store to its variable can follow it, either further on or by a loop coming round.</summary>
    private void FindFinalLoads(Node[] steps, int?[] loopEnds)
    {
        HashSet<object> storedLater = [];
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            if (step.Op == Op.Store)
            {
                storedLater.Add(step.Payload!);
            }
            else if (step.Op == Op.Load)
            {
                bool isInLoop = loopEnds[values[step].Stage] is not null;
                values[step].IsFinalLoad = !isInLoop && !storedLater.Contains(step.Payload!);
            }
        }
    }

    /// <summary>A value with one use is computed there, until that makes an expression too deep.</summary>
    private void ChooseInlineValues(Node[] steps)
    {
        foreach (var step in steps)
        {
            var value = values[step];
            foreach (var operand in step.Operands)
            {
                if (values.GetValueOrDefault(operand) is { IsInline: true })
                {
                    value.Depth = Math.Max(value.Depth, values[operand].Depth + 1);
                }
            }

            value.IsInline = value is { Uses: 1, IsStored: false, Depth: < MaxTreeDepth } && CanMove(step);
        }
    }
}

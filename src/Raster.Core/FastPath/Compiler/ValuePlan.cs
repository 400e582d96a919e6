using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>Where one step's result lives.</summary>
internal sealed class Value
{
    /// <summary>The stage that computes it; -1 for the prologue.</summary>
    public int Stage { get; init; }

    /// <summary>The last stage during which it must survive.</summary>
    public int LastStage { get; set; }

    /// <summary>How often its own stage reads it as a vector.</summary>
    public int Uses { get; set; }

    /// <summary>Whether it goes to scratch memory: for a later stage, or to be read back lane by lane as an address.</summary>
    public bool IsStored { get; set; }

    /// <summary>Whether it is computed at its one use, which saves the JIT a local.</summary>
    public bool IsInline { get; set; }

    /// <summary>Whether it reads a variable that will not change again, and so needs no copy.</summary>
    public bool IsFinalLoad { get; set; }

    public int Depth { get; set; }

    public int Scratch { get; set; }

    /// <summary>The local that holds it during the stage being emitted, if one does.</summary>
    public LocalBuilder? Local { get; set; }
}

/// <summary>Divides a routine into its prologue and stages, and decides where each value lives.</summary>
internal sealed class ValuePlan
{
    private const int MaxTreeDepth = 8;

    private readonly Dictionary<Node, Value> values = [];

    public ValuePlan(Routine routine, VectorShape shape)
    {
        Prologue = [.. routine.Steps.Where(Optimizer.IsInvariant)];
        var perLane = PerLaneSteps(routine);
        int start = 0;
        foreach (int end in new Staging(perLane, shape.Lanes).Cut())
        {
            Stages.Add(perLane[start..end]);
            start = end;
        }

        for (int stage = -1; stage < Stages.Count; stage++)
        {
            foreach (var step in stage < 0 ? Prologue : Stages[stage])
            {
                values[step] = new Value { Stage = stage, LastStage = stage };
            }
        }

        CountUses();
        foreach (var step in Prologue.Concat(perLane))
        {
            var value = values[step];
            foreach (var operand in step.Operands)
            {
                value.Depth = Math.Max(value.Depth, values[operand].IsInline ? values[operand].Depth + 1 : 0);
            }

            value.IsInline = value is { Uses: 1, IsStored: false, Depth: < MaxTreeDepth } && CanMove(step);
        }
    }

    public Node[] Prologue { get; }

    public List<Node[]> Stages { get; } = [];

    public Value this[Node step] => values[step];

    /// <summary>Cheap reads move down to their first use, so that they need not wait in scratch memory.</summary>
    private static Node[] PerLaneSteps(Routine routine)
    {
        List<Node> ordered = [], waiting = [];
        foreach (var step in routine.Steps.Where(static step => !Optimizer.IsInvariant(step)))
        {
            if (step.Op is Op.Broadcast or Op.LoadStream or Op.QuadSwizzle or Op.Copy)
            {
                waiting.Add(step);
                continue;
            }

            // Nothing moves into a branch or loop, or past a write.
            Array.ForEach(step.Op.IsControlFlow() || step.Op.WritesMemory() ? [.. waiting] : step.Operands, Place);
            ordered.Add(step);
        }

        return [.. ordered];

        void Place(Node step)
        {
            if (waiting.Remove(step))
            {
                Array.ForEach(step.Operands, Place);
                ordered.Add(step);
            }
        }
    }

    private static bool CanMove(Node step) =>
        step.Op is not (Op.Load or Op.Constant) && !Blocks.ReadsChangingMemory(step) && !Staging.EndsStage(step);

    private void CountUses()
    {
        HashSet<object> storedLater = [];

        // Backward, so that a use inside a loop can be made to last until the outermost loop ends.
        for (int stage = Stages.Count - 1, depth = 0, loopEnd = 0; stage >= -1; stage--)
        {
            var steps = stage < 0 ? Prologue : Stages[stage];
            var last = stage < 0 ? Op.Constant : steps[^1].Op;
            loopEnd = last == Op.EndLoop && depth++ == 0 ? stage : loopEnd;
            depth -= last == Op.Loop ? 1 : 0;
            for (int i = steps.Length - 1; i >= 0; i--)
            {
                var step = steps[i];
                values[step].IsFinalLoad = step.Op == Op.Load && depth == 0 && !storedLater.Contains(step.Payload!);
                if (step.Op == Op.Store)
                {
                    storedLater.Add(step.Payload!);
                }

                for (int n = 0; n < step.Operands.Length; n++)
                {
                    var value = values[step.Operands[n]];
                    bool isAddress = n == 0 && step.Op is Op.LoadQuads or Op.StoreQuads or Op.Broadcast;
                    value.IsStored |= isAddress || value.Stage != stage;
                    value.Uses += isAddress || value.Stage != stage ? 0 : step.Op is Op.QuadSwizzle or Op.StoreQuads ? 2 : 1;
                    value.LastStage = Math.Max(value.LastStage, depth > 0 ? loopEnd : stage);
                }
            }
        }
    }
}

using Raster.Graph;

namespace Raster.Compiler;

/// <summary>What the emitter and the interpreter both need to know about a kernel's steps.</summary>
internal static class KernelSteps
{
    /// <summary>Those that differ by lane. Cheap reads move down to their first use, and so need not wait in memory.</summary>
    public static Node[] PerLane(Routine routine)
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
            bool isBarrier = step.Op.IsControlFlow() || step.Op.WritesMemory();
            Array.ForEach(isBarrier ? [.. waiting] : step.Operands, Place);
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

    /// <summary>The slots that a call's results take, before those of its operands.</summary>
    public static int ResultsOf(Node call) => (call.Payload as KernelCall)?.Results ?? 4;

    /// <summary>Whether the first operand, if there is one, says where in a buffer to read or write.</summary>
    public static bool TakesAddress(Op op) =>
        op is Op.LoadQuads or Op.LookUpWords or Op.Broadcast or Op.StoreQuads or Op.StoreVector;

    public static bool ReadsTile(Node step) => step.Op == Op.LoadQuads && Blocks.ReadsChangingMemory(step);

    /// <summary>
    /// Where the kernel starts to read the tile that it writes, or the branch that does; -1 if it never does. From there on there
    /// is no loop or call, and two vectors that hold the same pixel must run one after the other.
    /// </summary>
    public static int MergeStart(Node[] steps)
    {
        int firstRead = Array.FindIndex(steps, ReadsTile);
        for (int i = 0; i < firstRead; i++)
        {
            if (steps[i].Op == Op.If && Blocks.End(steps, i) > firstRead)
            {
                return i;
            }
        }

        return firstRead;
    }
}

using Raster.Graph;

namespace Raster.Compiler;

/// <summary>How long each per-lane value of a kernel is needed, so that its slot can then be used again.</summary>
internal sealed class Lifetimes
{
    private readonly Dictionary<Node, int> lastUse = [];
    private readonly HashSet<Node> stableLoads = [];

    /// <param name="steps">The per-lane steps, in order.</param>
    /// <param name="mergeStart">Where the part starts that may run several times for one chunk, if there is one.</param>
    public Lifetimes(Node[] steps, int mergeStart)
    {
        // The parts that run more than once and that the present step is in, outermost first.
        List<(int Start, int End)> repeats = [];
        Dictionary<Node, int> madeAt = [];
        for (int i = 0; i < steps.Length; i++)
        {
            repeats.RemoveAll(part => part.End < i);
            if (steps[i].Op == Op.Loop || i == mergeStart)
            {
                repeats.Add((i, i == mergeStart ? steps.Length : Blocks.End(steps, i)));
            }

            madeAt[steps[i]] = i;
            lastUse[steps[i]] = i;
            foreach (var operand in steps[i].Operands)
            {
                if (madeAt.TryGetValue(Original(operand), out int made))
                {
                    // What was made before such a part must last until it has run for the last time.
                    int until = repeats.FindIndex(part => part.Start > made) is >= 0 and int outer ? repeats[outer].End : i;
                    lastUse[steps[made]] = Math.Max(lastUse[steps[made]], until);
                }
            }
        }

        FindStableLoads(steps);
    }

    /// <summary>A copy only gives the same bits another kind, so it shares its operand's place.</summary>
    public static Node Original(Node value)
    {
        while (value.Op == Op.Copy)
        {
            value = value.Operands[0];
        }

        return value;
    }

    public int LastUseOf(Node step) => lastUse[step];

    /// <summary>Whether a load's variable keeps its value for as long as that is needed, so that it can be read in place.</summary>
    public bool IsStable(Node load) => stableLoads.Contains(load);

    private void FindStableLoads(Node[] steps)
    {
        Dictionary<object, int> nextStore = [];
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            if (step.Op == Op.Store)
            {
                nextStore[step.Payload!] = i;
            }
            else if (step.Op == Op.Load && nextStore.GetValueOrDefault(step.Payload!, int.MaxValue) > lastUse[step])
            {
                stableLoads.Add(step);
            }
        }
    }
}

using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// A broadcast needs only the first lane of its index. Where that comes straight from memory, it is followed in scalar registers,
/// which spares storing a vector just to read one word of it back.
/// </summary>
internal static class ScalarIndex
{
    /// <summary>Whether the step's first operand is such an index, and so is never needed as a vector.</summary>
    public static bool IsUsedBy(Node step) =>
        step is { Op: Op.Broadcast, Operands: [var index] } && !Optimizer.IsInvariant(index) && CanFollow(index);

    /// <summary>Leaves out the steps that only lead to such indices.</summary>
    public static Node[] Prune(Node[] steps)
    {
        HashSet<Node> needed = [];
        List<Node> kept = [];
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            if (needed.Contains(step) || !CanFollow(step))
            {
                kept.Add(step);
                needed.UnionWith(IsUsedBy(step) ? [] : step.Operands);
            }
        }

        kept.Reverse();
        return [.. kept];
    }

    private static bool CanFollow(Node step, int depth = 0) => depth < 8 && step switch
    {
        { Op: Op.LoadStream } => true,
        { Op: Op.Copy or Op.Broadcast, Operands: [var only] } => CanFollow(only, depth + 1),
        { Op: Op.And or Op.ShiftLeft, Operands: [var first, { IsConstant: true }] } => CanFollow(first, depth + 1),
        _ => false,
    };
}

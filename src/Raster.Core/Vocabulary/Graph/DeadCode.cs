namespace Raster.Graph;

/// <summary>Keeps only the steps that a result or a write to memory depends on.</summary>
internal static class DeadCode
{
    public static List<Node> Remove(IReadOnlyList<Node> steps, IReadOnlyList<Node> results)
    {
        // A step needs its operands and its enclosing block; a block needs its end and exits; a load needs its stores.
        Dictionary<object, List<Node>> needs = [];
        Dictionary<Node, Node> enclosing = [];
        Stack<Node> open = [], pending = new(results);
        foreach (var step in steps)
        {
            if (open.TryPeek(out var block))
            {
                enclosing[step] = block;
            }

            switch (step.Op)
            {
                case Op.If or Op.Loop:
                    open.Push(step);
                    break;
                case Op.EndIf or Op.EndLoop:
                    ListFor(needs, open.Pop()).Add(step);
                    break;
                case Op.ExitUnless:
                    ListFor(needs, block!).Add(step);
                    break;
                case Op.Store:
                    ListFor(needs, step.Payload!).Add(step);
                    break;
                case var _ when step.Op.WritesMemory():
                    pending.Push(step);
                    break;
            }
        }

        // Follow those needs from the results and the writes.
        HashSet<Node> live = [];
        while (pending.TryPop(out var node))
        {
            if (!live.Add(node))
            {
                continue;
            }

            Array.ForEach(node.Operands, pending.Push);
            if (enclosing.TryGetValue(node, out var block))
            {
                pending.Push(block);
            }

            if (needs.Remove(node.Op == Op.Load ? node.Payload! : node, out var needed))
            {
                needed.ForEach(pending.Push);
            }
        }

        return [.. steps.Where(live.Contains)];
    }

    private static List<Node> ListFor(Dictionary<object, List<Node>> lists, object key) =>
        lists.TryGetValue(key, out var list) ? list : lists[key] = [];
}

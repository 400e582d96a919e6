namespace Raster.Graph;

/// <summary>
/// Merges common subexpressions, forwards stored values, folds constants, flattens short branches and drops dead code.
/// Nothing here can change a bit of a result. In the output, everything that is the same for a whole draw comes first.
/// </summary>
internal sealed class Optimizer
{
    // Below this many steps, running a branch costs less than a mispredicted test of it.
    private const int ShortBranch = 24;

    private readonly List<Node> invariants = [], steps = [];
    private readonly Dictionary<Node, Node> rewritten = [];
    private readonly Dictionary<Node, Node> available = new(SameComputation.Instance);
    private readonly Stack<(int FirstStep, Dictionary<Variable, Node> Known, bool Kept)> blocks = [];

    // What each variable certainly holds at this point.
    private Dictionary<Variable, Node> known = [];

    public static Routine Run(IReadOnlyList<Node> trace, IReadOnlyList<Node> results)
    {
        // Dead code goes first, so that branches are measured at their real length.
        var live = DeadCode.Remove(trace, results);
        var optimizer = new Optimizer();
        for (int i = 0; i < live.Count; i++)
        {
            i = optimizer.Visit(live, i);
        }

        Node[] outputs = [.. results.Select(optimizer.Resolve)];
        return new Routine(DeadCode.Remove([.. optimizer.invariants, .. optimizer.steps], outputs), outputs);
    }

    /// <summary>Whether a step of an optimised routine has one value for all lanes of a draw.</summary>
    public static bool IsInvariant(Node step) => step.Scope is null;

    /// <summary>Rewrites one step, and gives the index of the last one that it dealt with.</summary>
    private int Visit(List<Node> trace, int index)
    {
        var node = trace[index];
        switch (node.Op)
        {
            case Op.If:
                return EnterBranch(trace, index);
            case Op.Loop:
                // What the body stores is unknown at its top, since it may be the second time round.
                Forget(trace, index, Blocks.End(trace, index));
                blocks.Push((steps.Count, new(known), Kept: true));
                Emit(node, []);
                break;
            case Op.EndIf or Op.EndLoop:
                LeaveBlock(node);
                break;
            case Op.Load when known.TryGetValue((Variable)node.Payload!, out var value):
                rewritten[node] = value;
                break;
            case Op.Load:
                rewritten[node] = Emit(node, []);
                known[(Variable)node.Payload!] = rewritten[node];
                break;
            case Op.Store:
                var stored = Resolve(node.Operands[0]);
                known[(Variable)node.Payload!] = stored;
                Emit(node, [stored]);
                break;
            default:
                rewritten[node] = Rewrite(node);
                break;
        }

        return index;
    }

    private int EnterBranch(List<Node> trace, int index)
    {
        // A branch that no lane takes is skipped whole.
        var mask = Resolve(trace[index].Operands[0]);
        int end = Blocks.End(trace, index);
        if (mask is { IsConstant: true, Immediate: 0 })
        {
            return end;
        }

        // Its stores are masked already, so a short branch can simply run for every lane.
        bool kept = !mask.IsConstant && (trace[index].Payload is Alternative || !IsShort(trace, index, end));
        blocks.Push((steps.Count, new(known), kept));
        if (kept)
        {
            // A variable that the branch changes is in memory anyway. Reading it from there saves keeping its value twice.
            Forget(trace, index, end);
            Emit(trace[index], [mask]);
        }

        return index;
    }

    private static bool IsShort(List<Node> trace, int start, int end)
    {
        int cost = 0;
        for (int i = start + 1; i < end && cost <= ShortBranch; i++)
        {
            cost += trace[i].Op switch
            {
                Op.Load or Op.Store or Op.Copy or Op.If or Op.EndIf => 0,
                var op when op.IsArithmetic() => 1,
                _ => ShortBranch + 1,
            };
        }

        return cost <= ShortBranch;
    }

    private void LeaveBlock(Node marker)
    {
        var (first, before, kept) = blocks.Pop();
        if (!kept)
        {
            return;
        }

        // The block may have been skipped, so nothing that it stored or computed can be relied on afterwards.
        known = before;
        Forget(steps, first, steps.Count);
        for (int i = first; i < steps.Count; i++)
        {
            available.Remove(steps[i]);
        }

        Emit(marker, []);
    }

    private void Forget(List<Node> block, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            if (block[i].Op == Op.Store)
            {
                known.Remove((Variable)block[i].Payload!);
            }
        }
    }

    /// <summary>Constants, uniforms and inputs are not in the trace; they are taken in when first used.</summary>
    private Node Resolve(Node root)
    {
        if (rewritten.TryGetValue(root, out var done))
        {
            return done;
        }

        // An explicit stack, because an unrolled loop over uniforms makes a chain too long to recurse down.
        Stack<Node> pending = new([root]);
        while (pending.TryPeek(out var node))
        {
            if (Array.Find(node.Operands, operand => !rewritten.ContainsKey(operand)) is { } missing)
            {
                pending.Push(missing);
            }
            else
            {
                rewritten[pending.Pop()] = Rewrite(node);
            }
        }

        return rewritten[root];
    }

    private Node Rewrite(Node node)
    {
        // Fold what is known.
        var operands = Array.ConvertAll(node.Operands, Resolve);
        if (node.Op.IsArithmetic() && Folding.Simplify(node.Op, node.Kind, operands) is { } simpler)
        {
            return Resolve(simpler);
        }

        bool sameInAllLanes = Array.TrueForAll(operands, IsInvariant);
        if (sameInAllLanes && node.Op is Op.QuadSwizzle)
        {
            return operands[0];
        }

        // What acts, or reads memory that changes, stays in its place and is never merged.
        if (node.Op.HasEffect() || Blocks.ReadsChangingMemory(node))
        {
            return Emit(node, operands);
        }

        // Use an earlier step that computes the same, if there is one.
        bool invariant = sameInAllLanes && (node.Op.IsArithmetic() || node.Op is Op.Constant or Op.Uniform or Op.Broadcast);
        var candidate = new Node(node.Op, node.Kind, operands, node.Immediate, node.Payload)
        {
            Scope = invariant ? null : Blocks.Optimized,
        };
        if (available.TryGetValue(candidate, out var earlier))
        {
            return earlier;
        }

        // Inputs go to the front as well, so that no branch can skip them.
        (invariant || node.Op is Op.Input or Op.Attribute or Op.Varying ? invariants : steps).Add(candidate);
        return available[candidate] = rewritten[candidate] = candidate;
    }

    private Node Emit(Node node, Node[] operands)
    {
        var copy = new Node(node.Op, node.Kind, operands, node.Immediate, node.Payload) { Scope = Blocks.Optimized };
        steps.Add(copy);
        return rewritten[copy] = copy;
    }

    private sealed class SameComputation : IEqualityComparer<Node>
    {
        public static readonly SameComputation Instance = new();

        public bool Equals(Node? a, Node? b) =>
            a!.Op == b!.Op && a.Kind == b.Kind && a.Immediate == b.Immediate && Equals(a.Payload, b.Payload)
            && a.Operands.AsSpan().SequenceEqual(b.Operands);

        public int GetHashCode(Node node)
        {
            int hash = ((int)node.Op * 31 + node.Immediate) * 31 + (node.Payload?.GetHashCode() ?? 0);
            foreach (var operand in node.Operands)
            {
                hash = hash * 31 + operand.GetHashCode();
            }

            return hash;
        }
    }
}

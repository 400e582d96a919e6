namespace Raster.Graph;

/// <summary>Turns per-lane branches and loops into masks. A block is skipped only when no lane needs it.</summary>
internal sealed class ControlFlow(Trace trace)
{
    /// <summary>The iterations that one vertex or pixel may run, over all its loops.</summary>
    public const int MaxIterations = 65_536;

    // The conditions of the branches entered since the innermost loop began.
    private Node branchMask = Node.True;
    private LoopMasks? loop;
    private Variable? iterations, discarded;

    /// <summary>The lanes for which the code being traced takes effect.</summary>
    public Node ActiveLanes => loop is null ? branchMask : And(branchMask, trace.Load(loop.InIteration));

    public Node Discarded => discarded is null ? Node.False : trace.Load(discarded);

    /// <summary>Declares the stage's own variables, which must exist outside every branch.</summary>
    public void Start()
    {
        iterations = trace.Declare(Node.IntZero);
        discarded = trace.Declare(Node.False);
    }

    public void Assign(Variable variable, Node value)
    {
        // A variable from outside this block keeps its old value in the lanes that are not running it.
        if (variable.Scope != trace.Scope)
        {
            value = Node.Arithmetic(Op.Select, value.Kind, ActiveLanes, value, trace.Load(variable));
        }

        trace.Store(variable, value);
    }

    public void Branch(Node condition, Action body)
    {
        var outer = branchMask;
        branchMask = And(branchMask, condition);
        if (branchMask is not { IsConstant: true, Immediate: 0 })
        {
            IfAny(ActiveLanes, body);
        }

        branchMask = outer;
    }

    /// <summary>Runs the body on all lanes, unless the mask is false in every one.</summary>
    public void IfAny(Node mask, Action body, Alternative? alternative = null)
    {
        var marker = trace.Add(Op.If, Kind.Bool, [mask], payload: alternative);
        if (trace.Probe?.AnyLane(marker.Operands[0]) != false)
        {
            InScope(body);
        }

        trace.Add(Op.EndIf, Kind.Bool, []);
    }

    /// <summary>Runs the body on all lanes for as long as the mask is true in any.</summary>
    public void WhileAny(Func<Node> mask, Action body)
    {
        trace.Add(Op.Loop, Kind.Bool, []);

        // The body is traced once, unless a probe has real numbers and so can say whether to go round again.
        bool again = true;
        while (again)
        {
            InScope(() =>
            {
                var marker = trace.Add(Op.ExitUnless, Kind.Bool, [mask()]);
                bool? any = trace.Probe?.AnyLane(marker.Operands[0]);
                again = any == true;
                if (any != false)
                {
                    body();
                }
            });
        }

        trace.Add(Op.EndLoop, Kind.Bool, []);
    }

    /// <summary>Repeats the body in each lane until that lane breaks; <paramref name="next"/> also runs after a continue.</summary>
    public void Repeat(Action body, Action? next = null)
    {
        var outerMask = branchMask;
        var outerLoop = loop;

        // The loop's own masks take over from the branches around it.
        var masks = new LoopMasks(Running: trace.Declare(ActiveLanes), InIteration: trace.Declare(Node.False));
        branchMask = Node.True;
        loop = masks;
        WhileAny(() => StartIteration(masks), () =>
        {
            body();

            // Lanes that left by Continue come back.
            trace.Store(masks.InIteration, trace.Load(masks.Running));
            next?.Invoke();
        });

        branchMask = outerMask;
        loop = outerLoop;
    }

    public void Leave(bool wholeLoop)
    {
        var masks = loop ?? throw new ShaderException("Break and Continue must be inside Loop, While or For.");
        var staying = Node.Arithmetic(Op.Xor, Kind.Bool, ActiveLanes, Node.True);
        trace.Store(masks.InIteration, And(trace.Load(masks.InIteration), staying));
        if (wholeLoop)
        {
            trace.Store(masks.Running, And(trace.Load(masks.Running), staying));
        }
    }

    public void Discard(Node condition) =>
        trace.Store(discarded!, Node.Arithmetic(Op.Or, Kind.Bool, Discarded, And(condition, ActiveLanes)));

    private static Node And(Node a, Node b) => Node.Arithmetic(Op.And, Kind.Bool, a, b);

    /// <summary>Gives the lanes that run this iteration, and counts it against their allowance.</summary>
    private Node StartIteration(LoopMasks masks)
    {
        var count = trace.Load(iterations!);
        var running = trace.Load(masks.Running);
        running = And(running, Node.Arithmetic(Op.IntLess, Kind.Bool, count, Node.Constant(Kind.Int, MaxIterations)));

        var oneMore = Node.Arithmetic(Op.IntAdd, Kind.Int, count, Node.Constant(Kind.Int, 1));
        trace.Store(iterations!, Node.Arithmetic(Op.Select, Kind.Int, running, oneMore, count));
        trace.Store(masks.Running, running);
        trace.Store(masks.InIteration, running);
        return running;
    }

    private void InScope(Action body)
    {
        var outer = trace.Scope;
        trace.Scope = new Scope(trace);
        body();
        trace.Scope.IsClosed = true;
        trace.Scope = outer;
    }

    /// <summary>The lanes that have not broken out of a loop, and those of them that have not skipped this iteration.</summary>
    private sealed record LoopMasks(Variable Running, Variable InIteration);
}

namespace Raster.Graph;

/// <summary>Turns per-lane branches and loops into masks. A block is skipped only when no lane needs it.</summary>
internal sealed class ControlFlow(Trace trace)
{
    /// <summary>The iterations that one vertex or pixel may run, over all its loops.</summary>
    public const int MaxIterations = 65_536;

    // The conditions of the branches entered since the innermost loop began.
    private Bool branchMask = true;
    private LoopMasks? loop;
    private Variable? iterations, discarded;

    /// <summary>The lanes for which the code being traced takes effect.</summary>
    public Bool ActiveLanes => loop is null ? branchMask : branchMask & Read(loop.InIteration);

    public Bool Discarded => discarded is null ? false : Read(discarded);

    /// <summary>Declares the stage's own variables, which must exist outside every branch.</summary>
    public void Start()
    {
        iterations = trace.Declare(Node.IntZero);
        discarded = trace.Declare(Node.False);
    }

    public void Assign(Variable variable, Node value) => trace.Store(
        variable,
        variable.Scope == trace.Scope ? value : Node.Arithmetic(Op.Select, value.Kind, ActiveLanes.Node, value, trace.Load(variable)));

    public void Branch(Bool condition, Action body)
    {
        var outer = branchMask;
        branchMask &= condition;
        if (branchMask.Node is not { IsConstant: true, Immediate: 0 })
        {
            IfAny(ActiveLanes, body);
        }

        branchMask = outer;
    }

    /// <summary>Runs the body on all lanes, unless the mask is false in every one.</summary>
    public void IfAny(Bool mask, Action body, object? label = null)
    {
        var marker = trace.Add(Op.If, Kind.Bool, [mask.Node], payload: label);
        if (trace.Probe?.AnyLane(marker.Operands[0]) != false)
        {
            InScope(body);
        }

        trace.Add(Op.EndIf, Kind.Bool, []);
    }

    /// <summary>Runs the body on all lanes for as long as the mask is true in any.</summary>
    public void WhileAny(Func<Bool> mask, Action body)
    {
        trace.Add(Op.Loop, Kind.Bool, []);
        bool again = true;
        while (again)
        {
            InScope(() =>
            {
                var marker = trace.Add(Op.ExitUnless, Kind.Bool, [mask().Node]);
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
        var (outerMask, outerLoop, counter) = (branchMask, loop, iterations!);
        var masks = new LoopMasks(trace.Declare(ActiveLanes.Node), trace.Declare(Node.False));
        (branchMask, loop) = (true, masks);
        WhileAny(
            () =>
            {
                var count = new Int(trace.Load(counter));
                var running = Read(masks.Running) & count < MaxIterations;
                trace.Store(counter, Hlsl.Select(running, count + 1, count).Node);
                trace.Store(masks.Running, running.Node);
                trace.Store(masks.InIteration, running.Node);
                return running;
            },
            () =>
            {
                body();
                trace.Store(masks.InIteration, trace.Load(masks.Running));
                next?.Invoke();
            });
        (branchMask, loop) = (outerMask, outerLoop);
    }

    public void Leave(bool wholeLoop)
    {
        var masks = loop ?? throw new ShaderException("Break and Continue must be inside Loop, While or For.");
        var staying = !ActiveLanes;
        trace.Store(masks.InIteration, (Read(masks.InIteration) & staying).Node);
        if (wholeLoop)
        {
            trace.Store(masks.Running, (Read(masks.Running) & staying).Node);
        }
    }

    public void Discard(Bool condition) => trace.Store(discarded!, (Discarded | (condition & ActiveLanes)).Node);

    private Bool Read(Variable variable) => new(trace.Load(variable));

    private void InScope(Action body)
    {
        var outer = trace.Scope;
        trace.Scope = new Scope(trace);
        body();
        trace.Scope.IsClosed = true;
        trace.Scope = outer;
    }

    private sealed record LoopMasks(Variable Running, Variable InIteration);
}

using Raster.Assignments;
using Raster.Graph;

namespace Raster;

// Decisions that differ from pixel to pixel. C#'s own if and for run once, while the shader is traced.
public static partial class Hlsl
{
    /// <summary><c>condition ? whenTrue : whenFalse</c>, for each vertex or pixel. Both are computed.</summary>
    public static T Select<T>(Bool condition, T whenTrue, T whenFalse)
        where T : struct, IShaderValue<T> => T.FromNodes(Select(condition.Node, whenTrue.Nodes, whenFalse.Nodes));

    /// <summary>A variable that branches and loops can assign to.</summary>
    public static Var<T> Var<T>(T initial)
        where T : struct, IShaderValue<T> => new(initial);

    /// <summary>A float variable that branches and loops can assign to.</summary>
    public static Var<Float> Var(float initial) => new(initial);

    /// <summary>An integer variable that branches and loops can assign to.</summary>
    public static Var<Int> Var(int initial) => new(initial);

    /// <summary>A boolean variable that branches and loops can assign to.</summary>
    public static Var<Bool> Var(bool initial) => new(initial);

    /// <summary>Runs the body where the condition holds. Results leave it through a <see cref="Raster.Var{T}"/>.</summary>
    public static Branch If(Bool condition, Action body) => new Branch(true).ElseIf(condition, body);

    /// <summary>Repeats the body until it calls <see cref="Break"/>. A vertex or pixel gets 65,536 iterations in all.</summary>
    /// <param name="body">The loop's body.</param>
    /// <param name="next">Runs after each iteration, even one cut short by <see cref="Continue"/>.</param>
    public static void Loop(Action body, Action? next = null)
    {
        ArgumentNullException.ThrowIfNull(body);
        AssignmentCheck.AroundLoop(next is null ? [body] : [body, next], () => Trace.Current.Flow.Repeat(
            CapturedShaderValues.Guard(body),
            next is null ? null : CapturedShaderValues.Guard(next)));
    }

    /// <summary>Repeats the body for as long as the condition holds.</summary>
    public static void While(Func<Bool> condition, Action body)
    {
        ArgumentNullException.ThrowIfNull(condition);
        ArgumentNullException.ThrowIfNull(body);
        var flow = Trace.Current.Flow;
        AssignmentCheck.AroundLoop([condition, body], () => flow.Repeat(() =>
        {
            flow.Branch((!condition()).Node, Break);
            flow.Branch(Node.True, CapturedShaderValues.Guard(body));
        }));
    }

    /// <summary>
    /// Runs the body for each integer from <paramref name="start"/> up to, but not including, <paramref name="end"/>.
    /// </summary>
    public static void For(Int start, Int end, Action<Int> body)
    {
        ArgumentNullException.ThrowIfNull(body);
        var index = Var(start);
        var flow = Trace.Current.Flow;
        AssignmentCheck.AroundLoop([body], () => flow.Repeat(
            () =>
            {
                flow.Branch((index.Value >= end).Node, Break);
                flow.Branch(Node.True, () => CapturedShaderValues.Run(body, () => body(index.Value)));
            },
            () => index.Value += 1));
    }

    /// <summary>Leaves the innermost loop.</summary>
    public static void Break() => Trace.Current.Flow.Leave(wholeLoop: true);

    /// <summary>Skips to the innermost loop's next iteration.</summary>
    public static void Continue() => Trace.Current.Flow.Leave(wholeLoop: false);

    /// <summary>Drops this fragment. It goes on computing, so that its neighbours' derivatives stay right.</summary>
    public static void Discard() => Trace.InFragmentStage("Discard").Flow.Discard(Node.True);

    /// <summary>Drops this fragment if any component is negative.</summary>
    public static void Clip<T>(T x)
        where T : struct, IFloats<T>
    {
        Trace.Active?.Probe?.Name(null, x.Nodes);
        foreach (var component in x.Nodes)
        {
            Trace.InFragmentStage("Clip").Flow.Discard((new Float(component) < 0).Node);
        }
    }

    private static Node[] Select(Node condition, Node[] whenTrue, Node[] whenFalse)
    {
        var results = new Node[whenTrue.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Node.Arithmetic(Op.Select, whenTrue[i].Kind, condition, whenTrue[i], whenFalse[i]);
        }

        return results;
    }
}

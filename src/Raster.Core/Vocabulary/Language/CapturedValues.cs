using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster;

/// <summary>
/// Catches <c>If(c, () => x = 1)</c>. The body runs once, while tracing, so the assignment would apply to every pixel.
/// </summary>
internal static class CapturedValues
{
    public static Action Guard(Action body) => () => Run(body, body);

    public static void Run(Delegate closure, Action body)
    {
        var before = Snapshot(closure);
        body();
        foreach (var ((name, was), (_, now)) in before.Zip(Snapshot(closure)))
        {
            if (!was.AsSpan().SequenceEqual(now))
            {
                throw new ShaderException(
                    $"'{name}' was assigned inside a branch or loop, which would change it for every pixel. " +
                    $"Declare it as 'var {name} = Var(...)' and set {name}.Value.");
            }
        }
    }

    private static List<(string Name, Node[] Nodes)> Snapshot(Delegate closure)
    {
        List<(string, Node[])> values = [];
        Collect(closure.Target, values, []);
        return values;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed field only weakens a diagnostic.")]
    private static void Collect(object? closure, List<(string, Node[])> values, HashSet<object> seen)
    {
        if (closure is null || !closure.GetType().IsDefined(typeof(CompilerGeneratedAttribute)) || !seen.Add(closure))
        {
            return;
        }

        foreach (var field in closure.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public))
        {
            if (field.Name.StartsWith("CS$<>", StringComparison.Ordinal))
            {
                Collect(field.GetValue(closure), values, seen);
            }
            else
            {
                values.Add((field.Name, NodesIn(field.GetValue(closure))));
            }
        }
    }

    private static Node[] NodesIn(object? held) => held switch
    {
        IShaderValue value => value.Nodes,
        ITuple tuple when held is ValueType => [.. Enumerable.Range(0, tuple.Length).SelectMany(i => NodesIn(tuple[i]))],
        Array array when typeof(IShaderValue).IsAssignableFrom(array.GetType().GetElementType()) =>
            [.. array.Cast<object>().SelectMany(NodesIn)],
        _ => [],
    };
}

using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Assignments;

/// <summary>
/// Catches <c>If(c, () => x = 1)</c>, where <c>x</c> is a local of a shader type. Unlike <see cref="AssignmentCheck"/> it reads
/// no code, so it also holds Raster's own shaders, and works under Native AOT where the closure's fields are kept.
/// </summary>
internal static class CapturedShaderValues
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
                throw AssignmentCheck.Error(name);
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
                Collect(Read(field, closure), values, seen);
            }
            else
            {
                values.Add((field.Name, NodesIn(Read(field, closure))));
            }
        }
    }

    private static object? Read(FieldInfo field, object closure)
    {
        try
        {
            return field.GetValue(closure);
        }
        catch (NotSupportedException)
        {
            // Native AOT can keep a field's name without a way to read it.
            return null;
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

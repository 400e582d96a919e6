using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

/// <summary>Questions about what a function does, with all that it calls.</summary>
internal static class Usage
{
    /// <summary>The first place in the user's code that leads to a uniform or a function with one of these names.</summary>
    public static Location? Find(IEnumerable<Function> roots, params string[] names) => Reachable(roots)
        .Where(use => use.Node switch
        {
            Read read => read.Variable.Storage == Storage.Uniform && names.Contains(read.Variable.Name.Text),
            Call call => names.Contains(call.Function.Name.Text),
            _ => false,
        })
        .Select(use => (Location?)(use.Blame with { Macro = null }))
        .FirstOrDefault();

    /// <summary>Whether the function assigns to a field of a struct.</summary>
    public static bool Assigns(Function root, StructType type, Field field)
    {
        return Reachable([root]).Any(use => use.Node switch
        {
            Assign assign => IsField(assign.Target),
            Call call => call.Arguments.Any(argument => IsField(argument.Target)),
            _ => false,
        });

        bool IsField(Expression? target) => target switch
        {
            Pick pick => pick.Source.Type == type ? pick.Components[0] == field.Offset : IsField(pick.Source),
            Element element => IsField(element.Source),
            _ => false,
        };
    }

    private static IEnumerable<(Expression Node, Location Blame)> Reachable(IEnumerable<Function> roots)
    {
        HashSet<Function> seen = [.. roots];
        Stack<(object? Node, Location Blame)> pending = new(seen.Select(root => ((object?)root.Body, root.Name.At)));
        while (pending.TryPop(out var next))
        {
            var blame = next.Node is Expression { At.File.IsBuiltIn: false } own ? own.At : next.Blame;
            if (next.Node is Expression expression)
            {
                yield return (expression, blame);
            }

            object?[] parts = next.Node switch
            {
                Block block => [.. block.Statements],
                Declare declare => [declare.Value],
                Evaluate evaluate => [evaluate.Expression],
                Conditional branch => [branch.Condition, branch.Then, branch.Else],
                Repeat loop => [loop.Condition, loop.Step, loop.Body],
                Pick pick => [pick.Source],
                Element element => [element.Source, element.Index],
                Compose compose => compose.Parts,
                Operation operation => operation.Operands,
                Assign assign => [assign.Target, assign.Value],
                Call call =>
                    [.. call.Arguments.Select(argument => argument.Value), seen.Add(call.Function) ? call.Function.Body : null],
                _ => [],
            };
            for (int i = parts.Length - 1; i >= 0; i--)
            {
                pending.Push((parts[i], blame));
            }
        }
    }
}

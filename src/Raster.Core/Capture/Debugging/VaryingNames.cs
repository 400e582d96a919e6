using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Capture;

/// <summary>Finds what the user called the values that the vertex stage returned.</summary>
internal static class VaryingNames
{
    private const int MaxDepth = 4;

    /// <summary>The vertex-stage values that the fragment stage's closure holds, named after their fields.</summary>
    public static List<(string Name, Node[] Nodes)> InClosure(Delegate fragmentStage)
    {
        List<(string Name, Node[] Nodes)> found = [];
        Collect(fragmentStage.Target, "varying", 0, found);
        var names = TupleNames(fragmentStage, 0);
        return names?.Count == found.Count ? [.. found.Select((value, i) => (names[i] ?? value.Name, value.Nodes))] : found;
    }

    /// <summary>
    /// Sorts scalar varyings into named values. A later name from <see cref="ShaderSource"/> wins over an earlier one.
    /// </summary>
    public static List<(string Name, Node[] Nodes)> Group(
        Node[] varyings, Delegate fragmentStage, List<(string Name, Node[] Nodes)> named)
    {
        HashSet<Node> left = [.. varyings];
        List<(string Name, Node[] Nodes)> groups = [];
        foreach (var value in InClosure(fragmentStage).Concat(Enumerable.Reverse(named)))
        {
            if (left.Overlaps(value.Nodes))
            {
                left.ExceptWith(value.Nodes);
                groups.Add(value);
            }
        }

        groups.AddRange(varyings.Distinct().Where(left.Contains).Chunk(4).Select((nodes, i) => ($"unnamed {i}", nodes)));
        return groups;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed field only loses a name.")]
    private static void Collect(object? holder, string name, int depth, List<(string, Node[])> found)
    {
        if (holder is IShaderValue value)
        {
            found.Add((name, value.Nodes));
            return;
        }

        if (holder is null or Delegate or string || depth > MaxDepth || (holder is not ITuple && IsLibraryType(holder.GetType())))
        {
            return;
        }

        foreach (var field in holder.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        {
            // The compiler calls a property's field <Name>k__BackingField, or <Name>i__Field.
            Collect(field.GetValue(holder), field.Name.TrimStart('<').Split('>')[0], depth + 1, found);
        }
    }

    /// <summary>
    /// A tuple's fields are only Item1, Item2...; their names are on the parameter of the user's fragment delegate.
    /// </summary>
    private static IList<string?>? TupleNames(Delegate stage, int depth) =>
        stage.Method.GetParameters() is [var only] && only.GetCustomAttribute<TupleElementNamesAttribute>() is { } names
            ? names.TransformNames
            : depth < MaxDepth && stage.Target is { } closure
            ? Delegates(closure).Select(inner => TupleNames(inner, depth + 1)).FirstOrDefault(found => found is not null)
            : null;

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed field only loses a name.")]
    private static IEnumerable<Delegate> Delegates(object closure) =>
        closure.GetType().GetFields().SelectMany(field => field.GetValue(closure) switch
        {
            Delegate stage when !field.IsStatic => [stage],
            { } outer when field.Name.StartsWith("CS$<>", StringComparison.Ordinal) => Delegates(outer),
            _ => [],
        });

    private static bool IsLibraryType(Type type) => !type.IsDefined(typeof(CompilerGeneratedAttribute))
        && (type.Assembly == typeof(Shader).Assembly || type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true);
}

using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Assignments;

/// <summary>A field or an element, and what it held before a body ran.</summary>
/// <param name="Holder">The field itself, or the one that holds the collection. Messages name it.</param>
/// <param name="IsElement">Whether it is an element of a collection.</param>
/// <param name="Before">What it held.</param>
/// <param name="Read">Gives what it holds now.</param>
internal sealed record WatchedValue(FieldInfo? Holder, bool IsElement, object? Before, Func<object?> Read)
{
    /// <summary>The compiler calls a property's field &lt;Name&gt;k__BackingField.</summary>
    public string Name => Holder?.Name.TrimStart('<').Split('>')[0] ?? "this";

    public bool HasChanged => Differences(Before, Read()).Any();

    /// <summary>Whether it held null, zero or false.</summary>
    public bool WasUnset => Parts(Before).All(part => part switch
    {
        Node node => node is { IsConstant: true, Immediate: 0 },
        _ => part is null or false or 0 or 0u or 0L or 0f or 0d,
    });

    /// <summary>Whether all that is new in it was computed in the body. Using that after the body is an error already.</summary>
    public bool IsConfinedToBody => Differences(Before, Read()).All(part => part is Node { Scope.IsClosed: true });

    public bool HoldsUniform => Read() is IShaderValue value && value.Nodes.All(node => node.Op == Op.Uniform);

    private static IEnumerable<object?> Differences(object? before, object? after)
    {
        // Most values are unchanged, bit for bit, and need not be taken apart.
        if (RuntimeHelpers.Equals(before, after))
        {
            return [];
        }

        var old = Parts(before).ToList();
        return Parts(after).Where((part, i) => i >= old.Count || !Same(old[i], part));
    }

    /// <summary>Takes a struct apart, down to numbers, nodes and references. Its own Equals may compare less, or throw.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed field is never assigned.")]
    private static IEnumerable<object?> Parts(object? value) => value switch
    {
        IShaderValue shaderValue => shaderValue.Nodes,
        ValueType when !IsScalar(value) => value.GetType()
            .GetFields(ReachableCode.Declared & ~BindingFlags.Static)
            .SelectMany(field => Parts(field.GetValue(value))),
        _ => [value],
    };

    private static bool IsScalar(object value) => value.GetType().IsPrimitive || value is Enum or string or Pointer;

    private static bool Same(object? a, object? b) => (a, b) switch
    {
        (float x, float y) => BitConverter.SingleToInt32Bits(x) == BitConverter.SingleToInt32Bits(y),
        (double x, double y) => BitConverter.DoubleToInt64Bits(x) == BitConverter.DoubleToInt64Bits(y),
        (Node { IsConstant: true } x, Node { IsConstant: true } y) => x.Immediate == y.Immediate,
        _ => ReferenceEquals(a, b) || (a is not null && IsScalar(a) && a.Equals(b)),
    };
}

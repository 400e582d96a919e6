using System.Reflection;

namespace Raster.Assignments;

/// <summary>
/// Finds the values that a body could assign. It follows only the fields that the body's code names, so it does not matter
/// how much else the closure holds, or what other threads do to that.
/// </summary>
internal sealed class ValueFinder
{
    private const int MaxObjects = 4096, MaxElements = 4096, MaxElementsOfOne = 1024;

    private readonly ReachableCode code;
    private readonly List<WatchedValue> found = [];
    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Type> types = [];
    private readonly Queue<(object Value, FieldInfo? Holder)> pending = [];
    private int elementsLeft = MaxElements;

    private ValueFinder(ReachableCode code) => this.code = code;

    public static List<WatchedValue> Find(Delegate[] parts, ReachableCode code)
    {
        foreach (var part in parts)
        {
            code.Add(part.Method);
        }

        // Most bodies assign nothing of C#'s, and then no object need be looked at.
        if (code is { WrittenFields.Count: 0, StoresElements: false, CallsIndirectly: false }
            && parts.All(part => part.HasSingleTarget))
        {
            return [];
        }

        // A delegate or an override met on the way adds code, and that code may name more fields of objects already passed.
        while (true)
        {
            int methods = code.Methods.Count;
            var found = new ValueFinder(code).Walk(parts);
            if (code.Methods.Count == methods)
            {
                return found;
            }
        }
    }

    private List<WatchedValue> Walk(Delegate[] parts)
    {
        foreach (var part in parts)
        {
            Enqueue(part, null);
        }

        var wanted = code.Fields.Where(field => code.WrittenFields.Contains(field) || LeadsOn(field.FieldType));
        foreach (var field in wanted.Where(field => field.IsStatic && CanReadEarly(field, parts)))
        {
            VisitField(field, null);
        }

        while (pending.TryDequeue(out var next))
        {
            Visit(next.Value, next.Holder);
        }

        return found;
    }

    /// <summary>Reading a static field runs its class's static constructor, which must not happen before its time.</summary>
    private static bool CanReadEarly(FieldInfo field, Delegate[] parts) =>
        field.DeclaringType is { ContainsGenericParameters: false } type
        && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA)
        && (type.Attributes.HasFlag(TypeAttributes.BeforeFieldInit)
            || parts.Any(part => part.Method.DeclaringType == type || part.Method.DeclaringType?.DeclaringType == type));

    /// <summary>Whether the code could reach further objects through a value of this type.</summary>
    private bool LeadsOn(Type type) => type.IsValueType
        ? code.CompoundStructs.Contains(Nullable.GetUnderlyingType(type) ?? type)
        : type != typeof(string);

    private void Enqueue(object? value, FieldInfo? holder)
    {
        if (value is not null && LeadsOn(value.GetType()) && seen.Count < MaxObjects && seen.Add(value))
        {
            pending.Enqueue((value, holder));
        }
    }

    private void Visit(object value, FieldInfo? holder)
    {
        if (value is Delegate function)
        {
            foreach (var single in Delegate.EnumerateInvocationList(function))
            {
                code.AddIndirect(single.Method);
                Enqueue(single.Target, holder);
            }

            return;
        }

        if (types.Add(value.GetType()))
        {
            code.AddOverrides(value.GetType());
        }

        foreach (var field in code.Fields)
        {
            if (!field.IsStatic && field.DeclaringType!.IsInstanceOfType(value))
            {
                VisitField(field, value);
            }
        }

        var elements = Elements.Of(value, type => code.StoresElements || LeadsOn(type));
        foreach (var read in elements.Take(Math.Min(elementsLeft, MaxElementsOfOne)))
        {
            elementsLeft--;
            Watch(new WatchedValue(holder, IsElement: true, read(), read), code.StoresElements);
        }
    }

    private void VisitField(FieldInfo field, object? owner)
    {
        // The compiler keeps its cached delegates in fields whose names start so.
        if (field.Name.StartsWith("<>9", StringComparison.Ordinal))
        {
            return;
        }

        try
        {
            // A struct is a copy here. Its changes show in the field or element that holds it.
            bool canChange = owner is not ValueType && code.WrittenFields.Contains(field);
            Watch(new WatchedValue(field, IsElement: false, field.GetValue(owner), () => field.GetValue(owner)), canChange);
        }
        catch (Exception error) when (error is TargetInvocationException or TypeInitializationException)
        {
            // The field's class failed to start. The body will say so itself, if it ever gets there.
        }
    }

    private void Watch(WatchedValue value, bool canChange)
    {
        if (canChange)
        {
            found.Add(value);
        }

        Enqueue(value.Before, value.Holder);
    }
}

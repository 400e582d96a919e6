using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace Raster.Assignments;

/// <summary>Works out whether the value that a body leaves in a field can ever be read: a liveness analysis.</summary>
internal sealed class FieldFlow(FieldInfo field, ReachableCode body)
{
    private readonly Dictionary<MethodBase, Use> known = [];

    /// <summary>What code does with the value that it finds. Overwrites means on every path; Reads, on any.</summary>
    private enum Use { Ignores, Overwrites, Reads }

    /// <summary>Whether running the parts in order may read what the previous run left.</summary>
    public bool IsCarriedOver(Delegate[] parts) =>
        parts.Select(part => UseBy(part.Method)).FirstOrDefault(use => use != Use.Ignores) != Use.Overwrites;

    /// <summary>Whether the body sets the field and then uses it, and all other code sets it before using it too.</summary>
    public bool IsScratch(Delegate[] parts)
    {
        bool isUsed = body.Methods.SelectMany(MethodReader.Read).Any(step => step.Names(field) && !step.Stores);
        return isUsed && !IsCarriedOver(parts) && UsersOfField()?.Any(MaySeeLeftover) == false;
    }

    /// <summary>All the code that can name the field. Null if it is visible beyond its class.</summary>
    private IEnumerable<MethodBase>? UsersOfField()
    {
        // A captured local is a public field of a private class, nested in the class whose method declares it.
        var type = field.DeclaringType!;
        bool isLocal = type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal);
        return isLocal ? MethodsIn(type.DeclaringType!) : field.IsPrivate ? MethodsIn(type) : null;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A trimmed method is never called.")]
    private static IEnumerable<MethodBase> MethodsIn(Type type) =>
    [
        .. type.GetMethods(ReachableCode.Declared),
        .. type.GetConstructors(ReachableCode.Declared),
        .. type.GetNestedTypes(ReachableCode.Declared).SelectMany(MethodsIn),
    ];

    private bool MaySeeLeftover(MethodBase method)
    {
        // The methods that the body calls were followed from the body, after its store.
        if (body.Methods.Any(method.HasSameMetadataDefinitionAs))
        {
            return false;
        }

        // The body may have run before the method began, or during any call that can run a delegate.
        var steps = MethodReader.Read(method);
        return UseBy(method) == Use.Reads
            || steps.Index().Any(step => MayRunBody(step.Item, []) && UseFrom(steps, step.Index + 1) == Use.Reads);
    }

    private static bool MayRunBody(Instruction step, HashSet<int> followed) =>
        step is { IsCall: true, Member: MethodBase callee }
        && (callee.IsVirtual
            || callee.GetParameters().Any(parameter => parameter.ParameterType.IsAssignableTo(typeof(Delegate)))
            || (followed.Add(callee.MetadataToken) && MethodReader.Read(callee).Any(inner => MayRunBody(inner, followed))));

    private Use UseBy(MethodBase method)
    {
        // A call that is still being analysed, or lies too deep, is taken to do nothing.
        const int MaxMethods = 4096;
        if (known.Count < MaxMethods && known.TryAdd(method, Use.Ignores) && MethodReader.Read(method) is [_, ..] steps)
        {
            known[method] = UseFrom(steps, 0);
        }

        return known.GetValueOrDefault(method);
    }

    /// <summary>Follows every path from an instruction as far as its first use of the field.</summary>
    private Use UseFrom(Instruction[] steps, int start)
    {
        var result = Use.Overwrites;
        HashSet<int> visited = [];
        Stack<int> pending = new([start]);
        while (pending.TryPop(out int at))
        {
            if (at >= steps.Length || !visited.Add(at))
            {
                continue;
            }

            var step = steps[at];
            var use = UseBy(step);
            if (use == Use.Reads)
            {
                return use;
            }

            if (use == Use.Ignores)
            {
                result = step.Code == OpCodes.Ret ? Use.Ignores : result;
                Array.ForEach(step.FallsThrough ? [at + 1, .. step.Jumps] : step.Jumps, pending.Push);
            }
        }

        return result;
    }

    private Use UseBy(Instruction step) => step.Member switch
    {
        FieldInfo when step.Names(field) => step.Stores ? Use.Overwrites : Use.Reads,
        MethodBase callee when step.IsCall => UseBy(callee),

        // A delegate that is only made here may never run, so its writes do not count.
        MethodBase target when UseBy(target) == Use.Reads => Use.Reads,
        _ => Use.Ignores,
    };
}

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

    private bool IndirectCallsRead { get; init; }

    /// <summary>Whether running the parts in order may read what the previous run left.</summary>
    public bool IsCarriedOver(Delegate[] parts)
    {
        // If a delegate or an override reads the field, any call of one may be a read.
        var called = body.IndirectMethods.Except(parts.Select(part => part.Method));
        bool isReadIndirectly = called.Any(method => UseBy(method) == Use.Reads);
        var flow = isReadIndirectly ? new FieldFlow(field, body) { IndirectCallsRead = true } : this;
        return parts.Select(part => flow.UseBy(part.Method)).FirstOrDefault(use => use != Use.Ignores) == Use.Reads;
    }

    /// <summary>Whether the body sets the field and then uses it, and all other code sets it before using it too.</summary>
    public bool IsScratch(Delegate[] parts)
    {
        bool isUsed = body.Methods.SelectMany(MethodReader.Read).Any(step => step.Names(field) && !step.Stores);
        return isUsed
            && !IsCarriedOver(parts)
            && UsersOfField()?.ToList() is { } users
            && !users.Exists(method => MaySeeLeftover(method, users));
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

    /// <summary>Whether a method may be run by something other than the calls that name it in its own class.</summary>
    private static bool HasUnseenCallers(MethodBase method, List<MethodBase> users)
    {
        // The compiler's names for lambdas and local functions start so.
        bool isHidden = method.IsPrivate || method.Name.StartsWith('<');
        return method.IsVirtual || !isHidden || users.Select(MethodReader.Read).Any(steps => steps.Index().Any(step =>
            step.Item.Code == OpCodes.Ldftn && step.Item.Names(method) && !IsRunAtOnce(steps, step.Index)));
    }

    /// <summary>Whether a delegate goes straight to <c>If</c> or a loop. Its method's address is followed by its constructor.</summary>
    private static bool IsRunAtOnce(Instruction[] steps, int address) =>
        steps.ElementAtOrDefault(address + 2)?.IsOneOf("st") == false
        && steps.Skip(address + 2).FirstOrDefault(step => step.IsCall && step.Code != OpCodes.Newobj) is { RunsBody: true };

    /// <summary>Whether an address is passed for an <c>out</c> parameter, with nothing but other addresses after it.</summary>
    private static bool IsOutArgument(Instruction[] steps, int address)
    {
        var rest = steps.Skip(address + 1).TakeWhile(step => !step.IsCall).ToList();
        int later = rest.Count(step => step.IsOneOf("ldflda", "ldsflda", "ldloca"));
        int owners = rest.Count(step => step.Code == OpCodes.Ldflda);
        return rest.Count == later + owners
            && steps.ElementAtOrDefault(address + 1 + rest.Count)?.Member is MethodBase callee
            && callee.GetParameters() is var parameters
            && later < parameters.Length
            && parameters[^(later + 1)].IsOut;
    }

    private bool MaySeeLeftover(MethodBase method, List<MethodBase> users)
    {
        // The methods that the body calls were followed from the body, after its store. So will their other callers be, if known.
        if (body.Methods.Any(method.HasSameMetadataDefinitionAs))
        {
            return UseBy(method) == Use.Reads && HasUnseenCallers(method, users);
        }

        // The body may have run before the method began, or during any call that can run a delegate.
        var steps = MethodReader.Read(method);
        return UseBy(method) == Use.Reads
            || steps.Index().Any(step => MayRunBody(step.Item, []) && UseFrom(steps, step.Index + 1) == Use.Reads);
    }

    private static bool MayRunBody(Instruction step, HashSet<int> followed) =>
        step is { IsCall: true, Member: MethodBase callee }
        && (step.CallsIndirectly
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
            var use = step.TakesAddress && step.Names(field) && IsOutArgument(steps, at) ? Use.Overwrites : UseBy(step);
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
        _ when IndirectCallsRead && step.CallsIndirectly => Use.Reads,
        MethodBase callee when step.IsCall => UseBy(callee),

        // A delegate that is only made here may never run, so its writes do not count.
        MethodBase target when UseBy(target) == Use.Reads => Use.Reads,
        _ => Use.Ignores,
    };
}

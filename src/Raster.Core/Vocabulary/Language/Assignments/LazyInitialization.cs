using System.Reflection;

namespace Raster.Assignments;

/// <summary>Recognises a value that is made on first use. It is the same whichever pixel asks first.</summary>
internal static class LazyInitialization
{
    // How far a load may lie before the jump that tests it. A debug build of `x ??= y` on a nullable is the longest.
    private const int TestLength = 8;

    public static bool Explains(WatchedValue value, ReachableCode code)
    {
        if (!value.WasUnset)
        {
            return false;
        }

        // An empty slot of a cache, or a field filled through its address, as LazyInitializer does.
        bool isResource = value.HoldsUniform || value.Read() is not ValueType;
        if (value.IsElement)
        {
            return isResource;
        }

        var guards = code.Methods.SelectMany(method => StoresTo(value.Holder!, method)).ToList();
        return guards.Count == 0 ? isResource : guards.TrueForAll(isGuarded => isGuarded);
    }

    /// <summary>For each store to the field, whether it is guarded.</summary>
    private static IEnumerable<bool> StoresTo(FieldInfo field, MethodBase method)
    {
        var steps = MethodReader.Read(method);
        return Enumerable.Range(0, steps.Length)
            .Where(store => steps[store].Stores && steps[store].Names(field))
            .Select(store => Enumerable.Range(0, store).Any(test => Guards(steps, test, store)));
    }

    /// <summary>Matches <c>x ??= ...</c> and <c>if (!ready) { x = ...; ready = true; }</c>: a test that disarms itself.</summary>
    private static bool Guards(Instruction[] steps, int test, int store)
    {
        if (steps[test] is not { IsTest: true, Jumps: [int target] } || target <= test || IsComparison(steps[test]))
        {
            return false;
        }

        // The guarded code is what the test skips or, where that is only an early return, the rest of the method.
        int end = Returns(steps, target - 1) ? steps.Length : target;
        var tested = steps[Math.Max(0, test - TestLength)..test].LastOrDefault(step => step.Member is FieldInfo);
        return store < end
            && tested is { Member: { } flag, Stores: false }
            && !flag.Name.StartsWith("<>9", StringComparison.Ordinal)
            && steps[test..end].Any(step => step.Stores && step.Names(flag));
    }

    /// <summary>A debug build returns by jumping to the method's last instructions.</summary>
    private static bool Returns(Instruction[] steps, int at) => steps[at] is { FallsThrough: false } exit
        && exit.Jumps.All(target => steps[target..].All(step => step.Member is null));

    private static bool IsComparison(Instruction test) => test.Code.Name![..3] is "blt" or "ble" or "bgt" or "bge";
}

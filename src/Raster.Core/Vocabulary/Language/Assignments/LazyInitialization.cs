using System.Reflection;
using System.Reflection.Emit;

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
        if (value.IsElement && isResource)
        {
            return true;
        }

        var guards = code.Methods.SelectMany(method => GuardsOfStores(value, MethodReader.Read(method))).ToList();
        return guards.Count == 0 ? isResource : guards.TrueForAll(isGuarded => isGuarded);
    }

    /// <summary>For each instruction of a method that may store the value, whether it is guarded.</summary>
    private static IEnumerable<bool> GuardsOfStores(WatchedValue value, Instruction[] steps)
    {
        bool namesHolder = value.Holder is { } holder && steps.Any(step => step.Names(holder));
        return Enumerable.Range(0, namesHolder ? steps.Length : 0)
            .Where(at => value.IsElement
                ? steps[at].MayStoreElement(steps.ElementAtOrDefault(at + 1))
                : steps[at].Stores && steps[at].Names(value.Holder!))
            .Select(store => Enumerable.Range(0, store).Any(test => Guards(steps, test, store)));
    }

    /// <summary>Matches <c>x ??= ...</c> and <c>if (!ready) { x = ...; ready = true; }</c>: a test that disarms itself.</summary>
    private static bool Guards(Instruction[] steps, int test, int store)
    {
        if (steps[test] is not { IsTest: true, Jumps: [int target] } || target <= test)
        {
            return false;
        }

        // The guarded code is what the test skips or, where that is only an early return, the rest of the method.
        int end = Returns(steps, target - 1) ? steps.Length : target;
        var guarded = steps[test..end];
        var condition = steps[Math.Max(0, test - TestLength)..(test + 1)];
        int load = Array.FindLastIndex(condition, step => step.Member is FieldInfo);
        return store < end
            && load >= 0
            && condition[load] is { Member: FieldInfo flag, Stores: false }
            && !flag.Name.StartsWith("<>9", StringComparison.Ordinal)
            && !Compares(condition[load..], flag)
            && Disarms(guarded, flag)
            && !ActsOnPixel(guarded, flag);
    }

    /// <summary>A debug build returns by jumping to the method's last instructions.</summary>
    private static bool Returns(Instruction[] steps, int at) => steps[at] is { FallsThrough: false } exit
        && exit.Jumps.All(target => steps[target..].All(step => step.Member is null));

    /// <summary>Whether a test asks which is greater. For all but floats, <c>cgt.un</c> is how the compiler writes "not zero".</summary>
    private static bool Compares(Instruction[] condition, FieldInfo flag) => condition.Any(step =>
        step.IsOneOf("blt", "ble", "bgt", "bge", "clt", "cgt")
        && (step.Code != OpCodes.Cgt_Un || flag.FieldType == typeof(float) || flag.FieldType == typeof(double)));

    /// <summary>A toggle or a counter is set as well, but twice, or from itself, and so its test may pass again.</summary>
    private static bool Disarms(Instruction[] guarded, FieldInfo flag)
    {
        int store = Array.FindIndex(guarded, step => step.Stores && step.Names(flag));
        return store > 0
            && !guarded[(store + 1)..].Any(step => step.Stores && step.Names(flag))
            && (flag.FieldType == typeof(bool)
                ? guarded[store - 1].IsOneOf("ldc")
                : !guarded[..store].Any(step => step.Names(flag)));
    }

    /// <summary>Code that a plain number guards, and that acts on the pixel, was meant for the first turn of each pixel.</summary>
    private static bool ActsOnPixel(Instruction[] guarded, FieldInfo flag) =>
        flag.FieldType.IsPrimitive && guarded.Any(step => step.IsShaderStatement);
}

using Raster.Graph;

namespace Raster.Assignments;

/// <summary>
/// Catches <c>For(0, 4, _ => a *= 0.5f)</c>, where <c>a</c> is any C# variable, field or element. The body runs once, while
/// tracing, so the assignment would happen once and for every pixel. Start reading here: values are compared before and after
/// the body, and its code is read to learn which values to compare and whether a change can matter.
/// </summary>
internal static class AssignmentCheck
{
    public static void AroundBranch(Delegate body, Action trace) => Around([body], trace, repeats: false);

    /// <summary>The parts are the delegates that make up one iteration, in order.</summary>
    public static void AroundLoop(Delegate[] parts, Action trace) => Around(parts, trace, repeats: true);

    public static ShaderException Error(string name) => new(
        $"'{name}' was assigned inside a branch or loop, which would change it for every pixel. " +
        $"Declare it as 'var {name} = Var(...)' and set {name}.Value, or, if no pixel depends on it, assign it outside.");

    private static void Around(Delegate[] parts, Action trace, bool repeats)
    {
        // The step-through runs the delegates of a shader that has passed already.
        if (Trace.Current.Probe is not null || !MethodReader.IsSupported)
        {
            trace();
            return;
        }

        var code = new ReachableCode();
        var values = ValueFinder.Find(parts, code);
        trace();
        if (values.Find(value => value.HasChanged && !IsHarmless(value, code, parts, repeats)) is { } assigned)
        {
            throw Error(assigned.Name);
        }
    }

    private static bool IsHarmless(WatchedValue value, ReachableCode code, Delegate[] parts, bool repeats)
    {
        if (LazyInitialization.Explains(value, code))
        {
            return true;
        }

        if (value.IsElement)
        {
            return value.IsConfinedToBody && !repeats;
        }

        var flow = new FieldFlow(value.Holder!, code);
        return value.IsConfinedToBody ? !repeats || !flow.IsCarriedOver(parts) : flow.IsScratch(parts);
    }
}

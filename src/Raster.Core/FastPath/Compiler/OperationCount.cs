using Raster.Graph;

namespace Raster.Compiler;

/// <summary>The vector operations in a kernel, for the statistics: those that always count, and those of each alternative.</summary>
internal sealed record OperationCount(int Common, int WhenTrue, int WhenFalse)
{
    public static OperationCount Of(Routine routine)
    {
        var steps = routine.Steps;
        int whenTrue = 0, whenFalse = 0;
        for (int i = 0; i < steps.Count; i++)
        {
            if (steps[i].Payload is Alternative alternative)
            {
                ref int side = ref alternative.Condition ? ref whenTrue : ref whenFalse;
                side += Between(steps, i, Blocks.End(steps, i));
            }
        }

        return new OperationCount(Between(steps, 0, steps.Count) - whenTrue - whenFalse, whenTrue, whenFalse);
    }

    private static int Between(IReadOnlyList<Node> steps, int start, int end)
    {
        int count = 0;
        for (int i = start; i < end; i++)
        {
            count += (IsWork(steps[i]) ? 1 : 0) + ((steps[i].Payload as KernelCall)?.Callee.Operations ?? 0);
        }

        return count;
    }

    /// <summary>The other steps are done once for a whole call, or only name a value or steer the code.</summary>
    private static bool IsWork(Node step) =>
        !Optimizer.IsInvariant(step) && step.Op is not (Op.Copy or Op.Result) && !step.Op.UsesVariable() && !step.Op.IsControlFlow();
}

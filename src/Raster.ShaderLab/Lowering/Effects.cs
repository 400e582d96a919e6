using Raster.ShaderLab.Checking;

namespace Raster.ShaderLab.Lowering;

/// <summary>What a piece of code may do besides giving a value, and about how large it is once its calls are inlined.</summary>
internal sealed class Effects
{
    private const int LoopWeight = 4;

    private int depth;

    public HashSet<Variable> Assigned { get; } = [];

    /// <summary>The flags of the <see cref="Leave"/> statements that skip past the code's end.</summary>
    public HashSet<Variable> Exits { get; } = [];

    /// <summary>Whether it breaks out of, or continues, a loop around it.</summary>
    public bool Jumps { get; private set; }

    public int Weight { get; private set; }

    /// <summary>Analyses code. <paramref name="known"/> keeps the results for functions; a null marks one in progress.</summary>
    public static Effects Of(Statement statement, Dictionary<Function, Effects?> known) => new Effects().Add(statement, known);

    public static Effects Of(Expression? expression, Dictionary<Function, Effects?> known) => new Effects().Add(expression, known);

    public static Variable Root(Expression target)
    {
        while (target is not Read)
        {
            target = target is Pick pick ? pick.Source : ((Element)target).Source;
        }

        return ((Read)target).Variable;
    }

    private void Grow(long weight) => Weight = (int)Math.Min(Weight + weight, int.MaxValue);

    private Effects Add(Statement? statement, Dictionary<Function, Effects?> known)
    {
        switch (statement)
        {
            case Block block:
                Limits.CheckStack(block.At);
                block.Statements.ForEach(inner => Add(inner, known));
                foreach (var declare in block.Statements.OfType<Declare>())
                {
                    Assigned.Remove(declare.Variable);
                    Exits.Remove(declare.Variable);
                }

                break;
            case Declare declare:
                return Add(declare.Value, known);
            case Evaluate evaluate:
                return Add(evaluate.Expression, known);
            case Conditional branch:
                return Add(branch.Condition, known).Add(branch.Then, known).Add(branch.Else, known);
            case Repeat loop:
                var jumps = Jumps;
                var before = Weight;
                Add(loop.Condition, known).Add(loop.Step, known).Add(loop.Body, known).Grow((long)(Weight - before) * LoopWeight);
                Jumps = jumps;
                break;
            case Leave leave:
                Assigned.Add(leave.Flag);
                Exits.Add(leave.Flag);
                break;
            case Jump jump:
                Jumps |= jump.Kind != JumpKind.Discard;
                break;
        }

        return this;
    }

    private Effects Add(Expression? expression, Dictionary<Function, Effects?> known)
    {
        if (expression is null)
        {
            return this;
        }

        Limits.CheckStack(expression.At);
        Grow(expression is Operation ? Math.Max(1, expression.Type.Size) : 0);
        switch (expression)
        {
            case Pick pick:
                return Add(pick.Source, known);
            case Element element:
                return Add(element.Source, known).Add(element.Index, known);
            case Compose compose:
                Array.ForEach(compose.Parts, part => Add(part, known));
                break;
            case Operation operation:
                Array.ForEach(operation.Operands, operand => Add(operand, known));
                break;
            case Assign assign:
                Assigned.Add(Root(assign.Target));
                return Add(assign.Target, known).Add(assign.Value, known);
            case Call call:
                AddCall(call, known);
                break;
        }

        return this;
    }

    private void AddCall(Call call, Dictionary<Function, Effects?> known)
    {
        foreach (var argument in call.Arguments)
        {
            Add(argument.Value, known).Add(argument.Target, known);
            if (argument.Target is not null)
            {
                Assigned.Add(Root(argument.Target));
            }
        }

        if (!known.TryGetValue(call.Function, out var callee))
        {
            known[call.Function] = null;
            callee = known[call.Function] = new Effects().Add(call.Function.Body, known);
        }

        if (callee is null)
        {
            throw call.At.Error($"{call.Function.Name} calls itself, which HLSL does not allow.", "Write it as a loop.");
        }

        if ((depth = Math.Max(depth, callee.depth + 1)) > Limits.CallDepth)
        {
            throw call.At.Error($"Calls are nested more than {Limits.CallDepth} deep.");
        }

        Assigned.UnionWith(callee.Assigned.Where(variable => variable.Storage != Storage.Local));
        Grow(callee.Weight + 16L);
    }
}

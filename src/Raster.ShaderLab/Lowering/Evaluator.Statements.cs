using Raster.ShaderLab.Checking;
using static Raster.Hlsl;

namespace Raster.ShaderLab.Lowering;

// Control flow. What is constant is decided here and now; the rest becomes Core's If and Loop. While a pixel is being
// debugged their bodies run any number of times, so each body starts from values that do not depend on an earlier run.
internal sealed partial class Evaluator
{
    // Unrolling lets array indices fold, but a longer kernel takes longer to compile and falls out of the cache.
    private const int UnrolledWeight = 2000;

    private readonly Dictionary<Statement, Effects> statementEffects = new(ReferenceEqualityComparer.Instance);
    private bool quiet;

    private Effects EffectsOf(Statement statement) => statementEffects.TryGetValue(statement, out var effects)
        ? effects
        : statementEffects[statement] = Effects.Of(statement, functionEffects);

    private Bool Holds(Expression condition) => (Bool)Value(condition)[0];

    private Bool HasLeft(Effects effects) => effects.Exits.Aggregate((Bool)false, (any, flag) => any | (Bool)slots[flag].Value[0]);

    private void Execute(Statement statement)
    {
        Spend(1, statement.At);
        if (statement is not (Block or Leave or Declare { Variable.IsHidden: true, Value: null }))
        {
            Mark(statement.At);
        }

        switch (statement)
        {
            case Block block:
                ExecuteFrom(block, 0);
                break;
            case Declare declare:
                Spend(declare.Variable.Type.Size / 16, declare.At);
                slots[declare.Variable] = new Slot(
                    declare.Value is null ? Scalars.Zeros(declare.Variable.Type) : Value(declare.Value));
                if (declare.Value is not null)
                {
                    Show(declare.Variable, declare.At);
                }

                break;
            case Evaluate evaluate:
                Value(evaluate.Expression);
                break;
            case Conditional branch:
                Fork(
                    Holds(branch.Condition),
                    () => EffectsOf(branch).Assigned,
                    () => Execute(branch.Then),
                    branch.Else is null ? null : () => Execute(branch.Else));
                break;
            case Repeat loop:
                ExecuteLoop(loop);
                break;
            case Leave leave:
                slots[leave.Flag].TryAssign([(Bool)true]);
                break;
            case Jump { Kind: JumpKind.Break }:
                Break();
                break;
            case Jump { Kind: JumpKind.Continue }:
                Continue();
                break;
            default:
                Discard();
                break;
        }
    }

    private void ExecuteFrom(Block block, int first)
    {
        var statements = block.Statements;
        int next = first;
        while (next < statements.Count)
        {
            var statement = statements[next++];
            Execute(statement);
            if (next < statements.Count && statement is not (Declare or Evaluate)
                && HasLeft(EffectsOf(statement)) is { Constant: not false } left)
            {
                int rest = next;
                Fork(
                    !left,
                    () => Effects.Of(block with { Statements = statements[rest..] }, functionEffects).Assigned,
                    () => ExecuteFrom(block, rest),
                    null);
                break;
            }
        }

        foreach (var declare in statements[first..next].OfType<Declare>())
        {
            Release(declare.Variable);
        }
    }

    private void Fork(Bool condition, Func<HashSet<Variable>> assigned, Action then, Action? otherwise)
    {
        if (condition.Constant is { } known)
        {
            (known ? then : otherwise)?.Invoke();
            return;
        }

        Diverge(assigned(), changing =>
        {
            object[][] before = Array.ConvertAll(changing, slot => slot.Value);
            var branch = If(condition, then);
            for (int i = 0; i < changing.Length; i++)
            {
                changing[i].Rewind(before[i]);
            }

            if (otherwise is not null)
            {
                branch.Else(otherwise);
            }
        });
    }

    /// <summary>Runs code whose path differs from pixel to pixel, with the variables that it assigns backed by Vars.</summary>
    private void Diverge(HashSet<Variable> assigned, Action<Slot[]> run)
    {
        Slot[] changing = [.. assigned.Select(SlotOf)];
        var opened = Array.FindAll(changing, slot => slot.Open());
        run(changing);
        Array.ForEach(changing, slot => slot.Reload());
        Array.ForEach(opened, slot => slot.Close());
    }

    private void ExecuteLoop(Repeat loop)
    {
        var body = EffectsOf(loop.Body);
        if (CountIterations(loop, body) is { } count)
        {
            for (; count > 0; count--)
            {
                Execute(loop.Body);
                Advance(loop);
            }

            return;
        }

        long spent = steps;
        Diverge(EffectsOf(loop).Assigned, changing => Loop(
            () =>
            {
                steps = spent;
                Array.ForEach(changing, slot => slot.Reload());
                if (loop.TestsFirst)
                {
                    Test(loop);
                }

                // A branch of its own, so that the step-through does not walk the body after the last test.
                If(true, () =>
                {
                    Execute(loop.Body);
                    If(HasLeft(body), Break);
                });
            },
            () => If(true, () =>
            {
                Array.ForEach(changing, slot => slot.Reload());
                Advance(loop);
                if (!loop.TestsFirst)
                {
                    Test(loop);
                }
            })));
    }

    private void Test(Repeat loop)
    {
        Mark(loop.Condition.At);
        If(!Holds(loop.Condition), Break);
    }

    private void Advance(Repeat loop)
    {
        if (loop.Step is not null)
        {
            Mark(loop.At);
            Value(loop.Step);
        }
    }

    /// <summary>How often a loop runs, if that is constant and it is worth unrolling. Only the loop's header is tried out.</summary>
    private int? CountIterations(Repeat loop, Effects body)
    {
        var counters = Effects.Of(loop.Step, functionEffects).Assigned;
        if (!loop.TestsFirst || body.Jumps || body.Exits.Count > 0 || counters.Count == 0 || counters.Overlaps(body.Assigned)
            || !IsPlain(loop.Condition, body.Assigned, mayAssign: false) || !IsPlain(loop.Step!, body.Assigned, mayAssign: true))
        {
            return null;
        }

        var real = counters.Select(counter => (Counter: counter, Slot: SlotOf(counter))).ToList();
        real.ForEach(saved => slots[saved.Counter] = new Slot(saved.Slot.Value));
        int count = 0, most = Math.Min(Limits.UnrolledIterations, UnrolledWeight / Math.Max(1, body.Weight));
        bool? goesOn;
        for (quiet = true; (goesOn = Holds(loop.Condition).Constant) == true && count < most; count++)
        {
            Value(loop.Step!);
        }

        quiet = false;
        real.ForEach(saved => slots[saved.Counter] = saved.Slot);
        return goesOn == false ? count : null;
    }

    /// <summary>Whether an expression is arithmetic alone, on variables that the loop's body leaves as they are.</summary>
    private static bool IsPlain(Expression expression, HashSet<Variable> changing, bool mayAssign) => expression switch
    {
        Literal or Incoming => true,
        Read read => !changing.Contains(read.Variable),
        Pick pick => IsPlain(pick.Source, changing, mayAssign),
        Compose compose => compose.Parts.All(part => IsPlain(part, changing, mayAssign)),
        Operation operation => operation.Name != "clip" && operation.Operands.All(operand => IsPlain(operand, changing, mayAssign)),
        Assign assign => mayAssign && IsPlain(assign.Target, changing, mayAssign) && IsPlain(assign.Value, changing, mayAssign),
        _ => false,
    };
}

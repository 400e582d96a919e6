using Raster.ShaderLab.Checking;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Lowering;

/// <summary>
/// Lowers a checked program by running it on Core's shader values, which record what is done to them. One instance serves
/// one stage of one trace. This part evaluates expressions.
/// </summary>
internal sealed partial class Evaluator
{
    private readonly IBindings? bindings;
    private readonly Dictionary<Variable, Slot> slots = [];
    private readonly Dictionary<Function, Effects?> functionEffects = [];
    private object[] incoming = [];
    private long steps;

    // The statement of the user's that is being lowered, which also answers for the built-in code that it calls.
    private Location? place;

    private Evaluator(IBindings? bindings) => this.bindings = bindings;

    /// <summary>The value of an integer expression, if it is known before any shader runs.</summary>
    public static int? Constant(Expression expression)
    {
        try
        {
            var evaluator = new Evaluator(null);
            Effects.Of(expression, evaluator.functionEffects);
            return ((Int)evaluator.Value(expression)[0]).Constant;
        }
        catch (ShaderException)
        {
            return null;
        }
    }

    /// <summary>Runs a stage's function. <paramref name="arguments"/> gets the last values of its parameters.</summary>
    public static object[] Run(CheckedProgram program, IBindings bindings, Function function, object[][] arguments)
    {
        var evaluator = new Evaluator(bindings);
        try
        {
            evaluator.EffectsOf(new Evaluate(function.Name.At, new Call(function, function.Name.At, [])));
            foreach (var global in program.Globals.Where(global => global.Storage == Storage.Static))
            {
                Effects.Of(global.Initial, evaluator.functionEffects);
                evaluator.slots[global] = new Slot(
                    global.Initial is null ? Scalars.Zeros(global.Type) : evaluator.Value(global.Initial));
            }

            return evaluator.Invoke(function, arguments, function.Name.At);
        }
        catch (ShaderException e)
        {
            throw (evaluator.place ?? function.Name.At).Error(e.Message);
        }
    }

    private Location Blame(Location at) => at.File.IsBuiltIn ? place ?? at : at;

    private Slot SlotOf(Variable variable)
    {
        if (!slots.TryGetValue(variable, out var slot))
        {
            // Every variable is known by now, except in a constant expression.
            slot = slots[variable] = new Slot(
                variable.Storage == Storage.Uniform && bindings is not null ? bindings.Uniform(variable)
                : variable is { Initial: { } initial } && variable.Modifiers.HasFlag(Parsing.Modifiers.Const) ? Value(initial)
                : throw new ShaderException($"{variable.Name} is used before it has a value."));
        }

        return slot;
    }

    private void Spend(int work, Location at)
    {
        Limits.CheckStack(Blame(at));
        if ((steps += work) > Limits.Steps)
        {
            throw Blame(at).Error($"With its functions inlined, the stage takes more than {Limits.Steps} steps to compile.");
        }
    }

    private object[] Value(Expression expression)
    {
        Spend(1 + expression.Type.Size / 16, expression.At);
        switch (expression)
        {
            case Literal literal:
                return [Scalars.Of(literal.Value)];
            case Read read:
                return SlotOf(read.Variable).Value;
            case Incoming:
                return incoming;
            case Pick pick:
                object[] source = Value(pick.Source);
                return Array.ConvertAll(pick.Components, i => source[i]);
            case Element element:
                return ElementOf(element);
            case Compose compose:
                return Composition(compose);
            case Operation operation:
                return Operations.Apply(operation, Array.ConvertAll(operation.Operands, Value));
            case Assign assign:
                var target = Locate(assign.Target);
                object[] old = target.Read(), value = With(old, assign.Value);
                Store(target, value, assign.At);
                return assign.GivesOldValue ? old : value;
            default:
                return CallFunction((Call)expression);
        }
    }

    private object[] With(object[] value, Expression expression)
    {
        object[] outer = incoming;
        incoming = value;
        object[] result = Value(expression);
        incoming = outer;
        return result;
    }

    private object[] Composition(Compose compose)
    {
        object[] result = new object[compose.Type.Size];
        int next = 0;
        foreach (var part in compose.Parts)
        {
            object[] value = Value(part);
            for (int i = 0; i < value.Length; i++, next++)
            {
                result[next] = Scalars.Convert(value[i], part.Type.Components[i], compose.Type.Components[next]);
            }
        }

        return result;
    }

    private object[] ElementOf(Element element)
    {
        var whole = Place.Whole(null, new Slot(Value(element.Source)));
        var index = (Int)Value(element.Index)[0];
        if (index.Constant is null && element.Source is Read { Variable.Storage: Storage.Uniform } read
            && bindings?.Element(read.Variable, whole.Slot.Value, index) is { } direct)
        {
            return direct;
        }

        return Index(whole, index, element).Read();
    }

    private Place Index(Place whole, Int index, Element element)
    {
        Spend(index.Constant is null ? whole.Choices.Length * element.Source.Type.Size : 0, element.At);
        return whole.Element(index, element.Type.Size);
    }

    private Place Locate(Expression target) => target switch
    {
        Pick pick => Locate(pick.Source).Pick(pick.Components),
        Element element => Index(Locate(element.Source), (Int)Value(element.Index)[0], element),
        _ => Place.Whole(((Read)target).Variable, SlotOf(((Read)target).Variable)),
    };

    private void Store(Place target, object[] value, Location at)
    {
        Spend(target.Slot.Value.Length / 16, at);
        target.Write(value);
        Show(target.Variable!, at);
    }

    private object[] CallFunction(Call call)
    {
        var targets = new Place?[call.Arguments.Length];
        object[][] values = new object[call.Arguments.Length][];
        for (int i = 0; i < values.Length; i++)
        {
            var (value, target, _) = call.Arguments[i];
            targets[i] = target is null ? null : Locate(target);
            values[i] = value is null ? Scalars.Zeros(call.Function.Parameters[i].Type) : With(targets[i]?.Read() ?? incoming, value);
        }

        var caller = place;
        object[] result = Invoke(call.Function, values, call.At);
        if (caller is { } line && place != caller)
        {
            Mark(line);
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (targets[i] is { } target)
            {
                Store(target, With(values[i], call.Arguments[i].Back!), call.At);
            }
        }

        return result;
    }

    private object[] Invoke(Function function, object[][] arguments, Location at)
    {
        if (function.Body is null)
        {
            return function.Name.At.File.IsBuiltIn
                ? (bindings ?? throw new ShaderException("Not a constant.")).Call(function, arguments)
                : throw at.Error($"{function.Name} is declared, but has no body.");
        }

        Mark(function.Name.At);
        for (int i = 0; i < arguments.Length; i++)
        {
            slots[function.Parameters[i]] = new Slot(arguments[i]);
            Show(function.Parameters[i], function.Name.At);
        }

        slots[function.Result] = new Slot(Scalars.Zeros(function.Result.Type));
        Execute(function.Body);
        for (int i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Release(function.Parameters[i]);
        }

        object[] result = Release(function.Result);
        if (!function.Name.At.File.IsBuiltIn && !quiet)
        {
            Show("return", function.Result.Type, result, 0);
        }

        return result;
    }

    private object[] Release(Variable variable) => slots.Remove(variable, out var slot) ? slot.Value : [];

    private void Mark(Location at)
    {
        if (!at.File.IsBuiltIn && !quiet)
        {
            place = at;
            ShaderSource.MarkLine(at.File.Path, at.Line);
        }
    }

    /// <summary>Tells the step-through a variable's new value, field by field.</summary>
    private void Show(Variable variable, Location at)
    {
        if (!variable.IsHidden && !at.File.IsBuiltIn && !quiet)
        {
            Show(variable.Name.Text, variable.Type, slots[variable].Value, 0);
        }
    }

    private static void Show(string name, HlslType type, object[] value, int offset)
    {
        if (type is StructType structure)
        {
            structure.Fields.ForEach(field => Show($"{name}.{field.Name.Text}", field.Type, value, offset + field.Offset));
        }
        else if (type is not ResourceType)
        {
            ShaderSource.Name(name, value.Skip(offset).Take(type.Size).OfType<IShaderValue>());
        }
    }
}

/// <summary>What a program gets from outside: its uniforms, and the built-in functions that are written in C#.</summary>
internal interface IBindings
{
    object[] Uniform(Variable variable);

    /// <summary>
    /// An element of a uniform array, if <paramref name="current"/> is still its value and it can be indexed directly.
    /// </summary>
    object[]? Element(Variable array, object[] current, Int index);

    object[] Call(Function function, object[][] arguments);
}

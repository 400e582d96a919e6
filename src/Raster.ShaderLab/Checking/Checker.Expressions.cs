using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;
using static Raster.ShaderLab.Checking.Conversions;

namespace Raster.ShaderLab.Checking;

internal sealed partial class Checker
{
    private static Literal CheckLiteral(Token token)
    {
        if (token.IsName)
        {
            return Truth(token.Text == "true", token.At);
        }

        if (Literals.Integer(token) is not { } bits)
        {
            return new Literal(NumericType.Float, token.At, Literals.Real(token));
        }

        bool unsigned = bits > int.MaxValue || token.Text.AsSpan().ContainsAny('u', 'U');
        return new Literal(NumericType.Vector(unsigned ? Scalar.UInt : Scalar.Int, 1), token.At, (int)bits);
    }

    private static Compose Composition(HlslType type, Expression[] parts, Location at)
    {
        int given = parts.Sum(part => part.Type.Size);
        if (given != type.Size)
        {
            throw at.Error(
                $"{type} needs {type.Size} number(s), but is given {given}.",
                $"The values are: {string.Join(", ", parts.Take(20).Select(part => part.Type))}.");
        }

        return parts.SelectMany(part => part.Type.Components).Zip(type.Components)
            .All(pair => pair.First == Scalar.Resource == (pair.Second == Scalar.Resource))
            ? new Compose(type, at, parts)
            : throw at.Error(
                $"Textures and numbers cannot stand for one another in {type}.", "Read a texture with tex2D(texture, uv).");
    }

    private static Expression Writable(Expression target)
    {
        for (var part = target; ;)
        {
            switch (part)
            {
                case Read { Variable: var variable } when variable.Modifiers.HasFlag(Modifiers.Const):
                    throw part.At.Error($"{variable.Name} is const, so it cannot be changed.");
                case Read:
                    return target;
                case Pick pick when pick.Components.Distinct().Count() != pick.Components.Length:
                    throw part.At.Error("A swizzle that repeats a component cannot be assigned to.");
                case Pick pick:
                    part = pick.Source;
                    break;
                case Element element:
                    part = element.Source;
                    break;
                default:
                    throw part.At.Error("Only a variable, or a part of one, can be assigned to.");
            }
        }
    }

    private static Assign Update(Token symbol, Expression target, Expression operand, bool givesOldValue = false)
    {
        var value = Intrinsics.Binary(symbol with { Text = symbol.Text[..^1] }, new Incoming(target.Type, target.At), operand);
        return new Assign(symbol.At, Writable(target), Implicit(value, target.Type), givesOldValue);
    }

    private Expression Check(ExpressionSyntax syntax)
    {
        var token = syntax.Token;
        Limits.CheckStack(token.At);
        return syntax switch
        {
            LiteralSyntax => CheckLiteral(token),
            NameSyntax => new Read(Find(token) ?? throw Undeclared(token), token.At),
            UnarySyntax { Token.Text: "++" or "--" } step =>
                Update(token, Check(step.Operand), new Literal(NumericType.Int, token.At, 1), step.IsPostfix),
            UnarySyntax unary => Intrinsics.Unary(token, Check(unary.Operand)),
            BinarySyntax binary => CheckBinary(token, Check(binary.Left), Check(binary.Right)),
            ChoiceSyntax choice => Intrinsics.Choice(token, Check(choice.Condition), Check(choice.WhenTrue), Check(choice.WhenFalse)),
            MemberSyntax member => Members.Select(Check(member.Owner), token),
            IndexSyntax index => CheckIndex(token, Check(index.Owner), Check(index.Index)),
            CallSyntax call => CheckCall(call),
            ConstructorSyntax constructor =>
                CheckConstructor(Resolve(constructor.Type), [.. constructor.Arguments.Select(Check)], token.At),
            CastSyntax cast => Explicit(Check(cast.Operand), Sized(Resolve(cast.Type), cast.Sizes, token, null), token.At),
            _ => throw token.At.Error("Values in braces can only initialise a variable."),
        };
    }

    private static Expression CheckBinary(Token symbol, Expression left, Expression right) => symbol.Text switch
    {
        "," => new Operation(right.Type, symbol.At, ",", [left, right]),
        "=" => new Assign(symbol.At, Writable(left), Implicit(right, left.Type, symbol.At)),
        _ when Operators.IsAssignment(symbol) => Update(symbol, left, right),
        _ => Intrinsics.Binary(symbol, left, right),
    };

    // Cg lets one value fill a vector, and a larger matrix make a smaller one.
    private static Expression CheckConstructor(HlslType type, Expression[] arguments, Location at) =>
        arguments is [var only] && Cost(only.Type, type) is not null ? Explicit(only, type, at) : Composition(type, arguments, at);

    private Expression CheckIndex(Token bracket, Expression owner, Expression index)
    {
        if (owner.Type == ResourceType.Flat)
        {
            return CallOverload(bracket with { Text = "__Texel" }, [owner, index]);
        }

        var element = owner.Type switch
        {
            ArrayType array => array.Element,
            NumericType numeric => NumericType.Vector(numeric.Scalar, numeric.IsMatrix ? numeric.Columns : 1),
            _ => throw bracket.At.Error($"{owner.Type} cannot be indexed."),
        };
        int length = owner.Type.Size / Math.Max(1, element.Size);
        return index is Literal { Value: int known } && (uint)known >= length
            ? throw index.At.Error($"The index {known} is outside {owner.Type}.", $"Its indices run from 0 to {length - 1}.")
            : new Element(element, bracket.At, owner, Implicit(index, NumericType.Int));
    }

    private Expression CheckCall(CallSyntax call)
    {
        Expression[] arguments = [.. call.Arguments.Select(Check)];
        if (call.Owner is null)
        {
            return call.Token.Text == "mul"
                && arguments is [Read { Variable.Name.Text: "unity_MatrixMVP" }, { Type: NumericType { Rows: 1, Size: 4 } }]
                ? CallOverload(call.Token with { Text = "__MulMVP" }, arguments[1..])
                : CallOverload(call.Token, arguments);
        }

        // A texture's methods are built-in functions whose first parameter is the texture.
        var owner = Check(call.Owner);
        var method = call.Token with { Text = "__" + call.Token.Text };
        return owner.Type is ResourceType && builtInFunctions.ContainsKey(method.Text)
            ? CallOverload(method, [owner, .. arguments])
            : throw call.Token.At.Error(
                $"{owner.Type} has no method {call.Token}.",
                Spelling.Suggest(call.Token.Text, ["Sample", "SampleLevel", "SampleBias", "SampleGrad", "Load"]));
    }

    private Expression CallOverload(Token name, Expression[] arguments)
    {
        var overloads = (IsBuiltIn(name) ? builtInFunctions : functions).GetValueOrDefault(name.Text) ?? [];
        var best = (Function?)null;
        var least = int.MaxValue;
        foreach (var candidate in overloads)
        {
            if (CallCost(candidate, arguments) is { } cost && cost < least)
            {
                best = candidate;
                least = cost;
            }
        }

        // A shader's own overload of an intrinsic wins only where it fits as it is.
        if (Intrinsics.Has(name.Text)
            && (best is null || ((least >= 100 || best == current) && Intrinsics.Takes(name.Text, arguments.Length))))
        {
            return Intrinsics.Call(name, arguments);
        }

        if (best is null)
        {
            throw overloads.Count == 0 ? Undeclared(name) : Mismatch(name, arguments, overloads);
        }

        if (IsBuiltIn(best.Name))
        {
            called.Enqueue(best);
        }

        return new Call(
            best,
            name.At,
            [.. best.Parameters.Select(
                (parameter, i) => Pass(i < arguments.Length ? arguments[i] : parameter.Initial!, parameter))]);
    }

    private static Argument Pass(Expression argument, Variable parameter) => parameter.IsOutput
        ? new Argument(
            parameter.IsInput ? Implicit(new Incoming(argument.Type, argument.At), parameter.Type) : null,
            Writable(argument),
            WriteBack(argument, parameter))
        : new Argument(Implicit(argument, parameter.Type));

    private static Expression WriteBack(Expression argument, Variable parameter) =>
        Implicit(new Incoming(parameter.Type, argument.At), argument.Type);

    private static int? CallCost(Function function, Expression[] arguments)
    {
        int? total = arguments.Length <= function.Parameters.Length ? 0 : null;
        for (int i = 0; i < function.Parameters.Length && total is not null; i++)
        {
            var parameter = function.Parameters[i];
            total += i >= arguments.Length ? (parameter.Initial is null ? null : 0)
                : (parameter.IsInput ? Cost(arguments[i].Type, parameter.Type) : 0)
                    + (parameter.IsOutput ? Cost(parameter.Type, arguments[i].Type) : 0);
        }

        return total;
    }

    private static ShaderLabException Mismatch(Token name, Expression[] arguments, List<Function> overloads) => name.At.Error(
        $"'{name.Text.TrimStart('_')}' cannot be called with ({string.Join(", ", arguments.Select(argument => argument.Type))}).",
        $"It is declared as {string.Join(" and ", overloads.Take(3).Select(overload => overload.ToString().TrimStart('_')))}.");

    // Listings copied from web pages lose line breaks, which pushes code into the comment before it.
    private static Location? DeclarationInComment(Token name)
    {
        const int Searched = 20_000;
        int start = Math.Max(0, name.At.Offset - Searched);
        string text = name.At.File.Text[start..name.At.Offset];
        for (int at = text.Length; (at = text.AsSpan(0, at).LastIndexOf(" " + name.Text)) > 0;)
        {
            var before = text.AsSpan(0, at);
            before = before[(before.LastIndexOf('\n') + 1)..].TrimEnd();
            if (before.IndexOf("//") >= 0 && text.AsSpan(at + 1 + name.Text.Length).TrimStart() is ['=' or ';', ..]
                && HlslType.Named(before[(before.LastIndexOfAny(" \t/") + 1)..].ToString()) is not null)
            {
                return new Location(name.At.File, start + at + 1);
            }
        }

        return null;
    }

    private ShaderLabException Undeclared(Token name)
    {
        if (DeclarationInComment(name) is { } comment)
        {
            return comment.Error(
                $"{name}, used on line {name.At.Line}, is declared only inside this comment.",
                "Put the declaration on a line of its own.");
        }

        List<string> known = [];
        for (var level = scope; level is not null; level = level.Outer)
        {
            known.AddRange(level.Variables.Keys);
        }

        string? suggestion = name.Text switch
        {
            _ when functions.ContainsKey(name.Text) || Intrinsics.Has(name.Text) =>
                "It is a function: call it with its arguments in parentheses.",
            _ when name.Text.EndsWith("_ST", StringComparison.Ordinal) || name.Text.EndsWith("_TexelSize", StringComparison.Ordinal) =>
                $"Declare 'float4 {name.Text};' beside the texture.",
            "mix" or "fract" or "mod" or "vec2" or "vec3" or "vec4" or "texture" =>
                "That is GLSL. HLSL has lerp, frac, fmod, float2, float3, float4 and tex2D.",
            _ => BuiltInIncludes.Suggest(name.Text)
                ?? Spelling.Suggest(
                    name.Text,
                    [.. known, .. Intrinsics.Names, .. functions.Keys, .. HlslType.CommonNames, .. BuiltInIncludes.Names]),
        };
        return name.At.Error(
            $"{name} is not declared.",
            suggestion ?? (name.Text[0] == '_'
                ? "A property must also be declared as a variable in the program, above its first use."
                : null));
    }
}

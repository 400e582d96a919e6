using Raster.ShaderLab.Lowering;
using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

/// <summary>One variant of a program, checked: its functions, and its globals in the order of their declaration.</summary>
internal sealed record CheckedProgram(Dictionary<string, List<Function>> Functions, List<Variable> Globals);

/// <summary>Resolves names and types, and turns syntax into the checked tree. This part handles declarations.</summary>
internal sealed partial class Checker(Warnings warnings)
{
    private readonly Dictionary<string, HlslType> types = [];
    private readonly Dictionary<string, List<Function>> functions = [];
    private readonly List<Variable> globals = [];
    private readonly Dictionary<TypeSyntax, StructType> structs = new(ReferenceEqualityComparer.Instance);
    private readonly Scope globalScope = new(null);

    // Built-in code sees only built-in names, whatever a shader redefines.
    private readonly Scope builtInScope = new(null);
    private readonly Dictionary<string, HlslType> builtInTypes = [];
    private readonly Dictionary<string, List<Function>> builtInFunctions = [];

    // The bodies of built-in functions are checked only if something calls them, which keeps start-up short.
    private readonly Queue<Function> called = [];
    private Scope scope = null!;

    /// <summary>Checks all of the user's code, and the built-in functions that it calls or that are entry points.</summary>
    public static CheckedProgram Check(List<StatementSyntax> declarations, Warnings warnings, Func<string, bool> isEntry)
    {
        var checker = new Checker(warnings);
        foreach (var declaration in declarations)
        {
            checker.scope = declaration.Token.At.File.IsBuiltIn ? checker.builtInScope : checker.globalScope;
            if (declaration is FunctionSyntax function)
            {
                checker.DeclareFunction(function, isEntry(function.Token.Text));
            }
            else
            {
                checker.DeclareVariables((DeclarationSyntax)declaration, null);
            }
        }

        while (checker.called.TryDequeue(out var function))
        {
            checker.CheckBody(function);
        }

        return new CheckedProgram(checker.functions, checker.globals);
    }

    private static bool IsBuiltIn(Token name) => name.At.File.IsBuiltIn;

    private static void Register(Dictionary<string, List<Function>> table, Function function)
    {
        var overloads = table.TryGetValue(function.Name.Text, out var known) ? known : table[function.Name.Text] = [];
        if (overloads.Count >= Limits.Overloads)
        {
            throw function.Name.At.Error($"{function.Name} has more than {Limits.Overloads} overloads.");
        }

        overloads.RemoveAll(other => SameParameters(other.Parameters, function.Parameters));
        overloads.Insert(IsBuiltIn(function.Name) ? overloads.Count : overloads.Count(other => !IsBuiltIn(other.Name)), function);
    }

    private static bool SameParameters(Variable[] a, Variable[] b) =>
        a.Length == b.Length && a.Zip(b).All(pair => pair.First.Type.Matches(pair.Second.Type));

    private static ShaderLabException Redefinition(Token name, Token first) =>
        name.At.Error(
            $"{name} is already defined, on line {first.At.Line} of {Path.GetFileName(first.At.File.Path)}.",
            "Remove or rename one of the two.");

    private void DeclareFunction(FunctionSyntax syntax, bool isEntry)
    {
        var name = syntax.Result.Name;
        var parameters = syntax.Parameters.Select(parameter => MakeVariable(parameter, Storage.Local)).ToArray();
        var function = functions.GetValueOrDefault(name.Text)?.Find(
            other => !IsBuiltIn(other.Name) && SameParameters(other.Parameters, parameters));
        if (function is null || IsBuiltIn(name))
        {
            bool isRedefined = function is not null;
            var result = new Variable(name, Resolve(syntax.Result.Type)) { Semantic = syntax.Result.Semantic, IsHidden = true };
            function = new Function(result, parameters);
            if (IsBuiltIn(name))
            {
                Register(builtInFunctions, function);
            }

            if (!isRedefined)
            {
                Register(functions, function);
            }
        }
        else if (syntax.Body is null)
        {
            return;
        }
        else if (function.Syntax is not null)
        {
            // Overloads for half and for fixed are one function here.
            if (parameters.Any(parameter => parameter.Type.Components.Contains(Scalar.Half)))
            {
                return;
            }

            throw Redefinition(name, function.Name);
        }

        function.Parameters = parameters;
        function.Syntax = syntax.Body;
        if (!IsBuiltIn(name))
        {
            CheckBody(function);
        }
        else if (isEntry)
        {
            called.Enqueue(function);
        }
    }

    /// <summary>Declares globals, or locals if there is a block to add them to.</summary>
    private void DeclareVariables(DeclarationSyntax declaration, List<Statement>? block)
    {
        Resolve(declaration.Type);
        foreach (var syntax in declaration.Variables)
        {
            if (declaration.IsTypedef)
            {
                DefineType(syntax.Name, Sized(Resolve(syntax.Type), syntax.Sizes, syntax.Name, null));
                continue;
            }

            bool isStatic = syntax.Modifiers.HasFlag(Modifiers.Static), isConstant = syntax.Modifiers.HasFlag(Modifiers.Const);
            var storage = block is not null ? (isStatic && !isConstant ? Storage.Static : Storage.Local)
                : isStatic || (isConstant && syntax.Initial is not null) ? Storage.Static
                : Storage.Uniform;
            var variable = MakeVariable(syntax, storage);
            if (storage == Storage.Uniform && syntax.Initial is not null)
            {
                warnings.Add(
                    syntax.Name.At,
                    $"Unity ignores the initial value of {syntax.Name}, because it is a uniform.",
                    "Declare it 'static', or make it a property.");
            }

            Introduce(variable);
            if (storage == Storage.Local)
            {
                block!.Add(new Declare(syntax.Name.At, variable, variable.Initial));
            }
            else
            {
                globals.Add(variable);
            }
        }
    }

    private void Introduce(Variable variable, bool mayReplace = false)
    {
        if (!mayReplace && scope.Variables.TryGetValue(variable.Name.Text, out var first) && !scope.Counters.Remove(first))
        {
            throw Redefinition(variable.Name, first.Name);
        }

        scope.Variables[variable.Name.Text] = variable;
    }

    private Variable MakeVariable(VariableSyntax syntax, Storage storage)
    {
        var element = Resolve(syntax.Type);
        if (element == HlslType.Void)
        {
            throw syntax.Name.At.Error($"{syntax.Name} cannot be void.");
        }

        Expression[]? items = syntax.Initial is ListSyntax list ? [.. Flatten(list)] : null;
        var type = Sized(element, syntax.Sizes, syntax.Name, items?.Sum(item => item.Type.Size));
        var initial = items is not null ? Composition(type, items, syntax.Initial!.Token.At)
            : syntax.Initial is not null ? Conversions.Implicit(CheckInitial(syntax, type), type)
            : null;
        return new Variable(syntax.Name, type, storage) { Modifiers = syntax.Modifiers, Semantic = syntax.Semantic, Initial = initial };
    }

    private Expression CheckInitial(VariableSyntax syntax, HlslType type)
    {
        if (type is NumericType { Size: > 1 } && syntax.Initial is BinarySyntax { Token.Text: "," })
        {
            warnings.Add(
                syntax.Name.At, "Values in bare parentheses give only the last of them.", $"Write {type}(...) to make a vector.");
        }

        return Check(syntax.Initial!);
    }

    private IEnumerable<Expression> Flatten(ListSyntax list) =>
        list.Items.SelectMany(item => item is ListSyntax inner ? Flatten(inner) : [Check(item)]);

    private HlslType Sized(HlslType type, List<ExpressionSyntax?> sizes, Token name, int? components)
    {
        for (int i = sizes.Count - 1; i >= 0; i--)
        {
            int length = sizes[i] is { } size
                ? Evaluator.Constant(Conversions.Implicit(Check(size), NumericType.Int))
                    ?? throw size.Token.At.Error(
                        "An array's size must be a constant.", "Use a number, a macro or a 'static const int'.")
                : components / Math.Max(1, type.Size) ?? throw name.At.Error($"The array {name} needs a size, or values in braces.");
            if ((long)length * type.Size is < 1 or > Limits.Components)
            {
                throw name.At.Error($"{name} has {length} elements; an array holds from 1 to {Limits.Components} numbers.");
            }

            type = new ArrayType(type, length);
        }

        return type;
    }

    private HlslType Resolve(TypeSyntax syntax)
    {
        var name = syntax.Name;
        if (syntax.Fields is not null)
        {
            return structs.TryGetValue(syntax, out var known) ? known : structs[syntax] = DefineStruct(name, syntax.Fields);
        }

        if (syntax.Arguments is [var scalar, .. var sizes] && name.Text is "vector" or "matrix")
        {
            return NumericType.Parse(scalar.Text + string.Join('x', sizes.Select(size => size.Text)))
                ?? throw name.At.Error($"This is not a {name.Text} type.", "Write it as vector<float, 3> or matrix<float, 3, 3>.");
        }

        return (IsBuiltIn(name) ? builtInTypes : types).GetValueOrDefault(name.Text) ?? HlslType.Named(name.Text)
            ?? throw name.At.Error($"{name} is not a type.");
    }

    private StructType DefineStruct(Token name, List<VariableSyntax> members)
    {
        List<Field> fields = [];
        HashSet<string> names = [];
        int offset = 0;
        foreach (var member in members)
        {
            if (!names.Add(member.Name.Text))
            {
                throw Redefinition(member.Name, fields.Find(field => field.Name.Text == member.Name.Text)!.Name);
            }

            var type = MakeVariable(member, Storage.Local).Type;
            fields.Add(new Field(member.Name, type, offset, member.Semantic, member.Modifiers));
            if ((offset += type.Size) > Limits.Components || type is { Size: 0, Depth: > 1 })
            {
                throw member.Name.At.Error(
                    $"{member.Name} does not fit in {name}; a struct holds from 1 to {Limits.Components} numbers.");
            }
        }

        var result = new StructType(name.Text, fields);
        DefineType(name, result);
        return result;
    }

    private void DefineType(Token name, HlslType type)
    {
        if (type.Depth > Limits.TypeDepth)
        {
            throw name.At.Error($"Structs and arrays are nested more than {Limits.TypeDepth} deep.");
        }

        if (IsBuiltIn(name))
        {
            builtInTypes[name.Text] = type;
            types.TryAdd(name.Text, type);
        }
        else
        {
            types[name.Text] = type;
        }
    }

    private Variable? Find(Token name)
    {
        for (var level = scope; level is not null; level = level.Outer)
        {
            if (level.Variables.TryGetValue(name.Text, out var variable))
            {
                return variable;
            }
        }

        return builtInScope.Variables.GetValueOrDefault(name.Text);
    }

    private sealed class Scope(Scope? outer)
    {
        public Scope? Outer { get; } = outer;

        public Dictionary<string, Variable> Variables { get; } = [];

        /// <summary>The variables of <c>for</c> loops, which outlive their loop in HLSL but may be declared again.</summary>
        public HashSet<Variable> Counters { get; } = [];
    }
}

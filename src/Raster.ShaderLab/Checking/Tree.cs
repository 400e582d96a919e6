using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

// A checked program: names are resolved, every conversion is spelt out, and HLSL's many forms are reduced to a few.

internal enum Storage { Local, Static, Uniform }

internal sealed class Variable(Token name, HlslType type, Storage storage = Storage.Local)
{
    public Token Name { get; } = name;

    public HlslType Type { get; } = type;

    public Storage Storage { get; } = storage;

    public Modifiers Modifiers { get; init; }

    public Token? Semantic { get; init; }

    /// <summary>A global's or constant's initial value, or a parameter's default.</summary>
    public Expression? Initial { get; init; }

    /// <summary>Whether the checker made it up, so that the step-through does not show it.</summary>
    public bool IsHidden { get; init; }

    public bool IsInput => !IsOutput || Modifiers.HasFlag(Modifiers.In);

    public bool IsOutput => Modifiers.HasFlag(Modifiers.Out);
}

internal sealed class Function(Variable result, Variable[] parameters)
{
    /// <summary>Holds the returned value, and has the function's name, type and semantic.</summary>
    public Variable Result { get; } = result;

    public Variable[] Parameters { get; set; } = parameters;

    public Token Name => Result.Name;

    public BlockSyntax? Syntax { get; set; }

    /// <summary>Null until it is checked, and for a built-in function that is written in C#.</summary>
    public Block? Body { get; set; }

    public override string ToString() =>
        $"{Name.Text}({string.Join(", ", Parameters.Select(p => $"{(p.IsOutput ? p.IsInput ? "inout " : "out " : "")}{p.Type} {p.Name.Text}"))})";
}

internal abstract record Expression(HlslType Type, Location At);

/// <summary>A scalar: a bool, an int (also the bits of a uint) or a float.</summary>
internal sealed record Literal(HlslType Type, Location At, object Value) : Expression(Type, At);

internal sealed record Read(Variable Variable, Location At) : Expression(Variable.Type, At);

/// <summary>Some components of a value: a field, a swizzle, a truncation or a scalar spread over a vector.</summary>
internal sealed record Pick(HlslType Type, Location At, Expression Source, int[] Components) : Expression(Type, At);

/// <summary>An element of an array or vector, or a row of a matrix.</summary>
internal sealed record Element(HlslType Type, Location At, Expression Source, Expression Index) : Expression(Type, At);

/// <summary>The components of all the parts in a row, each converted to what the type has there.</summary>
internal sealed record Compose(HlslType Type, Location At, Expression[] Parts) : Expression(Type, At);

/// <summary>An operator or an intrinsic function.</summary>
internal sealed record Operation(HlslType Type, Location At, string Name, Expression[] Operands) : Expression(Type, At);

/// <summary>Stores a value, in which <see cref="Incoming"/> is what the target held.</summary>
internal sealed record Assign(
    Location At, Expression Target, Expression Value, bool GivesOldValue = false) : Expression(Target.Type, At);

/// <summary>The value on its way through the enclosing <see cref="Assign"/> or <see cref="Argument"/>.</summary>
internal sealed record Incoming(HlslType Type, Location At) : Expression(Type, At);

/// <summary>
/// For an output parameter there is a target, and <paramref name="Back"/> converts the parameter's last value for it.
/// </summary>
internal sealed record Argument(Expression? Value, Expression? Target = null, Expression? Back = null);

internal sealed record Call(Function Function, Location At, Argument[] Arguments) : Expression(Function.Result.Type, At);

internal abstract record Statement(Location At);

internal sealed record Block(Location At, List<Statement> Statements) : Statement(At);

/// <summary>Makes a variable, which lasts to the end of its block. Without a value it is zero.</summary>
internal sealed record Declare(Location At, Variable Variable, Expression? Value) : Statement(At);

internal sealed record Evaluate(Location At, Expression Expression) : Statement(At);

internal sealed record Conditional(Location At, Expression Condition, Statement Then, Statement? Else) : Statement(At);

internal sealed record Repeat(Location At, Expression Condition, Expression? Step, Statement Body, bool TestsFirst) : Statement(At);

/// <summary>Sets a flag, and skips to the end of the block that declares it: a <c>return</c>, or a <c>break</c> in a switch.</summary>
internal sealed record Leave(Location At, Variable Flag) : Statement(At);

internal enum JumpKind { Break, Continue, Discard }

internal sealed record Jump(Location At, JumpKind Kind) : Statement(At);

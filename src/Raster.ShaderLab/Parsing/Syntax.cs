using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Parsing;

// HLSL as written: no name is resolved and no type is known yet.

[Flags]
internal enum Modifiers { None = 0, Const = 1, Static = 2, Uniform = 4, In = 8, Out = 16, Flat = 32 }

/// <summary>A type's name, with what stands in angle brackets after it, or a struct defined on the spot.</summary>
internal sealed record TypeSyntax(Token Name, List<Token>? Arguments = null, List<VariableSyntax>? Fields = null);

/// <summary>A variable, parameter or field. A null size stands for <c>[]</c>.</summary>
internal sealed record VariableSyntax(
    Modifiers Modifiers, TypeSyntax Type, Token Name, List<ExpressionSyntax?> Sizes, Token? Semantic, ExpressionSyntax? Initial);

internal abstract record ExpressionSyntax(Token Token);

internal sealed record LiteralSyntax(Token Token) : ExpressionSyntax(Token);

internal sealed record NameSyntax(Token Token) : ExpressionSyntax(Token);

internal sealed record UnarySyntax(Token Token, ExpressionSyntax Operand, bool IsPostfix = false) : ExpressionSyntax(Token);

/// <summary>An operator between two operands, assignments and the comma among them.</summary>
internal sealed record BinarySyntax(Token Token, ExpressionSyntax Left, ExpressionSyntax Right) : ExpressionSyntax(Token);

internal sealed record ChoiceSyntax(Token Token, ExpressionSyntax Condition, ExpressionSyntax WhenTrue, ExpressionSyntax WhenFalse)
    : ExpressionSyntax(Token);

internal sealed record MemberSyntax(Token Token, ExpressionSyntax Owner) : ExpressionSyntax(Token);

internal sealed record IndexSyntax(Token Token, ExpressionSyntax Owner, ExpressionSyntax Index) : ExpressionSyntax(Token);

/// <summary>A call of a function, or of a texture's method if there is an owner.</summary>
internal sealed record CallSyntax(
    Token Token, List<ExpressionSyntax> Arguments, ExpressionSyntax? Owner = null) : ExpressionSyntax(Token);

internal sealed record ConstructorSyntax(TypeSyntax Type, List<ExpressionSyntax> Arguments) : ExpressionSyntax(Type.Name);

internal sealed record CastSyntax(
    TypeSyntax Type, List<ExpressionSyntax?> Sizes, ExpressionSyntax Operand) : ExpressionSyntax(Type.Name);

/// <summary>An initial value in braces.</summary>
internal sealed record ListSyntax(Token Token, List<ExpressionSyntax> Items) : ExpressionSyntax(Token);

internal abstract record StatementSyntax(Token Token);

internal sealed record BlockSyntax(Token Token, List<StatementSyntax> Statements) : StatementSyntax(Token);

internal sealed record DeclarationSyntax(
    TypeSyntax Type, List<VariableSyntax> Variables, bool IsTypedef = false) : StatementSyntax(Type.Name);

/// <summary>A function, or its prototype if there is no body. <paramref name="Result"/> holds its name, type and semantic.</summary>
internal sealed record FunctionSyntax(
    VariableSyntax Result, List<VariableSyntax> Parameters, BlockSyntax? Body) : StatementSyntax(Result.Name);

internal sealed record EvaluateSyntax(Token Token, ExpressionSyntax Expression) : StatementSyntax(Token);

internal sealed record IfSyntax(
    Token Token, ExpressionSyntax Condition, StatementSyntax Then, StatementSyntax? Else) : StatementSyntax(Token);

/// <summary>A <c>for</c>, <c>while</c> or <c>do</c> loop.</summary>
internal sealed record LoopSyntax(
    Token Token, StatementSyntax? Start, ExpressionSyntax? Condition, ExpressionSyntax? Step, StatementSyntax Body)
    : StatementSyntax(Token);

internal sealed record SwitchSyntax(Token Token, ExpressionSyntax Value, List<CaseSyntax> Cases) : StatementSyntax(Token);

/// <summary>A label, which is <c>default</c> if it has no value, and the statements up to the next.</summary>
internal sealed record CaseSyntax(Token Token, ExpressionSyntax? Value, List<StatementSyntax> Statements);

/// <summary><c>return</c>, <c>break</c>, <c>continue</c> or <c>discard</c>.</summary>
internal sealed record JumpSyntax(Token Token, ExpressionSyntax? Value) : StatementSyntax(Token);

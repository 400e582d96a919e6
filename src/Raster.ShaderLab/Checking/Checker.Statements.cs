using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

internal sealed partial class Checker
{
    private Function? current;
    private Variable? returned, switchLeft;
    private bool inLoop, hasReturn;

    private static Variable Hidden(Token at, HlslType type) => new(at, type) { IsHidden = true };

    private static Literal Truth(bool value, Location at) => new(NumericType.Bool, at, value);

    private void CheckBody(Function function)
    {
        if (function.Syntax is not { } syntax || function.Body is not null)
        {
            return;
        }

        scope = new Scope(IsBuiltIn(function.Name) ? builtInScope : globalScope);
        current = function;
        returned = Hidden(function.Name, NumericType.Bool);
        hasReturn = false;
        foreach (var parameter in function.Parameters)
        {
            Introduce(parameter);
        }

        var body = CheckBlock(syntax.Token, syntax.Statements);
        body.Statements.Insert(0, new Declare(syntax.Token.At, returned, null));
        if (!hasReturn && function.Result.Type != HlslType.Void)
        {
            throw function.Name.At.Error($"{function.Name} must return {function.Result.Type}, but has no 'return'.");
        }

        function.Body = body;
        current = null;
    }

    private Block CheckBlock(Token start, IEnumerable<StatementSyntax> statements)
    {
        var block = new Block(start.At, []);
        scope = new Scope(scope);
        foreach (var statement in statements)
        {
            Add(statement, block.Statements);
        }

        scope = scope.Outer!;
        return block;
    }

    private Block Nested(StatementSyntax syntax) =>
        CheckBlock(syntax.Token, syntax is BlockSyntax block ? block.Statements : [syntax]);

    private void Add(StatementSyntax syntax, List<Statement> block)
    {
        var at = syntax.Token.At;
        Limits.CheckStack(at);
        switch (syntax)
        {
            case DeclarationSyntax declaration:
                DeclareVariables(declaration, block);
                break;
            case EvaluateSyntax evaluate:
                block.Add(new Evaluate(at, Check(evaluate.Expression)));
                break;
            case IfSyntax branch:
                var condition = CheckCondition(branch.Condition);
                var then = Nested(branch.Then);
                block.Add(new Conditional(at, condition, then, branch.Else is null ? null : Nested(branch.Else)));
                break;
            case LoopSyntax loop:
                AddLoop(loop, block);
                break;
            case SwitchSyntax choice:
                block.Add(CheckSwitch(choice));
                break;
            case JumpSyntax jump:
                AddJump(jump, block);
                break;
            default:
                block.Add(Nested(syntax));
                break;
        }
    }

    private Expression CheckCondition(ExpressionSyntax syntax) => Conversions.Implicit(Check(syntax), NumericType.Bool);

    private void AddLoop(LoopSyntax loop, List<Statement> block)
    {
        if (loop.Start is DeclarationSyntax declaration)
        {
            foreach (var counter in declaration.Variables.Select(syntax => MakeVariable(syntax, Storage.Local)))
            {
                Introduce(counter, mayReplace: true);
                scope.Counters.Add(counter);
                block.Add(new Declare(counter.Name.At, counter, counter.Initial));
            }
        }
        else if (loop.Start is not null)
        {
            Add(loop.Start, block);
        }

        var at = loop.Token.At;
        var condition = loop.Condition is null ? Truth(true, at) : CheckCondition(loop.Condition);
        var outer = (inLoop, switchLeft);
        inLoop = true;
        switchLeft = null;
        block.Add(new Repeat(at, condition, loop.Step is null ? null : Check(loop.Step), Nested(loop.Body), loop.Token.Text != "do"));
        (inLoop, switchLeft) = outer;
    }

    // Each label becomes "if (running = running || value == label)", so that control falls through until a break.
    private Block CheckSwitch(SwitchSyntax syntax)
    {
        var keyword = syntax.Token;
        var at = syntax.Token.At;
        var outer = switchLeft;
        var value = new Read(Hidden(keyword, NumericType.Int), at);
        var running = new Read(Hidden(keyword, NumericType.Bool), at);
        var left = Hidden(keyword, NumericType.Bool);
        var block = new Block(at, [new Declare(at, running.Variable, null), new Declare(at, left, null)]);
        block.Statements.Add(new Declare(at, value.Variable, Conversions.Implicit(Check(syntax.Value), value.Type)));

        var matches = syntax.Cases.ConvertAll(label => label.Value is null ? null : Operator("==", value, Check(label.Value)));
        Expression[] tests = [.. matches.OfType<Expression>()];
        var all = new Compose(new ArrayType(NumericType.Bool, tests.Length), at, tests);
        var noMatch = Intrinsics.Unary(keyword with { Text = "!" }, new Operation(NumericType.Bool, at, "any", [all]));
        switchLeft = left;
        scope = new Scope(scope);
        foreach (var (label, match) in syntax.Cases.Zip(matches))
        {
            var reached = new Assign(at, running, Operator("||", running, match ?? noMatch));
            block.Statements.Add(new Conditional(label.Token.At, reached, CheckBlock(label.Token, label.Statements), null));
        }

        switchLeft = outer;
        scope = scope.Outer!;
        return block;

        Expression Operator(string symbol, Expression a, Expression b) =>
            Conversions.Implicit(Intrinsics.Binary(keyword with { Text = symbol }, a, b), NumericType.Bool);
    }

    private void AddJump(JumpSyntax jump, List<Statement> block)
    {
        var keyword = jump.Token.Text;
        var at = jump.Token.At;
        var result = current!.Result;
        if (keyword != "return")
        {
            block.Add(keyword switch
            {
                "discard" => new Jump(at, JumpKind.Discard),
                "break" when switchLeft is not null => new Leave(at, switchLeft),
                _ when inLoop => new Jump(at, keyword == "break" ? JumpKind.Break : JumpKind.Continue),
                _ => throw at.Error($"'{keyword}' must be inside a loop."),
            });
            return;
        }

        if (jump.Value is not null)
        {
            block.Add(new Evaluate(at, new Assign(at, new Read(result, at), Conversions.Implicit(Check(jump.Value), result.Type))));
        }
        else if (result.Type != HlslType.Void)
        {
            throw at.Error($"{current.Name} must return {result.Type}.");
        }

        hasReturn = true;
        block.Add(new Leave(at, returned!));
    }
}

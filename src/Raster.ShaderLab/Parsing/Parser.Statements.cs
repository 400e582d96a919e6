namespace Raster.ShaderLab.Parsing;

internal sealed partial class Parser
{
    // Two names in a row can only be a declaration, even if the first is a misspelt type.
    private bool AtDeclaration => Current.IsName
        && (Current.Text is "struct" or "typedef" || (Peek(1).IsName && (IsType(Current) || !Peek(1).StartsLine))
            || (IsType(Current) && Peek(1).Text == "<"));

    private BlockSyntax Block()
    {
        var block = new BlockSyntax(Expect("{"), []);
        while (Inside(block.Token))
        {
            block.Statements.Add(Statement());
        }

        return block;
    }

    private StatementSyntax Statement()
    {
        Descend();
        SkipAttributes();
        return Ascend(Current.Text switch
        {
            "{" => Block(),
            "if" => new IfSyntax(Next(), Parenthesized(), Statement(), Accept("else") ? Statement() : null),
            "while" => new LoopSyntax(Next(), null, Parenthesized(), null, Statement()),
            "for" => For(),
            "do" => Do(),
            "switch" => Switch(),
            "return" => Terminated(new JumpSyntax(Next(), Current.Text == ";" ? null : Expression())),
            "break" or "continue" or "discard" => Terminated(new JumpSyntax(Next(), null)),
            "else" => throw Current.At.Error("This 'else' has no 'if'.", "Look for a stray ';' or a missing brace above it."),
            _ => Simple(),
        });
    }

    private StatementSyntax Simple() =>
        Accept(";") ? new BlockSyntax(Previous, [])
        : AtDeclaration ? Declaration(allowFunction: false)
        : Terminated(new EvaluateSyntax(Current, Expression()));

    private StatementSyntax Terminated(StatementSyntax statement)
    {
        // Unity's statement macros are often written with no semicolon, so an unknown one looks like this.
        if (Current.Text != ";" && statement is EvaluateSyntax { Expression: CallSyntax or NameSyntax } && statement.Token.IsName
            && statement.Token.Text.Contains('_') && !statement.Token.Text.Any(char.IsLower))
        {
            throw UnknownType(statement.Token);
        }

        Expect(";");
        return statement;
    }

    private ExpressionSyntax Parenthesized()
    {
        Expect("(");
        var inner = Expression();
        Expect(")");
        return inner;
    }

    private LoopSyntax For()
    {
        var keyword = Next();
        Expect("(");
        var start = Simple();
        var condition = Current.Text == ";" ? null : Expression();
        Expect(";");
        var step = Current.Text == ")" ? null : Expression();
        Expect(")");
        return new LoopSyntax(keyword, start, condition, step, Statement());
    }

    private StatementSyntax Do()
    {
        var keyword = Next();
        var body = Statement();
        Expect("while");
        return Terminated(new LoopSyntax(keyword, null, Parenthesized(), null, body));
    }

    private SwitchSyntax Switch()
    {
        var statement = new SwitchSyntax(Next(), Parenthesized(), []);
        for (var open = Expect("{"); Inside(open);)
        {
            if (Accept("case") || Accept("default"))
            {
                statement.Cases.Add(new CaseSyntax(Previous, Previous.Text == "case" ? Binary(1) : null, []));
                Expect(":");
            }
            else
            {
                (statement.Cases.LastOrDefault() ?? throw Unexpected("'case'")).Statements.Add(Statement());
            }
        }

        return statement;
    }
}

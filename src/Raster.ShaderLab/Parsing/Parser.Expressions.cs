using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Parsing;

// Each link of a chain such as a + b + c deepens the tree, so each counts as a level of nesting.
internal sealed partial class Parser
{
    private ExpressionSyntax Expression()
    {
        var left = Assignment();
        int links = 0;
        for (; Current.Text == ","; links++)
        {
            Descend();
            left = new BinarySyntax(Next(), left, Assignment());
        }

        return Ascend(left, links);
    }

    private ExpressionSyntax Assignment()
    {
        Descend();
        var left = Binary(1);
        if (Accept("?"))
        {
            var mark = Previous;
            var whenTrue = Expression();
            Expect(":");
            return Ascend(new ChoiceSyntax(mark, left, whenTrue, Assignment()));
        }

        return Ascend(Operators.IsAssignment(Current) ? new BinarySyntax(Next(), left, Assignment()) : left);
    }

    private ExpressionSyntax Binary(int weakest)
    {
        var left = Unary();
        int links = 0;
        for (; Operators.Precedence(Current) is var precedence && precedence >= weakest; links++)
        {
            Descend();
            left = new BinarySyntax(Next(), left, Binary(precedence + 1));
        }

        return Ascend(left, links);
    }

    private ExpressionSyntax Unary()
    {
        if (Current.Text is "-" or "+" or "!" or "~" or "++" or "--")
        {
            Descend();
            return Ascend(new UnarySyntax(Next(), Unary()));
        }

        if (!AtCast())
        {
            return Postfix(Primary());
        }

        Descend();
        Next();
        ReadModifiers();
        var type = Type();
        var sizes = Sizes();
        Expect(")");
        return Ascend(new CastSyntax(type, sizes, Unary()));
    }

    // A variable may share its name with a struct, so "(name)" is a cast only if an operand follows.
    private bool AtCast() => Current.Text == "(" && (Peek(1).Text is "const" or "unsigned" || (IsType(Peek(1)) && Peek(2).Text switch
    {
        ")" => StartsOperand(Peek(3)),
        "[" => Peek(5).Text == ")" && StartsOperand(Peek(6)),
        "<" => IsType(Peek(3)),
        _ => false,
    }));

    private static bool StartsOperand(Token token) =>
        token.Kind != TokenKind.Symbol || token.Text is "(" or "-" or "+" or "!" or "~" or "++" or "--";

    private ExpressionSyntax Postfix(ExpressionSyntax owner)
    {
        int links = 0;
        for (; Current.Text is "." or "[" or "++" or "--"; links++)
        {
            Descend();
            var symbol = Next();
            if (symbol.Text == ".")
            {
                var member = Expect(TokenKind.Name, "a member's name");
                owner = Current.Text == "(" ? new CallSyntax(member, Arguments(), owner) : new MemberSyntax(member, owner);
            }
            else if (symbol.Text == "[")
            {
                owner = new IndexSyntax(symbol, owner, Expression());
                Expect("]");
            }
            else
            {
                owner = new UnarySyntax(symbol, owner, IsPostfix: true);
            }
        }

        return Ascend(owner, links);
    }

    private ExpressionSyntax Primary()
    {
        if (Current.Kind == TokenKind.Number || Current.Text is "true" or "false")
        {
            return new LiteralSyntax(Next());
        }

        if (Current.Text == "(")
        {
            return Parenthesized();
        }

        if (IsType(Current) && (Peek(1).Text == "(" || (Peek(1).Text == "<" && Current.Text is "vector" or "matrix")))
        {
            return new ConstructorSyntax(Type(), Arguments());
        }

        var name = Expect(TokenKind.Name, "a value");
        return Current.Text == "(" ? new CallSyntax(name, Arguments()) : new NameSyntax(name);
    }

    private List<ExpressionSyntax> Arguments()
    {
        List<ExpressionSyntax> arguments = [];
        Expect("(");
        while (Current.Text != ")" && (arguments.Count == 0 || Accept(",")))
        {
            arguments.Add(Assignment());
        }

        Expect(")");
        return arguments;
    }
}

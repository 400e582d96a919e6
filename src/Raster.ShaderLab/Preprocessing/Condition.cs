using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Preprocessing;

/// <summary>Evaluates the expression of an <c>#if</c> or <c>#elif</c>.</summary>
internal sealed class Condition(List<Token> tokens) : TokenReader(tokens)
{
    public static bool Holds(Token directive, ReadOnlySpan<Token> line, MacroTable macros)
    {
        List<Token> expanded = [];
        macros.Expand(ResolveDefined(line, macros), expanded);

        // A macro may itself expand to "defined(NAME)".
        var end = new Token(TokenKind.End, "the end of the line", (line.IsEmpty ? directive : line[^1]).After);
        var condition = new Condition([.. ResolveDefined([.. expanded], macros), end]);
        return condition.Choice() != 0;
    }

    private static List<Token> ResolveDefined(ReadOnlySpan<Token> line, MacroTable macros)
    {
        List<Token> result = [];
        for (int i = 0; i < line.Length; i++)
        {
            var token = line[i];
            if (token.Text == "defined")
            {
                (var name, int length) = line[(i + 1)..] switch
                {
                    [{ Text: "(" }, var inner, { Text: ")" }, ..] => (inner, 3),
                    [{ IsName: true } bare, ..] => (bare, 1),
                    _ => throw token.At.Error("Expected a macro's name after 'defined'.", "Write defined(NAME)."),
                };
                token = token with { Kind = TokenKind.Number, Text = !name.IsName || macros.IsDefined(name.Text) ? "1" : "0" };
                i += length;
            }

            result.Add(token);
        }

        return result;
    }

    private double Choice()
    {
        Descend();
        double value = Binary(1);
        if (Accept("?"))
        {
            double whenTrue = Choice();
            Expect(":");
            double whenFalse = Choice();
            value = value != 0 ? whenTrue : whenFalse;
        }

        return Ascend(value);
    }

    private double Binary(int weakest)
    {
        double a = Unary();
        while (Operators.Precedence(Current) is var precedence && precedence >= weakest)
        {
            string symbol = Next().Text;
            double b = Binary(precedence + 1);
            a = symbol switch
            {
                "*" => a * b,
                "/" => b == 0 ? 0 : Math.Truncate(a / b),
                "%" => b == 0 ? 0 : a % b,
                "+" => a + b,
                "-" => a - b,
                "<<" => (long)a << (int)b,
                ">>" => (long)a >> (int)b,
                "&" => (long)a & (long)b,
                "^" => (long)a ^ (long)b,
                "|" => (long)a | (long)b,
                _ => Compare(symbol, a, b) ? 1 : 0,
            };
        }

        return a;
    }

    private static bool Compare(string symbol, double a, double b) => symbol switch
    {
        "<" => a < b,
        ">" => a > b,
        "<=" => a <= b,
        ">=" => a >= b,
        "==" => a == b,
        "!=" => a != b,
        "&&" => a != 0 && b != 0,
        _ => a != 0 || b != 0,
    };

    private double Unary()
    {
        Descend();
        if (Accept("("))
        {
            double inner = Choice();
            Expect(")");
            return Ascend(inner);
        }

        return Ascend(
            Accept("!") ? (Unary() == 0 ? 1 : 0)
            : Accept("-") ? -Unary()
            : Accept("+") ? Unary()
            : Accept("~") ? ~(long)Unary()
            : Current.IsName ? (Next().Text == "true" ? 1 : 0)
            : Literals.Integer(Expect(TokenKind.Number, "a number or a macro's name")) ?? (double)Literals.Real(Previous));
    }
}

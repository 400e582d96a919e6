namespace Raster.ShaderLab.Text;

/// <summary>What every parser needs: a position in a list of tokens that ends with an <see cref="TokenKind.End"/>.</summary>
internal abstract class TokenReader(IReadOnlyList<Token> tokens)
{
    private int depth;

    protected int Position { get; set; }

    protected Token Current => tokens[Position];

    protected Token Previous => tokens[Math.Max(0, Position - 1)];

    protected bool AtEnd => Current.Kind == TokenKind.End;

    protected Token Peek(int ahead) => tokens[Math.Min(Position + ahead, tokens.Count - 1)];

    protected Token Next() => AtEnd ? Current : tokens[Position++];

    protected bool Accept(string text)
    {
        bool found = Current.Text == text && !AtEnd;
        Position += found ? 1 : 0;
        return found;
    }

    protected Token Expect(string symbol)
    {
        if (Accept(symbol))
        {
            return Previous;
        }

        // What is missing from the end of a line is reported there, not on the next line.
        throw Current.Kind != TokenKind.Invalid && Position > 0
            && (Current.At.File != Previous.At.File || Current.At.Line > Previous.At.Line)
            ? Previous.After.Error($"Expected '{symbol}' after {Previous}.", $"Add '{symbol}' here.")
            : Unexpected($"'{symbol}'");
    }

    protected Token Expect(TokenKind kind, string what) => Current.Kind == kind ? Next() : throw Unexpected(what);

    /// <summary>Whether a block goes on; takes its closing brace if not.</summary>
    protected bool Inside(Token openingBrace) => AtEnd
        ? throw openingBrace.At.Error($"This '{{' is still open at {Current}.", "A '}' is missing between here and there.")
        : !Accept("}");

    protected ShaderLabException Unexpected(string wanted, string? suggestion = null)
    {
        if (Current.Kind != TokenKind.Invalid)
        {
            return Current.At.Error($"Expected {wanted}, but found {Current}.", suggestion);
        }

        char stray = Current.Text[0];
        char? plain = stray switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(stray - 0xFEE0),
            '\u201C' or '\u201D' => '"',
            '\u3002' => '.',
            '\u2013' or '\u2014' or '\u2212' => '-',
            _ => null,
        };
        return stray == '"'
            ? Current.At.Error("This string is not closed on its line.", "End it with \".")
            : Current.At.Error(
                $"The character {Current} (U+{(int)stray:X4}) has no meaning here.",
                plain is null ? null : $"Type the ASCII '{plain}'.");
    }

    /// <summary>Counts one level of nesting, until <see cref="Ascend"/>.</summary>
    protected void Descend()
    {
        Limits.CheckStack(Current.At);
        if (++depth > Limits.Nesting)
        {
            throw Current.At.Error($"The code is nested more than {Limits.Nesting} levels deep.", "Split it into several statements.");
        }
    }

    protected T Ascend<T>(T result, int levels = 1)
    {
        depth -= levels;
        return result;
    }
}

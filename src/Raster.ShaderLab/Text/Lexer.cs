namespace Raster.ShaderLab.Text;

/// <summary>Splits text into tokens. A stray character is no error until a parser meets it, since <c>#if</c> may skip it.</summary>
internal static class Lexer
{
    private static readonly string[] LongSymbols =
        ["<<=", ">>=", "...", "##", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<", ">>", "<=", ">=", "==", "!=",
            "&&", "||", "::"];

    /// <summary>The file's tokens, the last of which is an <see cref="TokenKind.End"/>.</summary>
    public static Token[] Split(SourceFile file)
    {
        string text = file.Text;
        List<Token> tokens = [];
        bool startsLine = true;
        for (int end = 0; ;)
        {
            int start = SkipBlanks(file, end, ref startsLine);
            if (start == text.Length)
            {
                tokens.Add(new Token(TokenKind.End, "", new Location(file, end)) { StartsLine = true });
                return [.. tokens];
            }

            bool followsSpace = start > end;
            (var kind, end) = Scan(text, start);
            if (end - start > Limits.TokenLength || tokens.Count >= Limits.Tokens)
            {
                throw new Location(file, start).Error(
                    $"A file may have {Limits.Tokens} tokens of up to {Limits.TokenLength} characters each; this one has more.");
            }

            tokens.Add(
                new Token(
                    kind, text[start..end], new Location(file, start))
                { StartsLine = startsLine, FollowsSpace = followsSpace });
            startsLine = false;
        }
    }

    public static (TokenKind Kind, int End) Scan(string text, int start)
    {
        char first = text[start];
        int i = start + 1;
        if (char.IsLetter(first) || first == '_')
        {
            while (char.IsLetterOrDigit(At(text, i)) || At(text, i) == '_')
            {
                i++;
            }

            return (TokenKind.Name, i);
        }

        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(At(text, i))))
        {
            return (TokenKind.Number, EndOfNumber(text, start));
        }

        if (first == '"')
        {
            int length = text.AsSpan(i).IndexOfAny('"', '\n');
            return length >= 0 && text[i + length] == '"' ? (TokenKind.String, i + length + 1) : (TokenKind.Invalid, i);
        }

        if (At(text, i) is '<' or '>' or '=' or '.' or '#' or '+' or '-' or '&' or '|' or ':')
        {
            foreach (string symbol in LongSymbols)
            {
                if (text.AsSpan(start).StartsWith(symbol))
                {
                    return (TokenKind.Symbol, start + symbol.Length);
                }
            }
        }

        return ("{}()[]<>;:,.?+-*/%&|^~!=#".Contains(first) ? TokenKind.Symbol : TokenKind.Invalid, i);
    }

    private static int EndOfNumber(string text, int start)
    {
        bool hex = text[start] == '0' && At(text, start + 1) is 'x' or 'X', hasPoint = false;
        for (int i = start; ; i++)
        {
            char c = At(text, i);
            bool swizzle = At(text, i + 1) is 'x' or 'r';
            if (c == '.' && !hasPoint && !hex && !swizzle)
            {
                hasPoint = true;
            }
            else if (!char.IsAsciiLetterOrDigit(c) && c != '_' && !(c is '+' or '-' && !hex && text[i - 1] is 'e' or 'E'))
            {
                return i;
            }
        }
    }

    private static int SkipBlanks(SourceFile file, int i, ref bool startsLine)
    {
        string text = file.Text;
        while (i < text.Length)
        {
            // Listings pasted from web pages bring no-break and zero-width spaces with them.
            if (char.IsWhiteSpace(text[i]) || text[i] is '\uFEFF' or '\u200B' or '\u001A')
            {
                startsLine |= text[i++] == '\n';
            }
            else if (text[i] == '\\' && text.AsSpan(i + 1).IndexOfAnyExcept(' ', '\t') is >= 0 and var gap
                && text[i + 1 + gap] == '\n')
            {
                i += gap + 2;
            }
            else if (text[i] == '/' && At(text, i + 1) == '/')
            {
                i = text.IndexOf('\n', i) is >= 0 and var end ? end : text.Length;
            }
            else if (text[i] == '/' && At(text, i + 1) == '*')
            {
                i = text.IndexOf("*/", i + 2, StringComparison.Ordinal) is >= 0 and var end
                    ? end + 2
                    : throw new Location(file, i).Error("This comment is never closed.", "End it with */.");
            }
            else
            {
                break;
            }
        }

        return i;
    }

    private static char At(string text, int index) => index < text.Length ? text[index] : '\0';
}

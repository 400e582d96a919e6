using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Raster.Scenes;

/// <summary>Reads the words and numbers of a text model straight from its UTF-8 bytes. A '#' starts a comment.</summary>
internal ref struct TextCursor(ReadOnlySpan<byte> text, string file, int start = 0)
{
    /// <summary>Stands for a line break that a backslash has cancelled: a blank, but still counted in line numbers.</summary>
    public const byte JoinedLine = 0x0B;

    private readonly ReadOnlySpan<byte> text = text;

    public int Position { get; set; } = start;

    /// <summary>Where a number with a decimal comma was first read; 0 if none was.</summary>
    public int FirstComma { get; private set; }

    public readonly bool AtEnd => Position >= text.Length;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
            1e22];

    public static int LineAt(ReadOnlySpan<byte> text, int position)
    {
        var before = text[..Math.Min(position, text.Length)];
        return 1 + before.Count((byte)'\n') + before.Count((byte)'\r') - before.Count("\r\n"u8) + before.Count(JoinedLine);
    }

    public static string Quote(ReadOnlySpan<byte> word) =>
        word.IsEmpty ? "nothing" : $"'{Encoding.UTF8.GetString(word[..Math.Min(word.Length, 40)])}'";

    public static void WarnOfComma(InputFiles files, string file, ReadOnlySpan<byte> text, int position)
    {
        if (position > 0)
        {
            files.Warn(file, "numbers are written with a decimal comma, which was read as a point", LineAt(text, position));
        }
    }

    public readonly InputException Error(string cause) => new(file, cause, LineAt(text, Position));

    /// <summary>Skips blanks, and says whether the line has another word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasWord()
    {
        var bytes = text;
        for (int i = Position; (uint)i < (uint)bytes.Length; i++)
        {
            byte next = bytes[i];
            if (next > ' ' || next == '\n' || next == '\r')
            {
                Position = i;
                return next > ' ' && next != '#';
            }
        }

        Position = bytes.Length;
        return false;
    }

    /// <summary>Skips blanks, comments and line breaks, and says whether the text has another word.</summary>
    public bool FindWord()
    {
        while (!HasWord() && !AtEnd)
        {
            NextLine();
        }

        return !AtEnd;
    }

    public void NextLine()
    {
        int length = Peek(Position) == '\n' ? 0 : text[Position..].IndexOfAny((byte)'\n', (byte)'\r');
        Position = length < 0 ? text.Length : Position + length + 1;
    }

    /// <summary>The next word of the line; empty if there is none.</summary>
    public ReadOnlySpan<byte> Word()
    {
        int from = HasWord() ? Position : -1, to = Position;
        while (from >= 0 && Peek(to) > ' ')
        {
            to++;
        }

        Position = to;
        return from < 0 ? [] : text[from..to];
    }

    /// <summary>
    /// The rest of the line, trimmed. Names may hold '#', as in "Material #25", so only one between blanks is a comment.
    /// </summary>
    public string Rest()
    {
        int length = text[Position..].IndexOfAny((byte)'\n', (byte)'\r');
        string rest = Encoding.UTF8.GetString(length < 0 ? text[Position..] : text.Slice(Position, length));
        rest = rest.Replace('\t', ' ').Replace((char)JoinedLine, ' ') + " ";
        return (rest.IndexOf(" # ", StringComparison.Ordinal) is >= 0 and var comment ? rest[..comment] : rest).Trim();
    }

    /// <summary>Steps over the next byte if it is this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(char expected)
    {
        bool found = Peek(Position) == expected;
        Position += found ? 1 : 0;
        return found;
    }

    /// <summary>Reads a whole number that starts right here, saturating if it is huge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryInteger(out int value)
    {
        int i = Position, sign = Peek(i), first = i += sign is '-' or '+' ? 1 : 0;
        long total = 0;
        for (uint digit; (digit = (uint)(Peek(i) - '0')) <= 9; i++)
        {
            total = Math.Min(total * 10 + digit, int.MaxValue);
        }

        value = (int)(sign == '-' ? -total : total);
        Position = i > first ? i : Position;
        return i > first;
    }

    /// <summary>The next word of the line as a correctly rounded number.</summary>
    public double Number() => TryNumber(out double value) ? value : throw Error($"expected a number, but found {Quote(Word())}");

    public bool TryNumber(out double value)
    {
        if (!HasWord())
        {
            value = 0;
            return false;
        }

        int i = Position, sign = Peek(i), first = i += sign is '-' or '+' ? 1 : 0, decimals = 0;
        long mantissa = 0;
        uint digit;
        for (; (digit = (uint)(Peek(i) - '0')) <= 9; i++)
        {
            mantissa = mantissa * 10 + digit;
        }

        int digits = i - first;
        if (Peek(i) == '.')
        {
            for (i++; (digit = (uint)(Peek(i) - '0')) <= 9; i++, decimals++)
            {
                mantissa = mantissa * 10 + digit;
            }
        }

        // Up to 15 digits, both operands of the division are exact, so its one rounding is the right one.
        if (digits + decimals is 0 or > 15 || Peek(i) > ' ')
        {
            return TryUnusualNumber(out value);
        }

        Position = i;
        value = (sign == '-' ? -(double)mantissa : mantissa) / PowersOfTen[decimals];
        return true;
    }

    private bool TryUnusualNumber(out double value)
    {
        int from = Position;
        var word = Word();
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        // C runtimes spell what is not a number in many ways: nan, -nan(ind), inf, 1.#QNAN, -1.#IND.
        string spelling = Encoding.UTF8.GetString(word[..Math.Min(word.Length, 400)]).ToUpperInvariant();
        if (spelling.TrimStart('-', '+') is "INF" or ['N', 'A', 'N', '(', ..] or ['1', '.', '#', 'I' or 'Q' or 'S', ..])
        {
            value = double.NaN;
            return true;
        }

        int comment = spelling.IndexOf('#', StringComparison.Ordinal);
        spelling = (comment < 0 ? spelling : spelling[..comment]).TrimEnd(',');
        if (double.TryParse(spelling.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            FirstComma = FirstComma == 0 && spelling.Contains(',', StringComparison.Ordinal) ? from : FirstComma;
            Position = comment < 0 ? Position : from + comment;
            return true;
        }

        Position = from;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Peek(int index) => (uint)index < (uint)text.Length ? text[index] : 0;
}

using System.Globalization;
using System.Text;

namespace Raster.Scenes.SceneFiles;

/// <summary>
/// JSON with comments and trailing commas. Unlike System.Text.Json it keeps the line of every value, words its errors for people
/// who type JSON by hand, and costs a one-shot render no assembly to load.
/// </summary>
internal sealed class JsonParser
{
    public const int MaxDepth = 200;

    private readonly string text, source;
    private int at, line = 1, lineStart;

    private JsonParser(string text, string source)
    {
        this.text = text;
        this.source = source;
    }

    private char Next => at < text.Length ? text[at] : '\0';

    private SourcePlace Here => new(source, line, at - lineStart + 1);

    public static JsonValue Parse(string text, string source)
    {
        var parser = new JsonParser(text, source);
        parser.SkipBlanks();
        if (parser.at == text.Length)
        {
            throw parser.Here.Error("the file is empty");
        }

        var root = parser.ReadValue(0);
        parser.SkipBlanks();
        return parser.at == text.Length ? root : throw parser.Unexpected("the end of the file");
    }

    private JsonValue ReadValue(int depth)
    {
        var place = Here;
        return Next switch
        {
            '{' or '[' when depth == MaxDepth => throw place.Error($"brackets are nested more than {MaxDepth} deep"),
            '{' => ReadItems(new JsonValue(JsonKind.Object, place), '}', depth),
            '[' => ReadItems(new JsonValue(JsonKind.List, place), ']', depth),
            '"' => new JsonValue(JsonKind.Text, place) { Text = ReadText() },
            '-' or '+' or '.' or (>= '0' and <= '9') => ReadNumber(),
            _ when Take("true") => new JsonValue(JsonKind.Boolean, place) { Number = 1 },
            _ when Take("false") => new JsonValue(JsonKind.Boolean, place),
            _ when Take("null") => new JsonValue(JsonKind.Null, place),
            _ => throw Unexpected("a value"),
        };
    }

    private JsonValue ReadItems(JsonValue container, char close, int depth)
    {
        at++;
        for (SkipBlanks(); Next != close; SkipBlanks())
        {
            if (at == text.Length)
            {
                throw container.Place.Error($"this '{(close == '}' ? '{' : '[')}' is never closed");
            }

            if (container.Kind == JsonKind.Object)
            {
                ReadMember(container, depth);
            }
            else
            {
                container.Add(null, ReadValue(depth + 1));
            }

            var end = Here;
            SkipBlanks();
            if (Next == ',')
            {
                at++;
            }
            else if (Next != close && at < text.Length)
            {
                throw Next is '"' or '{' or '[' or '-' or (>= '0' and <= '9')
                    ? end.Error("a comma is missing here")
                    : Unexpected($"',' or '{close}'");
            }
        }

        at++;
        return container;
    }

    private void ReadMember(JsonValue container, int depth)
    {
        var place = Here;
        string name = Next == '"' ? ReadText() : throw Unexpected("a name in double quotes");
        if (container[name] is { } earlier)
        {
            throw place.Error($"\"{name}\" is given twice; the first is on line {earlier.Place.Line}");
        }

        SkipBlanks();
        at += Next == ':' ? 1 : throw Unexpected($"':' after \"{name}\"");
        SkipBlanks();
        var value = ReadValue(depth + 1);
        value.NamePlace = place;
        container.Add(name, value);
    }

    private JsonValue ReadNumber()
    {
        var place = Here;
        int start = at;
        while (char.IsAsciiLetterOrDigit(Next) || Next is '.' or '-' or '+')
        {
            at++;
        }

        var word = text.AsSpan(start, at - start);
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? new JsonValue(JsonKind.Number, place) { Number = number }
            : throw place.Error($"'{word[..Math.Min(word.Length, 40)]}' is not a number");
    }

    private string ReadText()
    {
        var place = Here;
        StringBuilder? escaped = null;
        int start = ++at;
        while (Next != '"')
        {
            if (at == text.Length || Next is '\n' or '\r')
            {
                throw place.Error("this text has no closing quote on its line");
            }

            if (Next == '\\')
            {
                (escaped ??= new()).Append(text, start, at - start).Append(ReadEscape());
                start = at;
            }
            else
            {
                at++;
            }
        }

        string tail = text[start..at++];
        return escaped is null ? tail : escaped.Append(tail).ToString();
    }

    private char ReadEscape()
    {
        var place = Here;
        at++;
        int known = "\"\\/bfnrt".IndexOf(Next, StringComparison.Ordinal);
        if (known >= 0)
        {
            at++;
            return "\"\\/\b\f\n\r\t"[known];
        }

        if (Next == 'u' && at + 5 <= text.Length
            && ushort.TryParse(text.AsSpan(at + 1, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort unit))
        {
            at += 5;
            return (char)unit;
        }

        throw place.Error("a backslash starts an escape in JSON; in a path, write / or \\\\ instead");
    }

    private bool Take(string word)
    {
        bool found = string.CompareOrdinal(text, at, word, 0, word.Length) == 0;
        at += found ? word.Length : 0;
        return found;
    }

    private void SkipBlanks()
    {
        while (at < text.Length)
        {
            // Text pasted from a web page or a chat brings no-break and zero-width spaces with it.
            if (char.IsWhiteSpace(Next) || Next is '\uFEFF' or '\u200B')
            {
                Advance();
            }
            else if (Next != '/')
            {
                return;
            }
            else if (!SkipComment())
            {
                throw Unexpected("// or /* to start a comment");
            }
        }
    }

    private bool SkipComment()
    {
        var place = Here;
        if (Take("//"))
        {
            while (at < text.Length && Next is not ('\n' or '\r'))
            {
                at++;
            }

            return true;
        }

        if (!Take("/*"))
        {
            return false;
        }

        while (!Take("*/"))
        {
            if (at == text.Length)
            {
                throw place.Error("this comment is never closed");
            }

            Advance();
        }

        return true;
    }

    private void Advance()
    {
        char passed = text[at++];
        if (passed == '\n' || (passed == '\r' && Next != '\n'))
        {
            line++;
            lineStart = at;
        }
    }

    private InputException Unexpected(string expected)
    {
        if (at == text.Length)
        {
            return Here.Error($"expected {expected}, but the file ends");
        }

        int end = at + 1;
        while (char.IsLetter(Next) && end < text.Length && end < at + 40 && char.IsLetterOrDigit(text[end]))
        {
            end++;
        }

        string found = text[at..end];
        string hint = Next switch
        {
            '\'' or '\u201C' or '\u201D' or '\u2018' or '\u2019' => "; JSON needs straight double quotes (\")",
            >= '\uFF01' and <= '\uFF5E' => $"; that is a full-width character, and JSON needs '{(char)(Next - 0xFEE0)}'",
            '#' => "; comments start with //",
            _ when found is "True" or "False" => $"; write {found.ToLowerInvariant()}",
            _ when char.IsLetter(Next) => $"; write \"{found}\" in double quotes",
            _ => "",
        };
        return Here.Error(char.IsControl(Next) || char.IsSurrogate(Next)
            ? $"expected {expected}, but found the character U+{(int)Next:X4}"
            : $"expected {expected}, but found '{found}'{hint}");
    }
}

using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Preprocessing;

/// <summary>Carries out directives and expands macros, for one variant of one program.</summary>
/// <param name="include">Finds the file that an <c>#include</c> names.</param>
/// <param name="warnings">Gets the warnings.</param>
internal sealed class Preprocessor(Func<string, Location, SourceFile> include, Warnings warnings)
{
    private static readonly string[] Directives =
        ["define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif", "pragma", "error", "warning", "line"];

    private readonly List<Token> pending = [], output = [];
    private readonly HashSet<SourceFile> includedOnce = [];
    private Location? lastInclude;

    public MacroTable Macros { get; } = new();

    /// <summary>The user's <c>#include</c> that brought in each built-in file.</summary>
    public Dictionary<string, Location> BuiltInSites { get; } = [];

    /// <summary>The tokens of a directive's line after its '#'.</summary>
    public static ReadOnlySpan<Token> DirectiveAt(ReadOnlySpan<Token> tokens, int hash)
    {
        int end = hash + 1;
        while (end < tokens.Length && !tokens[end].StartsLine)
        {
            end++;
        }

        return tokens[(hash + 1)..end];
    }

    public static string TextOf(ReadOnlySpan<Token> tokens) =>
        string.Concat(tokens.ToArray().Select(token => (token.FollowsSpace ? " " : "") + token.Text)).Trim();

    /// <summary>Reads more of the program.</summary>
    public void Read(ReadOnlySpan<Token> tokens, int depth = 0)
    {
        Stack<Group> groups = [];
        for (int i = 0; i < tokens.Length && tokens[i].Kind != TokenKind.End; i++)
        {
            bool active = groups.Count == 0 || groups.Peek().IsActive;
            Macros.Spend(1, tokens[i].At);
            if (tokens[i].StartsDirective)
            {
                var line = DirectiveAt(tokens, i);
                i += line.Length;
                if (!line.IsEmpty && !Conditional(line[0], line[1..], groups, active) && active)
                {
                    Macros.Spend(line.Length, line[0].At);
                    Directive(line[0], line[1..], depth);
                }
            }
            else if (active)
            {
                pending.Add(tokens[i]);
            }
        }

        if (groups.TryPeek(out var open))
        {
            throw open.Start.At.Error($"This #{open.Start.Text} is never closed.", "Add #endif.");
        }
    }

    /// <summary>Reads a whole file. Raster's own are read once, so they need no guards.</summary>
    public void Include(SourceFile file, int depth = 0)
    {
        if (file.IsBuiltIn ? includedOnce.Add(file) : !includedOnce.Contains(file))
        {
            Read(file.Tokens, depth + 1);
        }
    }

    /// <summary>All that was read, ready for the parser.</summary>
    public List<Token> Finish(Token end)
    {
        Flush();
        output.Add(end with { Kind = TokenKind.End });
        return output;
    }

    private static Token NameAfter(Token directive, ReadOnlySpan<Token> rest) => rest is [{ IsName: true } name, ..]
        ? name
        : throw directive.After.Error($"Expected a macro's name after #{directive.Text}.");

    private bool Conditional(Token directive, ReadOnlySpan<Token> rest, Stack<Group> groups, bool active)
    {
        switch (directive.Text)
        {
            case "if" or "ifdef" or "ifndef":
                bool holds = active && (directive.Text == "if"
                    ? Condition.Holds(directive, rest, Macros)
                    : Macros.IsDefined(NameAfter(directive, rest).Text) == (directive.Text == "ifdef"));
                groups.Push(new Group(directive, holds, IsDecided: holds || !active, HasElse: false));
                return true;
            case "elif" or "else" or "endif":
                if (!groups.TryPop(out var group) || (group.HasElse && directive.Text != "endif"))
                {
                    throw directive.At.Error(
                        group is null ? $"This #{directive.Text} has no #if." : $"This #{directive.Text} follows an #else.");
                }

                if (directive.Text != "endif")
                {
                    bool taken = !group.IsDecided && (directive.Text == "else" || Condition.Holds(directive, rest, Macros));
                    groups.Push(new Group(group.Start, taken, group.IsDecided || taken, directive.Text == "else"));
                }

                return true;
            default:
                return false;
        }
    }

    private void Directive(Token directive, ReadOnlySpan<Token> rest, int depth)
    {
        switch (directive.Text)
        {
            case "define":
                Flush();
                Macros.Define(NameAfter(directive, rest), rest[1..]);
                break;
            case "undef":
                Flush();
                Macros.Undefine(NameAfter(directive, rest).Text);
                break;
            case "include" or "include_with_pragmas":
                Include(directive, rest, depth);
                break;
            case "pragma" when rest is [{ Text: "once" }, ..]:
                includedOnce.Add(directive.At.File);
                break;
            case "pragma" or "line":
                break;
            case "error":
                throw directive.At.Error($"#error {TextOf(rest)}");
            case "warning":
                warnings.Add(directive.At, $"#warning {TextOf(rest)}");
                break;
            default:
                throw directive.At.Error($"#{directive.Text} is not a directive.", Spelling.Suggest(directive.Text, Directives));
        }
    }

    private void Include(Token directive, ReadOnlySpan<Token> rest, int depth)
    {
        if (rest is [{ IsName: true }, ..])
        {
            List<Token> expanded = [];
            Macros.Expand([.. rest], expanded);
            rest = expanded.ToArray();
        }

        string name = rest switch
        {
            [{ Kind: TokenKind.String } quoted, ..] => quoted.Unquoted,
            [{ Text: "<" }, .. var inner, { Text: ">" }] => TextOf(inner),
            _ => throw directive.After.Error("Expected a file's name in straight quotes.", "For example: #include \"UnityCG.cginc\""),
        };
        if (depth >= Limits.IncludeDepth)
        {
            throw rest[0].At.Error(
                $"Includes are nested more than {Limits.IncludeDepth} deep.",
                "A file that includes itself needs an #ifndef guard.");
        }

        var file = include(name, rest[0].At);
        lastInclude = rest[0].At.File.IsBuiltIn ? lastInclude : rest[0].At;
        if (file.IsBuiltIn && lastInclude is { } site)
        {
            BuiltInSites.TryAdd(file.Path, site);
        }

        Include(file, depth);
    }

    // Text waits until the macros change, so that an #if may stand among a macro's arguments.
    private void Flush()
    {
        if (pending.Count > 0)
        {
            Macros.Expand(pending, output);
            pending.Clear();
        }
    }

    private sealed record Group(Token Start, bool IsActive, bool IsDecided, bool HasElse);
}

using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Preprocessing;

/// <summary>The macros that are defined, and their expansion by C's rules.</summary>
internal sealed class MacroTable
{
    private const string Rest = "__VA_ARGS__";

    private readonly Dictionary<string, Macro> macros = [];

    // Built-in code expands only these, so that a shader's "#define t _Time.y" cannot rename its variables.
    private readonly Dictionary<string, Macro> builtInMacros = [];
    private int spent;

    public bool IsDefined(string name) => macros.ContainsKey(name);

    public void Undefine(string name) => macros.Remove(name);

    public void Define(string name, Location at) => macros[name] = new Macro(null, [new Token(TokenKind.Number, "1", at)]);

    /// <summary>Defines a macro from the tokens after its name on a <c>#define</c> line.</summary>
    public void Define(Token name, ReadOnlySpan<Token> rest)
    {
        List<string>? parameters = null;
        if (rest is [{ Text: "(", FollowsSpace: false }, ..])
        {
            parameters = [];
            int i = 1;
            for (; i < rest.Length && rest[i].Text != ")"; i++)
            {
                if (i % 2 == 0 ? rest[i].Text != "," : !rest[i].IsName && rest[i].Text != "...")
                {
                    throw rest[i].At.Error($"Expected {(i % 2 == 0 ? "',' or ')'" : "a parameter's name")}, but found {rest[i]}.");
                }

                if (i % 2 == 1)
                {
                    parameters.Add(rest[i].IsName ? rest[i].Text : Rest);
                }
            }

            rest = i < rest.Length ? rest[(i + 1)..] : throw rest[^1].After.Error("Expected ')' after the macro's parameters.");
        }

        macros[name.Text] = new Macro(parameters, rest.ToArray());
        if (name.At.File.IsBuiltIn)
        {
            builtInMacros[name.Text] = macros[name.Text];
        }
    }

    /// <summary>Counts tokens against the limit for one program.</summary>
    public void Spend(int tokens, Location at)
    {
        if ((spent += tokens) > Limits.Tokens)
        {
            throw at.Error($"With its includes and macros, the program has more than {Limits.Tokens} tokens.");
        }
    }

    public void Expand(List<Token> input, List<Token> output, int depth = 0)
    {
        // The next token is last, so that an expansion can be put back to be read again.
        List<Token> pending = [.. input];
        pending.Reverse();
        while (pending.Count > 0)
        {
            var token = Pop(pending);
            var visible = token.At.File.IsBuiltIn ? builtInMacros : macros;
            if (!token.IsName || !visible.TryGetValue(token.Text, out var macro) || token.Origin?.Contains(token.Text) == true
                || (macro.Parameters is not null && (pending.Count == 0 || pending[^1].Text != "(")))
            {
                output.Add(token.Text == "__LINE__" ? token with { Kind = TokenKind.Number, Text = $"{token.At.Line}" } : token);
                continue;
            }

            Limits.CheckStack(token.At);
            if (depth + (token.Origin?.Depth ?? 0) >= Limits.MacroDepth)
            {
                throw token.At.Error($"Macros are nested more than {Limits.MacroDepth} deep.");
            }

            var expansion = Substitute(
                token, macro, macro.Parameters is null ? [] : ReadArguments(token, macro.Parameters, pending), depth);
            expansion.Reverse();
            pending.AddRange(expansion);
        }
    }

    private static Token Pop(List<Token> stack)
    {
        var top = stack[^1];
        stack.RemoveAt(stack.Count - 1);
        return top;
    }

    private List<List<Token>> ReadArguments(Token call, List<string> parameters, List<Token> pending)
    {
        bool variadic = parameters is [.., Rest];
        List<List<Token>> arguments = [[]];
        Pop(pending);
        for (int open = 0; ;)
        {
            Spend(1, call.At);
            var token = pending.Count > 0
                ? Pop(pending)
                : throw call.At.Error($"The arguments of the macro {call} are never closed.", "Add ')'.");
            open += token.Text == "(" ? 1 : token.Text == ")" ? -1 : 0;
            if (open < 0)
            {
                break;
            }

            if (token.Text == "," && open == 0 && !(variadic && arguments.Count == parameters.Count))
            {
                arguments.Add([]);
            }
            else
            {
                arguments[^1].Add(token);
            }
        }

        if (variadic && arguments.Count == parameters.Count - 1)
        {
            arguments.Add([]);
        }

        return arguments.Count == parameters.Count || (parameters.Count == 0 && arguments is [[]])
            ? arguments
            : throw call.At.Error(
                $"The macro {call} takes {parameters.Count} argument(s), but is given {arguments.Count}.",
                $"It is defined as {call.Text}({string.Join(", ", parameters)}).");
    }

    private List<Token> Substitute(Token call, Macro macro, List<List<Token>> arguments, int depth)
    {
        var origin = new MacroChain(call.Text, call.Origin);
        var at = call.At with { Macro = call.At.Macro ?? call.Text };
        List<Token> result = [];
        bool pasting = false, leftIsEmpty = true;
        for (int i = 0; i < macro.Body.Length; i++)
        {
            var token = macro.Body[i];
            if (token.Text == "##")
            {
                pasting = true;
                continue;
            }

            List<Token> piece = [];
            if (token.Text == "#" && macro.ParameterAt(i + 1) is >= 0 and var quoted)
            {
                var words = arguments[quoted].Select((word, n) => (n > 0 && word.FollowsSpace ? " " : "") + word.Text);
                piece.Add(Bounded(new Token(TokenKind.String, $"\"{string.Concat(words)}\"", at)));
                i++;
            }
            else if (macro.ParameterAt(i) is not (>= 0 and var index))
            {
                piece.Add(token with { At = at, Origin = origin, StartsLine = false });
            }
            else
            {
                var argument = arguments[index];
                if (!pasting && !(i + 1 < macro.Body.Length && macro.Body[i + 1].Text == "##"))
                {
                    Expand(arguments[index], argument = [], depth + 1);
                }

                // A name that is already barred from expanding stays so.
                piece.AddRange(
                    argument.Select(word => word.Origin?.Contains(word.Text) == true ? word : word with { Origin = origin }));
            }

            Spend(piece.Count + 1, call.At);
            if (pasting && !leftIsEmpty && piece.Count > 0 && Paste(result[^1], piece[0], at, origin) is { } joined)
            {
                result.RemoveAt(result.Count - 1);
                piece[0] = joined;
            }

            result.AddRange(piece);
            leftIsEmpty = piece.Count == 0 && (leftIsEmpty || !pasting);
            pasting = false;
        }

        return result;
    }

    // Shaders write "a.##b", which makes no single token; Unity's compilers leave the two side by side.
    private static Token? Paste(Token left, Token right, Location at, MacroChain origin)
    {
        string text = left.Text + right.Text;
        var (kind, end) = Lexer.Scan(text, 0);
        return end == text.Length ? Bounded(new Token(kind, text, at) { Origin = origin, FollowsSpace = left.FollowsSpace }) : null;
    }

    private static Token Bounded(Token token) => token.Text.Length <= Limits.TokenLength
        ? token
        : throw token.At.Error($"A token of more than {Limits.TokenLength} characters is made.");

    private sealed record Macro(List<string>? Parameters, Token[] Body)
    {
        public int ParameterAt(int index) =>
            index < Body.Length && Body[index].IsName ? Parameters?.IndexOf(Body[index].Text) ?? -1 : -1;
    }
}

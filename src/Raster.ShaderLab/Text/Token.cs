namespace Raster.ShaderLab.Text;

internal enum TokenKind { Name, Number, String, Symbol, Invalid, End }

/// <summary>A word, number, string or symbol of ShaderLab or HLSL. A string's text includes its quotes.</summary>
internal sealed record Token(TokenKind Kind, string Text, Location At)
{
    public bool StartsLine { get; init; }

    public bool FollowsSpace { get; init; }

    /// <summary>The macros whose expansion made this token, and which it therefore cannot call again.</summary>
    public MacroChain? Origin { get; init; }

    public bool IsName => Kind == TokenKind.Name;

    public bool StartsDirective => StartsLine && Text == "#";

    public string Unquoted => Kind == TokenKind.String ? Text[1..^1] : Text;

    /// <summary>The place just after the token, where something missing belongs.</summary>
    public Location After => At.Macro is null ? At with { Offset = Math.Min(At.Offset + Text.Length, At.File.Text.Length) } : At;

    /// <summary>Compares in any letter case, as ShaderLab does.</summary>
    public bool IsWord(string word) => Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Kind == TokenKind.End && Text.Length == 0 ? "the end of the file" : $"'{Text}'";
}

/// <summary>A list of macro names, innermost first.</summary>
internal sealed class MacroChain(string name, MacroChain? outer)
{
    private readonly string name = name;
    private readonly MacroChain? outer = outer;

    public int Depth { get; } = (outer?.Depth ?? 0) + 1;

    public bool Contains(string macro)
    {
        for (var link = this; link is not null; link = link.outer)
        {
            if (link.name == macro)
            {
                return true;
            }
        }

        return false;
    }
}

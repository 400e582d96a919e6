namespace Raster.ShaderLab.Text;

/// <summary>The text of one file, with every kind of line ending made a line feed.</summary>
internal sealed class SourceFile(string path, string text, bool isBuiltIn = false)
{
    private int[]? lineStarts;
    private Token[]? tokens;

    public string Path { get; } = path;

    public string Text { get; } = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Whether Raster wrote it. Users may redefine its names, and the step-through passes over its lines.</summary>
    public bool IsBuiltIn { get; } = isBuiltIn;

    /// <summary>Where its includes are looked for; null if it did not come from the disk.</summary>
    public string? Folder { get; init; }

    public Token[] Tokens => tokens ??= Lexer.Split(this);

    public (int Line, int Column) Position(int offset)
    {
        int[] starts = LineStarts();
        int found = Array.BinarySearch(starts, offset), line = found >= 0 ? found : ~found - 1;
        return (line + 1, offset - starts[line] + 1);
    }

    public string LineText(int line)
    {
        int[] starts = LineStarts();
        return Text[starts[line - 1]..(line < starts.Length ? starts[line] - 1 : Text.Length)];
    }

    private int[] LineStarts()
    {
        if (lineStarts is null)
        {
            List<int> starts = [0];
            for (int i = Text.IndexOf('\n'); i >= 0; i = Text.IndexOf('\n', i + 1))
            {
                starts.Add(i + 1);
            }

            lineStarts = [.. starts];
        }

        return lineStarts;
    }
}

/// <summary>A place in a file. Code that a macro produced is placed where the macro is used, and remembers its name.</summary>
internal readonly record struct Location(SourceFile File, int Offset, string? Macro = null)
{
    public int Line => File.Position(Offset).Line;

    public ShaderLabException Error(string message, string? suggestion = null) => new(Describe(true, message, suggestion));

    public ShaderLabException Unsupported(string message, string? suggestion = null) =>
        new(Describe(true, message, suggestion)) { IsUnsupported = true };

    public ShaderDiagnostic Warning(string message, string? suggestion = null) => Describe(false, message, suggestion);

    private ShaderDiagnostic Describe(bool isError, string message, string? suggestion) =>
        new(this, isError, Macro is null ? message : $"In the macro {Macro}: {message}", suggestion);
}

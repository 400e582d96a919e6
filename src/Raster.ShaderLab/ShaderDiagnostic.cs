using System.Globalization;
using System.Text;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab;

/// <summary>An error or a warning, and its place in a source file.</summary>
public sealed record ShaderDiagnostic
{
    private const int Context = 100;

    private readonly string sourceLine;
    private readonly bool isError;

    internal ShaderDiagnostic(Location at, bool isError, string message, string? suggestion)
    {
        File = at.File.Path;
        Message = message;
        Suggestion = suggestion;
        this.isError = isError;
        (Line, Column) = at.File.Position(at.Offset);
        IsInBuiltInFile = at.File.IsBuiltIn;
        sourceLine = at.File.LineText(Line);
    }

    /// <summary>The file's path.</summary>
    public string File { get; }

    /// <summary>The line, counting from 1.</summary>
    public int Line { get; }

    /// <summary>The column in UTF-16 characters, counting from 1.</summary>
    public int Column { get; }

    /// <summary>The cause.</summary>
    public string Message { get; }

    /// <summary>How to put it right, if that is known.</summary>
    public string? Suggestion { get; }

    internal bool IsInBuiltInFile { get; }

    /// <summary>The place and the cause, then the line with a caret, then the suggestion. It holds no control characters.</summary>
    public override string ToString()
    {
        int caret = Math.Min(Column - 1, sourceLine.Length), start = Math.Max(0, caret - Context);
        string before = Printable(sourceLine[start..caret]).TrimStart();
        string after = Printable(sourceLine[caret..Math.Min(sourceLine.Length, caret + Context)]);
        string number = Line.ToString(CultureInfo.InvariantCulture).PadLeft(5), margin = new(' ', number.Length);
        return $"{Printable(File)}:{Line}:{Column}: {(isError ? "error" : "warning")}: {Printable(Message)}\n" +
            $"{number} | {(before + after).TrimEnd()}\n{margin} | {new string(' ', before.Sum(Width))}^" +
            (Suggestion is null ? "" : $"\n{margin} = {Printable(Suggestion)}");
    }

    private static string Printable(string text)
    {
        var result = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            bool hidden = char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
            result.Append(char.IsWhiteSpace(c) ? ' ' : hidden ? '\uFFFD' : c);
        }

        return result.ToString();
    }

    // Terminals give Chinese, Japanese and Korean characters two cells.
    private static int Width(char c) => c is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') ? 2 : 1;
}

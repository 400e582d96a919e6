namespace Raster.Scenes;

/// <summary>A file that cannot be used. The message reads "file:line:column: location: cause".</summary>
public sealed class InputException : Exception
{
    /// <summary>Describes a fault. Line and column count from 1, and 0 leaves them out.</summary>
    public InputException(string file, string cause, int line = 0, int column = 0, string? location = null, Exception? inner = null)
        : base(Describe(file, line, column, location, cause), inner)
    {
        File = file;
        Cause = cause;
        Line = line;
        Column = column;
        Location = location;
    }

    /// <summary>The file's path, or the name given with a stream.</summary>
    public string File { get; }

    /// <summary>The line, from 1; 0 if the fault has none.</summary>
    public int Line { get; }

    /// <summary>The column, from 1; 0 if the fault has none.</summary>
    public int Column { get; }

    /// <summary>A place that lines do not describe, such as a JSON path or a byte offset.</summary>
    public string? Location { get; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; }

    internal static string Describe(string file, int line, int column, string? location, string cause)
    {
        string place = line <= 0 ? file : column <= 0 ? $"{file}:{line}" : $"{file}:{line}:{column}";
        string text = string.IsNullOrEmpty(location) ? $"{place}: {cause}" : $"{place}: {location}: {cause}";

        // Messages quote the user's files, whose control characters must not steer a terminal.
        return string.Create(text.Length, text, static (safe, raw) =>
        {
            for (int i = 0; i < raw.Length; i++)
            {
                safe[i] = char.IsControl(raw[i]) && raw[i] is not ('\n' or '\t') ? '\uFFFD' : raw[i];
            }
        });
    }
}

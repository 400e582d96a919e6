using System.CommandLine;

namespace Raster.Cli.Commands;

/// <summary>
/// One verb of the command. Add its arguments and options in its constructor, and list it in <see cref="RasterCommand"/>.
/// </summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the end of its help, one to a line.</summary>
    public abstract string Examples { get; }

    /// <summary>Returns the exit status. It may throw: <see cref="Failures"/> says what the user then sees.</summary>
    public abstract int Run(ParseResult parsed, Terminal terminal);
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Raster.Cli.Commands;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli;

/// <summary>Parses the command line and runs one <see cref="Subcommand"/>.</summary>
internal static class RasterCommand
{
    private const string Examples = """
        raster new toon && raster render toon.json -o toon.png
        raster render model.glb -o model.png
        raster render Toon.shader -o toon.png
        raster render --help
        """;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            // Rendering is what people wait for, so it is spared the making of the other commands.
            var root = args is ["render", ..] ? new RootCommand { new RenderCommand() } : Build();
            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args);
            if (parsed.Action is not (null or ParseErrorAction))
            {
                int status =
                    parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
                WriteExamples(parsed, terminal);
                return args.Length == 0 ? Failures.BadUsage : status;
            }

            return Mistake(parsed) is { } mistake
                ? throw new UsageException(mistake)
                : ((Subcommand)parsed.CommandResult.Command).Run(parsed, terminal);
        }
        catch (UsageException e)
        {
            string name = Build().Subcommands.Any(command => command.Name == args[0]) ? $"raster {args[0]}" : "raster";
            terminal.Say($"error: {e.Message}\nSee '{name} --help'.");
            return Failures.BadUsage;
        }
        catch (OperationCanceledException)
        {
            terminal.Say("Interrupted. Every file that was written is whole.");
            return terminal.InterruptStatus;
        }
        catch (Exception e)
        {
            terminal.Say(Failures.Describe(e));
            return Failures.BadInput;
        }
    }

    internal static RootCommand Build() => new("Renders scenes, models and Unity shaders to images, with no GPU.")
    {
        new RenderCommand(),
        new TraceCommand(),
        new InspectCommand(),
        new CheckCommand(),
        new InfoCommand(),
        new ListCommand(),
        new NewCommand(),
        new BenchCommand(),
        new DiffCommand(),
        new StitchCommand(),
        new SchemaCommand(),
        new CompletionCommand(),
    };

    private static string? Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is not Subcommand)
        {
            return parsed.UnmatchedTokens is [var word, ..]
                ? Spelling.Unknown("command", word, command.Subcommands.Select(known => known.Name))
                : "a command is needed";
        }

        // The parser takes a mistyped option for a file name.
        var loose = parsed.CommandResult.Children.OfType<System.CommandLine.Parsing.ArgumentResult>()
            .SelectMany(result => result.Tokens);
        string? stray = loose.Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..] && !File.Exists(word));
        return stray is not null ? Spelling.Unknown("option", stray.Split('=')[0], command.Options.Select(option => option.Name))
            : parsed.Errors is [var first, ..] ? first.Message
            : null;
    }

    private static void WriteExamples(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Action is HelpAction)
        {
            string lines = (parsed.CommandResult.Command as Subcommand)?.Examples ?? Examples;
            terminal.Out.WriteLine($"Examples:\n  {lines.ReplaceLineEndings("\n  ")}");
        }
    }
}

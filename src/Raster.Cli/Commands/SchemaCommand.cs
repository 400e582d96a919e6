using System.CommandLine;
using System.Text;
using Raster.Cli.Options;
using Raster.Scenes;

namespace Raster.Cli.Commands;

internal sealed class SchemaCommand : Subcommand
{
    private readonly Option<string> output;

    public SchemaCommand()
        : base("schema", "Prints the JSON Schema of scene files, with which editors complete and check them.") =>
        output = this.Option("--output", "FILE", "Writes it to a file instead.", "-o");

    public override string Examples => "raster schema -o scene.schema.json";

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(output) is { } path and not "-")
        {
            byte[] schema = Encoding.UTF8.GetBytes(SceneFile.Schema);
            terminal.Uninterrupted(() => PendingFile.Write(path, stream => stream.Write(schema)));
        }
        else
        {
            terminal.Out.Write(SceneFile.Schema);
        }

        return 0;
    }
}

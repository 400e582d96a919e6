using System.CommandLine;
using Raster.Cli.Options;

namespace Raster.Cli.Commands;

internal sealed class CheckCommand : Subcommand
{
    private readonly Argument<string[]> inputs;
    private readonly SceneOptions sceneOptions;

    public CheckCommand()
        : base("check", "Reads scenes and models and compiles shaders, without rendering.")
    {
        inputs = this.Files("files", "Scenes, models, .shader files, or folders of them.");
        sceneOptions = new(this);
    }

    public override string Examples => "raster check scene.json shaders/*.shader";

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        int failures = 0;
        foreach (string input in InputFolders.Expand(parsed.Paths(inputs), sceneOptions.Files(parsed, terminal)))
        {
            failures += Failures.Attempt(input, terminal, () =>
            {
                var files = sceneOptions.Files(parsed, terminal);
                InputFolders.Refuse(input, files);
                sceneOptions.Read(parsed, input, files).CompileShaders();
                terminal.Out.WriteLine($"{Terminal.Safe(input)}: ok{(files.Warnings.Count > 0 ? ", with warnings" : "")}");
            }) ? 0 : 1;
        }

        return failures == 0 ? 0 : Failures.BadInput;
    }
}

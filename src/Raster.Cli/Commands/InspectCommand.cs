using System.CommandLine;
using Raster.Cli.Batches;
using Raster.Cli.Options;
using Raster.Cli.Serving;
using Raster.Scenes;
using Raster.StepThrough;

namespace Raster.Cli.Commands;

internal sealed class InspectCommand : Subcommand
{
    private readonly Argument<string> input;
    private readonly Option<string> export, port;
    private readonly Option<string[]> pixels =
        new("--pixel") { HelpName = "X,Y", Description = "A pixel to begin with, or to export. May be repeated." };
    private readonly Option<string[]> triangles =
        new("--triangle") { HelpName = "DRAW:INDEX", Description = "A triangle to export. May be repeated." };
    private readonly SceneOptions sceneOptions;
    private readonly RendererOptions rendererOptions;

    public InspectCommand()
        : base("inspect", "Serves a page that steps through every stage of the pipeline, and follows changes to the scene.")
    {
        input = this.Argument("scene", "A scene, a model or a .shader file.");
        export = this.Option("--export", "FILE", "Writes one HTML file that works offline, in place of serving.");
        Options.Add(pixels);
        Options.Add(triangles);
        port = this.Option("--port", "N", "The port on 127.0.0.1; any free one by default.");
        sceneOptions = new(this);
        rendererOptions = new(this);
    }

    public override string Examples => """
        raster inspect toon.json
        raster inspect toon.json --export lesson.html --pixel 640,360 --pixel 700,250 --triangle 0:12
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var choices = ChoiceWords.Parse(parsed.GetValue(pixels), parsed.GetValue(triangles));
        int number = parsed.Integer(port, 0, ushort.MaxValue) ?? 0;
        string path = parsed.GetValue(input)!;
        var started = DateTime.UtcNow;
        var files = sceneOptions.Files(parsed, terminal);
        using var first = Load();
        choices.Check(first);
        if (parsed.GetValue(export) is { } output)
        {
            Save(new Export(first, new Questions(first)).Build(choices), output, files, terminal);
            return 0;
        }

        using var server = new PageServer(first, choices.Pixels.Count > 0 ? choices.Pixels[0] : null, number);
        using var interrupts = terminal.CatchInterrupts();
        terminal.Out.WriteLine(server.Address);
        terminal.Out.Flush();
        terminal.Say($"Open that address in a browser. The page follows changes to {path} and its files. Ctrl-C stops.");
        var watching = Task.Factory.StartNew(Watch, terminal.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        server.Serve(terminal.Cancellation);
        Task.WaitAny(watching);
        return 0;

        // The renderer goes as soon as the frame is captured, and its buffers with it.
        Inspection Load()
        {
            using var renderer = rendererOptions.Create(parsed);
            return new Inspection(path, sceneOptions.Read(parsed, path, files).Scene, files, renderer);
        }

        void Watch()
        {
            while (true)
            {
                FileWatch.WaitForChange(files.Paths, started, terminal.Cancellation);
                started = DateTime.UtcNow;
                files = sceneOptions.Files(parsed, terminal);
                try
                {
                    server.Replace(Load());
                }
                catch (Exception e)
                {
                    terminal.Say(Failures.Describe(e, path));
                    server.Report(Failures.Describe(e, path));
                }
            }
        }
    }

    private static void Save(byte[] page, string output, InputFiles files, Terminal terminal)
    {
        if (output == "-")
        {
            terminal.Bytes.Write(page);
            return;
        }

        if (output.Length == 0 || files.Paths.Contains(Path.GetFullPath(output)))
        {
            throw new UsageException("--export needs a file that the scene does not read, such as lesson.html");
        }

        terminal.Uninterrupted(() => PendingFile.Write(output, stream => stream.Write(page)));
    }
}

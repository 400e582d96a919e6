using System.CommandLine;
using Raster.Cli.Options;
using Raster.Scenes;
using Raster.StepThrough;

namespace Raster.Cli.Commands;

internal sealed class TraceCommand : Subcommand
{
    private readonly Argument<string> input;
    private readonly Option<string> pixel, fragment;
    private readonly Option<bool> json;
    private readonly SceneOptions sceneOptions;
    private readonly RendererOptions rendererOptions;

    public TraceCommand()
        : base("trace", "Tells one pixel's story: every fragment that reached it, and its shader line by line.")
    {
        input = this.Argument("scene", "A scene, a model or a .shader file.");
        pixel = this.Option("--pixel", "X,Y", "The pixel, counted from the top left.");
        fragment = this.Option("--fragment", "N", "Follows this fragment through its shader, in place of the one that shows.");
        json = this.Flag("--json", "Prints JSON.");
        sceneOptions = new(this);
        rendererOptions = new(this);
    }

    public override string Examples => """
        raster trace toon.json --pixel 640,360
        raster trace Toon.shader --pixel 320,200 --size 640x400 --json
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (x, y) = ChoiceWords.Pixel(parsed.GetValue(pixel) ?? throw new UsageException("--pixel X,Y is needed"));
        int? chosen = parsed.Integer(fragment, 0, int.MaxValue);
        string path = parsed.GetValue(input)!;
        using var renderer = rendererOptions.Create(parsed);
        var files = sceneOptions.Files(parsed, terminal);
        using var inspection = new Inspection(path, sceneOptions.Read(parsed, path, files).Scene, files, renderer);
        inspection.CheckPixel(x, y);
        var history = inspection.Pixel(null, x, y);
        int followed = chosen ?? Inspection.ShownFragment(history);
        if (followed >= history.Fragments.Count)
        {
            throw new InputException(
                path, $"pixel {x},{y} has no fragment {followed}; it has {history.Fragments.Count}, counted from 0");
        }

        if (!parsed.Has(json))
        {
            new PixelStory(inspection, line => terminal.Out.WriteLine(Terminal.Safe(line))).Tell(x, y, followed);
            return 0;
        }

        var answer = PixelAnswers.History(inspection, null, x, y);
        if (followed >= 0)
        {
            answer["fragments"]![followed]!["run"] = new ShaderAnswers(inspection, new PictureAnswers(inspection)).Run(
                history.Fragments[followed]);
        }

        terminal.Out.WriteLine(answer.ToJsonString());
        return 0;
    }
}

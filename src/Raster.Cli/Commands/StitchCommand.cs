using System.CommandLine;
using Raster.Cli.Batches;
using Raster.Cli.Options;
using Raster.Cli.Output;
using Raster.Scenes;

namespace Raster.Cli.Commands;

internal sealed class StitchCommand : Subcommand
{
    private readonly Argument<string[]> parts;
    private readonly Option<string> output, quality;

    public StitchCommand()
        : base("stitch", "Joins the parts that --shard or --region made into one picture.")
    {
        parts = this.Files("parts",
            "Files whose names hold their place, such as big.8000x6000+0+1500.png; by default, those beside the output.",
            optional: true);
        output = this.Option("--output", "FILE", "The whole picture.", "-o");
        output.Required = true;
        quality = this.Option("--quality", "1-100", "For JPEG and WebP.");
    }

    public override string Examples => """
        for k in 1 2 3 4; do raster render scene.json -o big.png --shard $k/4; done; raster stitch -o big.png
        raster stitch parts/*.exr -o big.exr
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetValue(output)!;
        var format = Destination.FormatOf(path);
        int? level = parsed.Integer(quality, 1, 100);
        string[] paths = parsed.Paths(parts) is { Length: > 0 } given ? given : PartsBeside(path, format);
        using var interrupts = terminal.CatchInterrupts();
        Stitcher.Join(paths, path, level, terminal.Cancellation);
        return 0;
    }

    private static string[] PartsBeside(string path, ImageFormat format)
    {
        string folder = InputFiles.FolderOf(path), listed = folder.Length == 0 ? "." : folder;
        string stem = Path.GetFileNameWithoutExtension(path), extension = Destination.Extensions[(int)Destination.PartFormat(format)];
        string[] found = !Directory.Exists(listed) ? [] : [.. Directory.GetFiles(listed).Select(file => Path.GetFileName(file))
            .Where(name => name == $"{stem}.{PartName.Find(name)}.{extension}").Select(name => Path.Join(folder, name))];
        return found.Length > 0
            ? found
            : throw new InputException(path, $"there are no parts named {stem}.WxH+X+Y.{extension} beside it");
    }
}

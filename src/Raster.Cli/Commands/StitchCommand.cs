using System.CommandLine;
using Raster.Cli.Batches;
using Raster.Cli.Options;
using Raster.Cli.Output;
using Raster.Cli.Resuming;
using Raster.Scenes;

namespace Raster.Cli.Commands;

internal sealed class StitchCommand : Subcommand
{
    private static readonly ImageFormat[] PartFormats = [ImageFormat.Png, ImageFormat.Exr, ImageFormat.Pfm];

    private readonly Argument<string[]> parts;
    private readonly Option<string> output, quality;

    public StitchCommand()
        : base("stitch", "Joins the parts that --shard or --region made into one picture.")
    {
        parts = this.Files("parts",
            "Files whose names hold their place, such as big.8000x6000+0+1500.png; by default, those beside the output.",
            optional: true);
        output = this.Option("--output", "FILE", "The whole picture. With {buffer} in it, each buffer is joined.", "-o");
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
        string[] given = parsed.Paths(parts);
        bool hasBuffer = path.Contains(Destination.BufferMark, StringComparison.Ordinal);
        if (hasBuffer && given.Length > 0)
        {
            throw new UsageException($"with {Destination.BufferMark} in -o, the parts are found beside it; do not name them");
        }

        using var interrupts = terminal.CatchInterrupts();
        foreach (string whole in hasBuffer ? BuffersWithParts(path, format) : [path])
        {
            string[] paths = given.Length > 0 ? given : PartsBeside(whole, Destination.FormatOf(whole));
            Stitcher.Join(paths.Length > 0 ? paths : throw NoParts(whole, format), whole, level, terminal.Cancellation);
            WarnOfStrangers(paths, terminal);
        }

        return 0;
    }

    /// <summary>A buffer whose parts are of another format, as <c>--buffer depth:exr</c> makes them, is joined in that one.</summary>
    private static string[] BuffersWithParts(string pattern, ImageFormat format)
    {
        string[] patterns = [pattern, .. PartFormats.Select(other => Path.ChangeExtension(pattern, PartExtension(other)))];
        string[] found = [.. BufferChoice.Names
            .Select(name => patterns
                .Select(candidate => candidate.Replace(Destination.BufferMark, name, StringComparison.Ordinal))
                .FirstOrDefault(whole => PartsBeside(whole, Destination.FormatOf(whole)).Length > 0))
            .OfType<string>()];
        return found.Length > 0 ? found : throw NoParts(pattern, format);
    }

    /// <summary>Only a warning, since a collage of different scenes may be meant.</summary>
    private static void WarnOfStrangers(string[] paths, Terminal terminal)
    {
        var stamped = paths.Select(path => (Path: path, Stamp: StampStore.Read(path)))
            .Where(part => part.Stamp is not null).ToArray();
        if (Array.Find(stamped, part => !part.Stamp!.IsOfTheSameJobAs(stamped[0].Stamp!)).Path is { } stranger)
        {
            terminal.Say($"warning: {stranger}: it was made from another scene, or with other options, than {stamped[0].Path}");
        }
    }

    private static string[] PartsBeside(string path, ImageFormat format)
    {
        string folder = InputFiles.FolderOf(path), listed = folder.Length == 0 ? "." : folder;
        string stem = Path.GetFileNameWithoutExtension(path), extension = PartExtension(format);
        return !Directory.Exists(listed) ? [] : [.. Directory.GetFiles(listed).Select(file => Path.GetFileName(file))
            .Where(name => name == $"{stem}.{PartName.Find(name)}.{extension}").Select(name => Path.Join(folder, name))];
    }

    private static string PartExtension(ImageFormat format) => Destination.Extensions[(int)Destination.PartFormat(format)];

    private static InputException NoParts(string path, ImageFormat format) =>
        new(path, $"there are no parts named {Path.GetFileNameWithoutExtension(path)}.WxH+X+Y.{PartExtension(format)} beside it");
}

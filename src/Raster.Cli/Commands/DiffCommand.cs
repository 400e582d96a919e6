using System.CommandLine;
using Raster.Cli.Options;
using Raster.Cli.Output;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Commands;

internal sealed class DiffCommand : Subcommand
{
    private const int Different = 1;

    private readonly Argument<string> first, second;
    private readonly Option<string> output, tolerance;
    private readonly Option<bool> json;

    public DiffCommand()
        : base("diff", "Compares two pictures, and exits with 1 if they differ.")
    {
        first = this.Argument("a", "A picture in any format that can be read.");
        second = this.Argument("b", "Another of the same size.");
        output = this.Option("--output", "FILE",
            "Saves a picture of the differences: yellow to red, or blue if tolerated.", "-o");
        tolerance = this.Option("--tolerance", "N", "The 8-bit levels by which any channel may differ; 0 by default.");
        json = this.Flag("--json", "Prints JSON.");
    }

    public override string Examples => """
        raster diff expected.png actual.png -o differences.png
        raster diff expected.exr actual.exr --tolerance 0.5 --json
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string[] paths = [parsed.GetValue(first)!, parsed.GetValue(second)!];
        double allowed = parsed.Number(tolerance, 0, double.MaxValue, "a number of 8-bit levels, 0 or more") ?? 0;
        string? saved = parsed.GetValue(output);
        CheckOutput(saved, paths, terminal);

        var difference = Compare(paths[0], paths[1], allowed);
        (saved == Destination.StandardOutput ? terminal.Error : terminal.Out).WriteLine(parsed.Has(json)
            ? JsonWriter.Write(new JsonMembers
            {
                ["meanError"] = difference.MeanError,
                ["maxError"] = difference.MaxError,
                ["differentPixels"] = difference.DifferentPixels,
            }, width: int.MaxValue)
            : difference.ToString());
        if (saved == Destination.StandardOutput)
        {
            difference.Picture.Save(terminal.Bytes);
        }
        else if (saved is not null)
        {
            terminal.Uninterrupted(() => difference.Picture.Save(saved));
        }

        return difference.DifferentPixels == 0 ? 0 : Different;
    }

    private static void CheckOutput(string? saved, string[] paths, Terminal terminal)
    {
        if (saved == Destination.StandardOutput && terminal.OutIsScreen)
        {
            throw new UsageException("standard output is a terminal; redirect it, or give -o a file");
        }

        if (saved is not (null or Destination.StandardOutput))
        {
            Destination.FormatOf(saved);
            if (Array.Exists(paths, path => PendingFile.WouldReplace(saved, path)))
            {
                throw new UsageException($"-o would overwrite '{saved}', which is one of the pictures to compare");
            }
        }
    }

    private static PictureDifference Compare(string firstPath, string secondPath, double allowed)
    {
        var disk = new InputFiles();
        byte[] firstFile = disk.ReadBytes(firstPath);
        byte[] secondFile = disk.ReadBytes(secondPath);
        var a = ImageDecoder.Decode(firstFile, firstPath, srgb: false, mipmaps: false);
        var b = ImageDecoder.Decode(secondFile, secondPath, srgb: false, mipmaps: false);
        if (!firstFile.AsSpan().SequenceEqual(secondFile))
        {
            RefuseAnimation(firstFile, firstPath);
            RefuseAnimation(secondFile, secondPath);
        }

        return (a.Width, a.Height) == (b.Width, b.Height)
            ? PictureDifference.Between(a, b, allowed)
            : throw new InputException(
                secondPath, $"the sizes differ: it is {b.Width}x{b.Height}, and {firstPath} is {a.Width}x{a.Height}");
    }

    /// <summary>Only a GIF's first frame is read, and to compare that alone would pass files that differ.</summary>
    private static void RefuseAnimation(byte[] file, string path)
    {
        if (GifReader.IsAnimation(file, path))
        {
            throw new InputException(path, "the files differ, and an animation cannot be measured; compare numbered frames");
        }
    }
}

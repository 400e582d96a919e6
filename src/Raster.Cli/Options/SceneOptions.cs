using System.CommandLine;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;
using static System.FormattableString;
using Command = System.CommandLine.Command;

namespace Raster.Cli.Options;

/// <summary>The options of every command that loads a scene. Making one adds them to the command.</summary>
internal sealed class SceneOptions
{
    private readonly Option<string> size, samples, time;
    private readonly Option<string[]> set = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Changes a value of the scene, such as camera.fieldOfView=40. May be repeated.",
    };

    private readonly FileOptions files;

    public SceneOptions(Command command)
    {
        size = command.Option("--size", "WxH", "The picture's size in pixels.");
        samples = command.Choice("--samples", ["1", "2", "4", "8"], "Coverage samples per pixel.");
        time = command.Option("--time", "SECONDS", "The moment to draw.");
        command.Options.Add(set);
        files = new FileOptions(command);
    }

    /// <summary>A way to the disk for one load. It prints warnings, and afterwards knows which files were read.</summary>
    public InputFiles Files(ParseResult parsed, Terminal terminal) => files.Open(parsed, terminal);

    /// <summary>Loads a scene, model or shader as the options ask, after which come any settings of the command's own.</summary>
    public SceneReader Read(ParseResult parsed, string input, InputFiles through, params IEnumerable<string> more) =>
        SceneFile.Read(input, through, [.. Settings(parsed), .. more]);

    /// <summary>The files that an input reads. Its warnings and errors wait until it is loaded to be drawn.</summary>
    public IReadOnlyList<string> FilesReadBy(ParseResult parsed, string input, Terminal terminal)
    {
        var usual = Files(parsed, terminal);
        var silent = new InputFiles { Root = usual.Root, Threads = usual.Threads, Cancellation = usual.Cancellation };
        try
        {
            Read(parsed, input, silent);
        }
        catch (InputException)
        {
            // What it read before its mistake still counts.
        }

        return silent.Paths;
    }

    /// <summary>The changes to the scene that these options stand for.</summary>
    public List<string> Settings(ParseResult parsed)
    {
        var settings = new List<string>();
        foreach (string setting in parsed.GetValue(set) ?? [])
        {
            settings.Add(setting.IndexOf('=', StringComparison.Ordinal) > 0
                ? setting
                : throw Values.Wrong(set, "PATH=VALUE, such as camera.fieldOfView=40", setting));
        }

        if (parsed.Integers(size, "xX×", 2, 1, Texture.MaxSize,
            $"a size such as 1920x1080, up to {Texture.MaxSize} a side") is { } sides)
        {
            settings.Add(Invariant($"image.width={sides[0]}"));
            settings.Add(Invariant($"image.height={sides[1]}"));
        }

        if (parsed.Word(samples) is { } power)
        {
            settings.Add(Invariant($"image.samples={1 << power}"));
        }

        if (parsed.Number(time, -Shape.Huge, Shape.Huge, "a number of seconds, such as 1.5") is { } seconds)
        {
            settings.Add(Invariant($"time={seconds}"));
        }

        return settings;
    }
}

/// <summary>The option of every command that reads files.</summary>
internal sealed class FileOptions(Command command)
{
    private readonly Option<string> confine =
        command.Option("--confine", "FOLDER", "Reads nothing outside this folder; for files from strangers.");

    public InputFiles Open(ParseResult parsed, Terminal terminal) => new()
    {
        Root = parsed.GetValue(confine) is not { } root ? null
            : Directory.Exists(root) ? root
            : throw Values.Wrong(confine, "a folder that exists", root),
        OnWarning = warning => terminal.Say($"warning: {warning}"),
        OnBareModel = WarmUp.Rehearse,
        Threads = RendererOptions.Threads(parsed),
        Cancellation = terminal.Cancellation,
    };
}

/// <summary>The options of every command that draws. They change its speed, never its picture.</summary>
internal sealed class RendererOptions(Command command)
{
    private readonly Option<string> threads =
        command.Option("--threads", "N", "Threads that load and draw; one for each core by default.");
    private readonly Option<string> backend =
        command.Choice("--backend", ["auto", "v512", "v256", "v128", "reference", "interpreter"], "The code that draws.");

    /// <summary>The number of threads asked for; 0 if none was, or the command does not draw.</summary>
    public static int Threads(ParseResult parsed) =>
        parsed.GetResult("--threads") is System.CommandLine.Parsing.OptionResult { Option: Option<string> option }
            ? parsed.Integer(option, 0, Renderer.MaxThreads) ?? 0
            : 0;

    public SceneRenderer Create(ParseResult parsed) =>
        new((Backend)(parsed.Word(backend) ?? 0), parsed.Integer(threads, 0, Renderer.MaxThreads) ?? 0);
}

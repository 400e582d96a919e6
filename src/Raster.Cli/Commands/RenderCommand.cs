using System.CommandLine;
using Raster.Capture;
using Raster.Cli.Batches;
using Raster.Cli.Options;
using Raster.Cli.Output;
using Raster.Scenes;
using Raster.StepThrough;
using static System.FormattableString;

namespace Raster.Cli.Commands;

internal sealed class RenderCommand : Subcommand
{
    private const int TurntableFrames = 120;

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, format, quality, supersampling, view, frames, fps, region, shard;
    private readonly Option<bool> transparent, hdr, turntable, resume, watch, stats, quiet;
    private readonly BufferOption buffers;
    private readonly SceneOptions sceneOptions;
    private readonly RendererOptions rendererOptions;

    public RenderCommand()
        : base("render", "Renders scenes, or bare models and .shader files in a default setting.")
    {
        inputs = this.Files("inputs",
            "Scenes (.json), models (.glb, .gltf, .obj, .stl, .ply), .shader files, or folders of them.");
        output = this.Option("--output", "FILE",
            "The picture, a folder/, or - for standard output. It may hold {name}, ####, {buffer} and {region}.", "-o");
        format = this.Choice("--format", Destination.Extensions, "The format for a folder or standard output; png by default.");
        quality = this.Option("--quality", "1-100", "For JPEG (92 by default) and WebP (lossless by default).");
        sceneOptions = new(this);
        supersampling = this.Option("--supersampling", "1-8", "Draws this many times wider and higher, and averages.");
        transparent = this.Flag("--transparent", "Leaves out the background.");
        hdr = this.Flag("--hdr", "Draws in floats, for .exr and .pfm.");
        buffers = new(this);
        view = this.Choice("--view", Views.Names, "Shows a stage of the pipeline, as the step-through does.");
        frames = this.Option("--frames", "FIRST-LAST", "Renders numbered files or an animated GIF. N alone means 1-N.");
        fps = this.Option("--fps", "N", "Frames per second; 30 by default.");
        turntable = this.Flag("--turntable", $"Turns the objects once over the frames ({TurntableFrames} by default).");
        region = this.Option("--region", "X,Y,W,H", "Renders only these pixels, counted from the top left.");
        shard = this.Option("--shard", "K/N", "Takes share K of the frames or inputs, or band K of one picture.");
        resume = this.Flag("--resume", "Skips files that are already there, unless the scene or the options have changed.");
        watch = this.Flag("--watch", "Renders again whenever a file changes, until Ctrl-C.");
        stats = this.Flag("--stats", "Prints the renderer's counters and the time of each stage.");
        quiet = this.Flag("--quiet", "Shows no progress.", "-q");
        rendererOptions = new(this);
    }

    public override string Examples => """
        raster render scene.json -o scene.png
        raster render model.glb -o model.png --size 512x512 --transparent
        raster render model.stl -o spin.gif --turntable --frames 60 --size 480x360
        raster render scene.json -o frames/####.png --frames 1-240 --fps 24 --resume
        raster render models/ -o thumbnails/ --size 256x256
        raster render scene.json -o shot.{buffer}.png --buffer color,depth:exr,normal,id
        raster render Toon.shader -o toon.png --set materials.main.properties._Outline=0.02 --watch
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var plan = Plan(parsed, terminal);
        string[] settings = [.. Settings(parsed, plan)];
        plan = plan with { PictureOptions = PictureOptions(parsed, plan, settings, terminal) };
        using var renderer = rendererOptions.Create(parsed);
        while (true)
        {
            var started = DateTime.UtcNow;
            var read = new List<InputFiles>();
            var writer = new PictureWriter(renderer, terminal)
            {
                View = parsed.Word(view) is > 0 and var shown
                    ? (scene, area) => Views.Render(renderer, scene, (FrameView)shown, area, terminal.Cancellation)
                    : null,
            };
            var safeguard = new Safeguard(plan, input => sceneOptions.FilesReadBy(parsed, input, terminal));
            bool succeeded = new Batch(plan, writer, safeguard, terminal, () => sceneOptions.Files(parsed, terminal), input =>
            {
                read.Add(sceneOptions.Files(parsed, terminal));
                return sceneOptions.Read(parsed, input, read[^1], settings);
            }).Run();
            if (parsed.Has(stats))
            {
                (plan.Destination.IsStandardOutput ? terminal.Error : terminal.Out).WriteLine(writer.Statistics.Describe(renderer));
            }

            if (!parsed.Has(watch))
            {
                return succeeded ? 0 : Failures.BadInput;
            }

            terminal.Say(
                Invariant($"{DateTime.Now:HH:mm:ss} {(succeeded ? "Rendered" : "Failed")}. Watching for changes; Ctrl-C stops."));
            FileWatch.WaitForChange([.. read.SelectMany(files => files.Paths).Distinct()], started, terminal.Cancellation);
        }
    }

    private RenderPlan Plan(ParseResult parsed, Terminal terminal)
    {
        string[] given = parsed.Paths(inputs);
        string[] paths = [.. InputFolders.Expand(given, sceneOptions.Files(parsed, terminal)).Distinct()];
        string[] folders = [.. given.Where(Directory.Exists).Select(RealPath.Of).Select(Path.TrimEndingDirectorySeparator)];

        // What a shard is must not depend on how many files a folder happens to hold.
        bool isOneInput = paths.Length == 1 && folders.Length == 0;
        var chosen = buffers.Read(parsed);
        var range = Frames(parsed);
        int[]? share = parsed.Integers(shard, "/", 2, 1, 1_000_000, "K/N, such as 2/8, where K runs from 1 to N");
        int[]? box = parsed.Integers(region, ",", 4, 0, Texture.MaxSize, "X,Y,W,H, such as 0,0,640,360");
        var destination = new Destination(parsed.GetValue(output), (ImageFormat?)parsed.Word(format),
            manyInputs: paths.Length > 1, manyBuffers: chosen.Length > 1);
        var plan = new RenderPlan(paths, destination)
        {
            Folders = folders,
            Buffers = chosen,
            Frames = range,
            Shard = share is null ? new(1, 1) : new(share[0], share[1]),
            ShardsAreBands = share is not null && range is null && isOneInput,
            Region = box is null ? null : new(box[0], box[1], box[2], box[3]),
            Quality = parsed.Integer(quality, 1, 100),
            Resume = parsed.Has(resume),
            Quiet = parsed.Has(quiet),
        };
        bool isGif = destination.Format == ImageFormat.Gif;
        bool mixesGif = Array.Exists(chosen, choice => (destination.FormatFor(choice) == ImageFormat.Gif) != isGif);
        bool piped = plan.Destination.IsStandardOutput;
        string? mistake = plan.Shard.Index > plan.Shard.Count ? $"in --shard K/N, K runs from 1 to {plan.Shard.Count}"
            : plan.Region is { IsEmpty: true } ? "--region needs a width and a height above 0"
            : share is not null && isOneInput && isGif && !destination.HasFrameNumber
                ? "one GIF cannot be divided among shards; write numbered files such as frames/####.png"
            : mixesGif
                ? "--buffer cannot mix GIF with other formats"
            : chosen.Length > 1 && parsed.Word(view) > 0 ? "--view draws one picture, so it does not go with several buffers"
            : plan.Resume && (piped || parsed.Has(watch)) ? "--resume goes with neither standard output nor --watch"
            : piped && terminal.OutIsScreen ? "standard output is a terminal; redirect it, or give -o a file"
            : null;
        return mistake is null ? plan : throw new UsageException(mistake);
    }

    private FrameRange? Frames(ParseResult parsed)
    {
        const string Expected = "a range such as 1-240, or a count";
        int count = parsed.GetValue(frames)?.Contains('-', StringComparison.Ordinal) == true ? 2 : 1;
        return parsed.Integers(frames, "-", count, 0, FrameRange.Limit, Expected) switch
        {
            null => parsed.Has(turntable) ? new(1, TurntableFrames) : null,
            [> 0 and var last] => new(1, last),
            [var first, var last] when first <= last => new(first, last),
            _ => throw Values.Wrong(frames, Expected, parsed.GetValue(frames)),
        };
    }

    /// <summary>What --resume compares. Options that change only the speed or the messages are not among them.</summary>
    private string[] PictureOptions(ParseResult parsed, RenderPlan plan, string[] settings, Terminal terminal) =>
    [
        .. sceneOptions.Settings(parsed),
        .. settings,
        Invariant($"view {parsed.Word(view) ?? 0}"),
        Invariant($"quality {plan.Quality}"),
        sceneOptions.Files(parsed, terminal).Root is null ? "unconfined" : "confined",
    ];

    /// <summary>The options that are short for a --set.</summary>
    private IEnumerable<string> Settings(ParseResult parsed, RenderPlan plan) => new[]
    {
        parsed.Integer(supersampling, 1, 8) is { } factor ? Invariant($"image.supersampling={factor}") : null,
        parsed.Has(transparent) ? "image.transparent=true" : null,
        parsed.Has(hdr) ? "image.hdr=true" : null,
        parsed.Number(fps, 0.001, 1e6, "a number above 0") is { } rate ? Invariant($"fps={rate}") : null,
        parsed.Has(turntable) ? Invariant($"turntable={plan.Frames!.Cycle}") : null,
    }.OfType<string>();
}

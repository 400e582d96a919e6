using System.CommandLine;
using System.Diagnostics;
using System.Runtime;
using Raster.Cli.Options;
using Raster.Cli.Output;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;
using static System.FormattableString;

namespace Raster.Cli.Commands;

internal sealed class BenchCommand : Subcommand
{
    /// <summary>The runtime optimises a method after 30 calls, once it has met no new one for 100 ms.</summary>
    private const int SettledFrames = 35, SettledMs = 250, LongestWarmUpMs = 2500;

    private readonly Argument<string> input;
    private readonly Option<string> frames, output;
    private readonly Option<bool> json;
    private readonly SceneOptions sceneOptions;
    private readonly RendererOptions rendererOptions;

    public BenchCommand()
        : base("bench", "Warms up, then times whole frames, from the loaded scene to pixels in memory.")
    {
        input = this.Argument("scene", "A scene, a model or a .shader file.");
        frames = this.Option("--frames", "N", "How many frames to time; 30 by default.");
        json = this.Flag("--json", "Prints JSON.");
        output = this.Option("--output", "FILE", "Saves the last frame.", "-o");
        sceneOptions = new(this);
        rendererOptions = new(this);
    }

    public override string Examples => """
        raster bench scene.json --frames 50 --json
        raster bench model.glb --size 1920x1080 --backend v256 --threads 1
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        double[] times = new double[parsed.Integer(frames, 1, 1_000_000) ?? 30];
        string? path = parsed.GetValue(output);
        var format = path is null ? default : Destination.FormatOf(path);
        using var renderer = rendererOptions.Create(parsed);
        var files = sceneOptions.Files(parsed, terminal);
        var scene = sceneOptions.Read(parsed, parsed.GetValue(input)!, files).Scene;
        Texture picture = null!;

        double first = TimeFrame();
        WarmUp(() => TimeFrame(), first);
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = TimeFrame();
        }

        Array.Sort(times);
        double median = (times[(times.Length - 1) / 2] + times[times.Length / 2]) / 2;
        string backend = renderer.Backend.ToString().ToLowerInvariant();
        terminal.Out.WriteLine(parsed.Has(json)
            ? JsonWriter.Write(new JsonMembers
            {
                ["firstMs"] = Math.Round(first, 4),
                ["medianMs"] = Math.Round(median, 4),
                ["minMs"] = Math.Round(times[0], 4),
                ["maxMs"] = Math.Round(times[^1], 4),
                ["frames"] = times.Length,
                ["backend"] = backend,
                ["threads"] = renderer.Threads,
            }, width: int.MaxValue)
            : Invariant(
                $"{median:F2} ms a frame (median of {times.Length}, from {times[0]:F2} to {times[^1]:F2}; the first took {first:F1})")
                + Invariant($" at {scene.Image.Width}x{scene.Image.Height} on {backend}, threads: {renderer.Threads}"));
        if (path is not null)
        {
            var encoding = new PictureEncoding(scene, format, quality: null);
            FormatFit.WarnOfLosses(parsed.GetValue(input)!, files, scene.Image, format);
            terminal.Uninterrupted(() => encoding.Convert(picture).Save(path, encoding.Options));
        }

        return 0;

        double TimeFrame()
        {
            long start = Stopwatch.GetTimestamp();
            picture = renderer.RenderInPlace(scene);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
    }

    /// <summary>Draws frames until the runtime has stopped compiling, or time is up.</summary>
    private static void WarmUp(Action frame, double spentMs)
    {
        var clock = Stopwatch.StartNew();
        long compiled = 0, lastCompiledAt = 0;
        for (int count = 0; spentMs + clock.ElapsedMilliseconds < LongestWarmUpMs; count++)
        {
            frame();
            if (JitInfo.GetCompiledMethodCount() is var now && now != compiled)
            {
                compiled = now;
                lastCompiledAt = clock.ElapsedMilliseconds;
            }
            else if (count >= SettledFrames && clock.ElapsedMilliseconds - lastCompiledAt >= SettledMs)
            {
                return;
            }
        }
    }
}

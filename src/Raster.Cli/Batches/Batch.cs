using System.Diagnostics;
using Raster.Cli.Options;
using Raster.Cli.Output;
using Raster.Cli.Resuming;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Batches;

/// <summary>Works through a plan's inputs, frames and buffers. One bad input is reported, and the rest go on.</summary>
/// <param name="plan">What to make.</param>
/// <param name="writer">What draws and saves it.</param>
/// <param name="safeguard">What refuses to overwrite the user's files.</param>
/// <param name="terminal">Where messages go.</param>
/// <param name="openDisk">Gives a new way to the disk.</param>
/// <param name="load">Loads an input.</param>
internal sealed class Batch(
    RenderPlan plan, PictureWriter writer, Safeguard safeguard, Terminal terminal, Func<InputFiles> openDisk,
    Func<string, SceneReader> load)
{
    private readonly string[] names = Destination.NamesOf(plan.Inputs);

    public bool Run()
    {
        using var progress = new Progress(terminal, plan.FilesOf(plan.Inputs.Length), plan.Quiet);
        bool succeeded = true;
        long keptOnTrust = 0;
        for (int i = 0; i < plan.Inputs.Length; i++)
        {
            var ledger = new Ledger(plan.Inputs[i], plan.PictureOptions, openDisk());
            if (plan.FilesOf(i + 1) > plan.FilesOf(i)
                && !Failures.Attempt(plan.Inputs[i], terminal, () => RenderInput(i, ledger, progress)))
            {
                succeeded = false;
                progress.FailedUpTo(plan.FilesOf(i + 1));
            }

            keptOnTrust += ledger.KeptOnTrust;
        }

        if (keptOnTrust > 0)
        {
            terminal.Say($"warning: {keptOnTrust} of the files that were kept had no record of their making, so a change of "
                + "options would go unnoticed; leave out --resume to render them again");
        }

        return succeeded;
    }

    private void RenderInput(int input, Ledger ledger, Progress progress)
    {
        terminal.Cancellation.ThrowIfCancellationRequested();
        InputFolders.Refuse(plan.Inputs[input], openDisk());
        if (plan.Resume && IsFinished(input, ledger))
        {
            progress.Skipped(plan.FilesOf(input + 1) - plan.FilesOf(input));
            return;
        }

        long started = Stopwatch.GetTimestamp();
        var loaded = load(plan.Inputs[input]);
        ledger.NoteSources(loaded.Files);
        writer.Statistics.Loading += Stopwatch.GetElapsedTime(started);

        var scene = loaded.Scene;
        var area = AreaOf(scene, plan.Inputs[input]);
        var place = new PartName(scene.Image.Width, scene.Image.Height, area.X, area.Y);
        double startTime = scene.Time;
        var ownBuffer = scene.Image.Buffer;
        foreach (var choice in plan.Buffers)
        {
            var format = plan.Destination.FormatFor(choice);
            FormatFit.Require(plan.Inputs[input], choice.Buffer ?? ownBuffer, format, plan.Quality, area);
        }

        using var interrupts = terminal.CatchInterrupts();
        foreach (var (frame, choice) in area.IsEmpty ? [] : plan.PicturesOf(input))
        {
            var settled = choice with { Buffer = choice.Buffer ?? ownBuffer };
            string path = plan.Destination.PathOf(names[input], frame, settled, place, plan.ShardsAreBands);
            string share = plan.ShareOf(frame, choice);
            if (plan.Resume && ledger.Keeps(path, share, area, loaded.Files))
            {
                progress.Skipped();
                continue;
            }

            scene.Image.Buffer = settled.Buffer.Value;
            var job = new PictureJob(
                plan.Inputs[input], loaded.Files, scene, area, path, fraction => progress.Partly(path, fraction))
            {
                Format = plan.Destination.FormatFor(choice),
                Quality = plan.Quality,
                IsPart = plan.ShardsAreBands,
            };
            Write(job, frame, startTime, loaded.Duration);
            if (!plan.Destination.IsStandardOutput)
            {
                ledger.Record(path, share, loaded.Files, plan.Resume);
            }

            progress.Wrote(path, announce: !plan.Destination.IsChosenByUser || plan.ShardsAreBands || frame is not null);
        }
    }

    /// <summary>Unless a name depends on the scene, finished work costs no loading.</summary>
    private bool IsFinished(int input, Ledger ledger)
    {
        if (plan.NamesDependOnScene)
        {
            return false;
        }

        var files = plan.PicturesOf(input).Select(picture => (
            Path: plan.Destination.PathOf(names[input], picture.Frame, picture.Buffer, null, isPart: false),
            Share: plan.ShareOf(picture.Frame, picture.Buffer)));
        if (!Path.Exists(plan.Inputs[input]) && files.All(file => Ledger.IsThere(file.Path)))
        {
            openDisk().Warn(plan.Inputs[input], "there is no such file, so its pictures are kept as they are");
            return true;
        }

        return files.All(file => ledger.IsCurrent(file.Path, file.Share));
    }

    private void Write(PictureJob job, int? frame, double startTime, double duration)
    {
        var scene = job.Scene;
        safeguard.Check(job);
        FormatFit.WarnOfLosses(job.Input, job.Files, scene.Image, job.Format);
        if (plan.IsAnimatedGif)
        {
            var frames = plan.Frames ?? new(1, (int)Math.Clamp(Math.Round(duration * scene.Fps), 1, FrameRange.Limit));
            FormatFit.WarnOfFastGif(job.Input, job.Files, scene.Fps, frames.Count);
            writer.WriteGif(job, frames.Count, i => scene.Time = startTime + (frames.First + i - 1) / scene.Fps);
        }
        else
        {
            scene.Time = startTime + ((frame ?? 1) - 1) / scene.Fps;
            writer.Write(job);
        }
    }

    private PixelRect AreaOf(Scene scene, string input)
    {
        var whole = new PixelRect(0, 0, scene.Image.Width, scene.Image.Height);
        var area = plan.Region ?? whole;
        return area.Intersect(whole) != area
            ? throw new InputException(input,
                $"--region {area.X},{area.Y},{area.Width},{area.Height} is not within its {whole.Width}x{whole.Height} picture")
            : plan.ShardsAreBands ? plan.Shard.BandOf(area) : area;
    }
}

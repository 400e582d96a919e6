using System.Diagnostics;
using Raster.Cli.Output;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Batches;

/// <summary>Works through a plan's inputs and frames. One bad input is reported, and the rest go on.</summary>
internal sealed class Batch(RenderPlan plan, PictureWriter writer, Terminal terminal, Func<string, SceneReader> load)
{
    private readonly string[] names = Destination.NamesOf(plan.Inputs);

    public bool Run()
    {
        using var progress = new Progress(terminal, plan.FilesOf(plan.Inputs.Length), plan.Quiet);
        bool succeeded = true;
        for (int i = 0; i < plan.Inputs.Length; i++)
        {
            if (plan.FilesOf(i + 1) > plan.FilesOf(i) && !Failures.Attempt(plan.Inputs[i], terminal, () => RenderInput(i, progress)))
            {
                succeeded = false;
                progress.FailedUpTo(plan.FilesOf(i + 1));
            }
        }

        return succeeded;
    }

    private void RenderInput(int input, Progress progress)
    {
        terminal.Cancellation.ThrowIfCancellationRequested();

        // Unless a name depends on the scene, finished work costs no loading.
        if (plan is { Resume: true, ShardsAreBands: false, Destination.HasRegion: false }
            && plan.FramesOf(input).All(frame => plan.IsDone(plan.Destination.PathOf(names[input], frame, null, isPart: false))))
        {
            progress.Skipped(plan.FilesOf(input + 1) - plan.FilesOf(input));
            return;
        }

        long started = Stopwatch.GetTimestamp();
        var loaded = load(plan.Inputs[input]);
        writer.Statistics.Loading += Stopwatch.GetElapsedTime(started);

        var scene = loaded.Scene;
        var area = AreaOf(scene, plan.Inputs[input]);
        var place = new PartName(scene.Image.Width, scene.Image.Height, area.X, area.Y);
        var format = plan.ShardsAreBands ? Destination.PartFormat(plan.Destination.Format) : plan.Destination.Format;
        var sources = loaded.Files.Paths;
        double startTime = scene.Time;
        CheckFormat(loaded, plan.Inputs[input], area);

        using var interrupts = terminal.CatchInterrupts();
        foreach (int? frame in area.IsEmpty ? [] : plan.FramesOf(input))
        {
            string path = plan.Destination.PathOf(names[input], frame, place, plan.ShardsAreBands);
            if (plan.IsDone(path))
            {
                progress.Skipped();
                continue;
            }

            if (sources.Contains(Path.GetFullPath(path)) && File.Exists(path))
            {
                throw new InputException(path,
                    $"{plan.Inputs[input]} reads this file, so it is not overwritten; choose another output");
            }

            var job = new PictureJob(plan.Inputs[input], loaded.Files, scene, area, path, format, plan.Quality,
                fraction => progress.Partly(path, fraction));
            if (plan.IsAnimatedGif)
            {
                var frames = plan.Frames
                    ?? new(1, (int)Math.Clamp(Math.Round(loaded.Duration * scene.Fps), 1, FrameRange.Limit));
                writer.WriteGif(job, frames.Count, i => scene.Time = startTime + (frames.First + i - 1) / scene.Fps);
            }
            else
            {
                scene.Time = startTime + ((frame ?? 1) - 1) / scene.Fps;
                writer.Write(job);
            }

            progress.Wrote(path, announce: !plan.Destination.IsChosenByUser || plan.ShardsAreBands || frame is not null);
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

    private void CheckFormat(SceneReader loaded, string input, PixelRect area)
    {
        var image = loaded.Scene.Image;
        var format = plan.Destination.Format;
        if (image.Buffer == ImageBuffer.Id
            && (format is ImageFormat.Jpeg or ImageFormat.Gif || (format == ImageFormat.WebP && plan.Quality is not null)))
        {
            throw new InputException(input, "a lossy format would blend the ids; save them as .png, .pfm or .exr");
        }

        if (Math.Max(area.Width, area.Height) > ImageWriter.MaxSide(format))
        {
            throw new InputException(input,
                $"the picture is {area.Width}x{area.Height}, but a {format} file's sides end at {ImageWriter.MaxSide(format)}");
        }

        if (image.Transparent && format is ImageFormat.Jpeg or ImageFormat.Pfm)
        {
            loaded.Files.Warn(input, "this format cannot hold transparency; .png, .webp, .gif and .exr can");
        }
    }
}

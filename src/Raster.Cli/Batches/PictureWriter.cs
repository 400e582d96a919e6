using System.Diagnostics;
using System.Numerics;
using Raster.Cli.Output;
using Raster.Scenes;

namespace Raster.Cli.Batches;

/// <summary>One file to write: an area of a scene's picture.</summary>
internal sealed record PictureJob(
    string Input, InputFiles Files, Scene Scene, PixelRect Area, string Path, Action<double> OnProgress)
{
    /// <summary>The format of the finished picture.</summary>
    public ImageFormat Format { get; init; }

    public int? Quality { get; init; }

    /// <summary>Whether the file is a band, in a lossless format, which is yet to be stitched.</summary>
    public bool IsPart { get; init; }
}

/// <summary>Renders pictures into files, in bands if they are large.</summary>
internal sealed class PictureWriter(SceneRenderer renderer, Terminal terminal)
{
    /// <summary>Every band repeats the vertex work, so a picture that fits easily is drawn whole.</summary>
    private const long MostWholePixels = 3840 * 2160 * 2, BandPixels = 1 << 23;

    public RunStatistics Statistics { get; } = new();

    /// <summary>Draws in place of the renderer, for views of the pipeline. Such pictures are drawn whole.</summary>
    public Func<Scene, PixelRect, Texture>? View { get; init; }

    public void Write(PictureJob job)
    {
        var area = job.Area;
        var encoding = new PictureEncoding(job.Scene, job.Format, job.Quality);
        var fileFormat = job.IsPart ? Destination.PartFormat(job.Format) : job.Format;

        // A part is laid over black now, while its colours are unrounded, so that stitching gives the bytes of the whole.
        var options = encoding.Options.BoundFor(job.Format);
        using var file = job.Path == Destination.StandardOutput
            ? new ImageWriter(terminal.Bytes, fileFormat, area.Width, area.Height, options)
            : new ImageWriter(job.Path, area.Width, area.Height, options);
        var blank = new BlankPicture(job.Scene);
        for (int rows = BandRows(job), top = area.Y; top < area.Bottom; top += rows)
        {
            var band = Render(job.Scene, area.Intersect(area with { Y = top, Height = rows }), encoding, blank);
            Encode(() => file.Write(band));
            if (top + rows < area.Bottom)
            {
                job.OnProgress((double)(top + rows - area.Y) / area.Height);
            }
        }

        Encode(file.Finish);
        WarnIfBlank(job, blank);
    }

    public void WriteGif(PictureJob job, int frames, Action<int> goToFrame)
    {
        var encoding = new PictureEncoding(job.Scene, job.Format, job.Quality);
        using var file = job.Path == Destination.StandardOutput
            ? new GifWriter(terminal.Bytes, job.Scene.Fps, encoding.Options)
            : new GifWriter(job.Path, job.Scene.Fps, encoding.Options);
        var blank = new BlankPicture(job.Scene);
        for (int i = 0; i < frames; i++)
        {
            goToFrame(i);
            var frame = Render(job.Scene, job.Area, encoding, blank);
            Encode(() => file.Write(frame));
            job.OnProgress((i + 1.0) / frames);
        }

        Encode(file.Finish);
        WarnIfBlank(job, blank);
    }

    private void WarnIfBlank(PictureJob job, BlankPicture blank)
    {
        if (View is null && job.Area == new PixelRect(0, 0, job.Scene.Image.Width, job.Scene.Image.Height)
            && blank.Explain(renderer.Backend) is { } cause)
        {
            job.Files.Warn(job.Input, cause);
        }
    }

    private int BandRows(PictureJob job)
    {
        int supersampling = job.Scene.Image.Supersampling;
        long rowPixels = (long)job.Area.Width * supersampling * supersampling;
        return rowPixels * job.Area.Height <= MostWholePixels || View is not null || renderer.NeedsWholePicture(job.Scene)
            ? job.Area.Height
            : 1 << BitOperations.Log2((ulong)Math.Max(BandPixels / rowPixels, 16));
    }

    private Texture Render(Scene scene, PixelRect area, PictureEncoding encoding, BlankPicture blank)
    {
        terminal.Cancellation.ThrowIfCancellationRequested();
        long started = Stopwatch.GetTimestamp();
        var picture = View?.Invoke(scene, area) ?? renderer.RenderInPlace(scene, area, terminal.Cancellation);
        Statistics.Add(renderer.Statistics, (long)area.Width * area.Height, Stopwatch.GetElapsedTime(started));
        blank.Add(picture, renderer.Statistics);
        return View is null ? encoding.Convert(picture) : picture;
    }

    private void Encode(Action encode)
    {
        long started = Stopwatch.GetTimestamp();
        encode();
        Statistics.Encoding += Stopwatch.GetElapsedTime(started);
    }
}

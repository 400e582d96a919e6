namespace Raster.Cli.Batches;

/// <summary>Waits for files to change. It polls, which also works on network drives and for editors that save by renaming.</summary>
internal static class FileWatch
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    /// <summary>
    /// Returns once one of the files has changed, or has been written since a time, and all have then been left alone.
    /// </summary>
    public static void WaitForChange(IReadOnlyList<string> paths, DateTime since, CancellationToken cancellation)
    {
        var before = Stamps(paths);
        bool changed = before.Any(stamp => stamp.Written > since && stamp.Written <= DateTime.UtcNow);
        while (true)
        {
            cancellation.WaitHandle.WaitOne(Interval);
            cancellation.ThrowIfCancellationRequested();
            var now = Stamps(paths);
            bool settled = now.SequenceEqual(before);
            if (changed && settled)
            {
                return;
            }

            changed = changed || !settled;
            before = now;
        }
    }

    private static (DateTime Written, long Length)[] Stamps(IReadOnlyList<string> paths) => [.. paths.Select(path =>
    {
        try
        {
            var file = (FileInfo?)new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true) ?? new FileInfo(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    })];
}

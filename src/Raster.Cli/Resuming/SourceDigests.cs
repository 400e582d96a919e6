using Raster.Scenes;
using static System.FormattableString;

namespace Raster.Cli.Resuming;

/// <summary>Sums up the files of one input, reading each at most once.</summary>
/// <param name="input">The scene, model or shader.</param>
/// <param name="disk">A way to the disk that keeps within --confine, since a stamp may name any file.</param>
internal sealed class SourceDigests(string input, InputFiles disk)
{
    /// <summary>Reading a larger file a second time would slow every render, so its length and date stand for it.</summary>
    private const long MostBytesRead = 16 << 20;

    private const string Absent = "absent", Respelt = "respelt", Empty = "empty", Unknown = "unknown";

    private readonly DateTime started = DateTime.UtcNow;
    private readonly Dictionary<string, string> digests = [];

    private string Folder => field ??= Path.GetDirectoryName(Path.GetFullPath(input))!;

    /// <summary>The file that a path leads to through any links; null if there is none.</summary>
    public static FileInfo? Resolve(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return file.Exists && (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target
                ? target
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public Source[] Of(InputFiles read) => [.. read.Paths.Order(StringComparer.Ordinal)
        .Select(path => new Source(Path.GetRelativePath(Folder, path), DigestOf(path)))];

    /// <summary>Null if the file is as it was.</summary>
    public string? ChangeOf(Source source) =>
        source.Digest == Unknown ? $"{source.Path} may have changed"
        : source.Digest != DigestOf(Path.GetFullPath(source.Path, Folder)) ? $"{source.Path} has changed"
        : null;

    private string DigestOf(string path) => digests.TryGetValue(path, out string? known) ? known : digests[path] = Measure(path);

    private string Measure(string path)
    {
        if (PendingFile.IsDevice(path))
        {
            return Unknown;
        }

        // A reference finds its file in any letter case.
        if (Resolve(path) is not { } file)
        {
            return disk.IsAllowed(path) && ReferenceSearch.Match(path, disk.IsAllowed) is not null ? Respelt : Absent;
        }

        // A named pipe has no length either, and opening it again would wait for ever.
        if (file.Length == 0)
        {
            return Empty;
        }

        // A file that was saved during the loading may not hold what was loaded.
        var written = file.LastWriteTimeUtc;
        if (written > started && written <= DateTime.UtcNow)
        {
            return Unknown;
        }

        try
        {
            return file.Length > MostBytesRead
                ? Invariant($"{file.Length}@{written.Ticks / TimeSpan.TicksPerSecond}")
                : Checksum.Of(disk.ReadBytes(path));
        }
        catch (InputException)
        {
            return Unknown;
        }
    }
}

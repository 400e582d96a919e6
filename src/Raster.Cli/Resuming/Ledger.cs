using Raster.Cli.Output;
using Raster.Scenes;

namespace Raster.Cli.Resuming;

/// <summary>For one input: stamps its new pictures, and tells which earlier ones are still what the job would make.</summary>
/// <param name="input">The scene, model or shader.</param>
/// <param name="options">Every option that changes its pictures, apart from their shares.</param>
/// <param name="disk">A way to the disk of its own.</param>
internal sealed class Ledger(string input, IEnumerable<string> options, InputFiles disk)
{
    private readonly string optionsDigest = Checksum.Of(string.Join('\0', [Path.GetFileName(input), .. options]));
    private readonly SourceDigests digests = new(input, disk);

    /// <summary>The number of pictures that were kept although they have no stamp.</summary>
    public int KeptOnTrust { get; private set; }

    public static bool IsThere(string path) => SourceDigests.Resolve(path) is { Length: > 0 };

    /// <summary>Whether a picture's stamp shows that it is up to date, which takes no loading of the scene.</summary>
    public bool IsCurrent(string path, string share) =>
        IsThere(path) && StampStore.Read(path) is { } stamp && ChangeSince(stamp, share) is null;

    /// <summary>Call it as soon as the scene is loaded, so that the stamps are of the files as they were then.</summary>
    public void NoteSources(InputFiles read) => digests.Of(read);

    /// <summary>Whether an earlier picture is there and will do. If it will not, a warning says why.</summary>
    public bool Keeps(string path, string share, PixelRect area, InputFiles read)
    {
        if (!IsThere(path))
        {
            return false;
        }

        var stamp = StampStore.Read(path);
        if ((stamp is null ? SignOfChange(path, area, read) : ChangeSince(stamp, share)) is { } change)
        {
            read.Warn(input, $"earlier pictures are rendered again, because {change}");
            return false;
        }

        KeptOnTrust += stamp is null ? 1 : 0;
        return true;
    }

    /// <summary>Stamps a picture that has just been written. The picture is good even if this fails.</summary>
    public void Record(string path, string share, InputFiles read, bool resuming)
    {
        if (PendingFile.IsDevice(Path.GetFullPath(path)))
        {
            return;
        }

        try
        {
            StampStore.Write(path, new(optionsDigest, share, digests.Of(read)), mayAddFile: resuming);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            read.Warn(path, $"--resume will not know what it was made from: {e.Message}");
        }
    }

    /// <summary>What can be told of a picture with no stamp: one from release 0.1, or a copy.</summary>
    private static string? SignOfChange(string path, PixelRect area, InputFiles read)
    {
        var written = SourceDigests.Resolve(path)?.LastWriteTimeUtc;
        return read.Paths.FirstOrDefault(source => SourceDigests.Resolve(source)?.LastWriteTimeUtc > written) is { } newer
            ? $"{Path.GetFileName(newer)} is newer than they are"
            : SavedHeader.Of(path).Size is { } size && size != (area.Width, area.Height) ? "they are of another size"
            : null;
    }

    private string? ChangeSince(Stamp stamp, string share) =>
        stamp.Options != optionsDigest ? "they were made from another input, or with other options"
        : stamp.Share != share ? "they hold another frame, buffer, region or share"
        : stamp.Sources.Select(digests.ChangeOf).FirstOrDefault(change => change is not null);
}

namespace Raster.Cli.Resuming;

/// <summary>A file that a scene read or looked for: its path from the input's folder, and what it held.</summary>
internal sealed record Source(string Path, string Digest);

/// <summary>What a picture was made from. It holds no absolute path, so a project may be moved or mounted elsewhere.</summary>
/// <param name="Options">A checksum of the input's name and of the options that change the picture.</param>
/// <param name="Share">Which frames, region and band of the job the file holds.</param>
/// <param name="Sources">The scene's files.</param>
internal sealed record Stamp(string Options, string Share, Source[] Sources)
{
    private const string Heading = "raster stamp 1";

    /// <summary>Stands for a stamp that cannot be understood. It matches no job, so its picture is rendered again.</summary>
    public static Stamp Unreadable { get; } = new("", "", []);

    public static Stamp Parse(string text)
    {
        if (text.Split('\n') is not [Heading, var options, var share, _, .., ""] lines)
        {
            return Unreadable;
        }

        string[][] files = [.. lines[3..^1].Select(line => line.Split(' ', 2))];
        return Array.TrueForAll(files, file => file.Length == 2 && !Unescaped(file[1]).Contains('\0', StringComparison.Ordinal))
            ? new(options, share, [.. files.Select(file => new Source(Unescaped(file[1]), file[0]))])
            : Unreadable;
    }

    /// <summary>Whether two shares belong to one job. They may not have needed all the same files.</summary>
    public bool IsOfTheSameJobAs(Stamp other) => Options == other.Options
        && !Sources.Any(mine => other.Sources.Any(theirs => mine.Path == theirs.Path && mine.Digest != theirs.Digest));

    public override string ToString() =>
        $"{Heading}\n{Options}\n{Share}\n{string.Concat(Sources.Select(source => $"{source.Digest} {Escaped(source.Path)}\n"))}";

    // A file's name may hold a line break.
    private static string Escaped(string path) =>
        path.Replace("%", "%25", StringComparison.Ordinal).Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Unescaped(string path) =>
        path.Replace("%0A", "\n", StringComparison.Ordinal).Replace("%25", "%", StringComparison.Ordinal);
}

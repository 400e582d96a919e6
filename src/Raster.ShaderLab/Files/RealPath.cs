namespace Raster;

/// <summary>Where a path really leads, with the symbolic links in all of its parts followed.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public static bool IsWithin(string path, string realFolder) =>
        Follow(path) is { } real && (real == realFolder || real.StartsWith(
            Path.EndsInDirectorySeparator(realFolder) ? realFolder : realFolder + Path.DirectorySeparatorChar,
            OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal));

    /// <summary>The real path; null if the links cannot be followed.</summary>
    public static string? Follow(string path)
    {
        // .NET removes ".." by text before it opens a file, so the same is done here. In a link's target the system resolves it.
        var pending = new Stack<string>();
        string real = Push(Path.GetFullPath(path), "");
        for (int links = 0; pending.TryPop(out string? part);)
        {
            string next = part switch { "." => real, ".." => Path.GetDirectoryName(real) ?? real, _ => Path.Join(real, part) };
            try
            {
                real = new FileInfo(next).LinkTarget is not { } target ? next : ++links > MaxLinks ? "" : Push(target, real);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                return null;
            }

            if (links > MaxLinks)
            {
                return null;
            }
        }

        return real;

        string Push(string route, string from)
        {
            string root = Path.GetPathRoot(route) ?? "";
            string[] parts = route[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            for (int i = parts.Length - 1; i >= 0; i--)
            {
                pending.Push(parts[i]);
            }

            return root.Length > 0 ? root : from;
        }
    }
}

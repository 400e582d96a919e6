namespace Raster;

/// <summary>The places where a path written on another machine may lead on this one.</summary>
internal static class ReferenceSearch
{
    private const int LongestTail = 8;

    /// <summary>The path as written, then ever shorter tails of it beside the referring file.</summary>
    public static IEnumerable<string> Candidates(string reference, string folder)
    {
        string path = reference.Replace('\\', '/');
        path = path.StartsWith("file:///", StringComparison.OrdinalIgnoreCase) ? path[7..] : path;

        // An address or a Windows share would be a network request, so only its tails are tried.
        if (!path.StartsWith("//", StringComparison.Ordinal) && !path.StartsWith("/??/", StringComparison.Ordinal)
            && !path.Contains("://", StringComparison.Ordinal))
        {
            yield return Path.Combine(folder, path);
        }

        string[] parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        int first = Math.Max(Array.FindLastIndex(parts, part => part == ".." || part.EndsWith(':')) + 1, parts.Length - LongestTail);
        for (int i = first; i < parts.Length; i++)
        {
            yield return Path.Join(folder, string.Join('/', parts[i..]));
        }

        if (first < parts.Length)
        {
            yield return Path.Join(folder, "textures", parts[^1]);
        }
    }

    /// <summary>The allowed file at a path, or at one that differs only in letter case.</summary>
    public static string? Match(string path, Func<string, bool> isAllowed) =>
        File.Exists(path) ? path : Locate(path, isFile: true, isAllowed, LongestTail);

    private static string? Locate(string path, bool isFile, Func<string, bool> isAllowed, int depth)
    {
        if (!isFile && (path.Length == 0 || Directory.Exists(path)))
        {
            return path;
        }

        if (depth == 0 || Path.GetDirectoryName(path) is not { } above || Locate(above, false, isAllowed, depth - 1) is not { } parent)
        {
            return null;
        }

        try
        {
            string listed = parent.Length == 0 ? "." : parent, name = Path.GetFileName(path);
            return (isFile ? Directory.EnumerateFiles(listed) : Directory.EnumerateDirectories(listed))
                .Select(entry => Path.GetFileName(entry))
                .Where(entry => entry.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal)
                .Select(entry => Path.Join(parent, entry))
                .FirstOrDefault(isAllowed);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

using System.Text.RegularExpressions;

namespace Raster.Architecture.Tests;

/// <summary>The order of projects and folders, read from the tables of docs/architecture.md so that it is stated only once.</summary>
internal static partial class Manual
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The name in code type that starts each table row under a heading.</summary>
    public static List<string> RowsUnder(string heading)
    {
        var section = File.ReadLines(Path.Join(Repository, "docs", "architecture.md"))
            .SkipWhile(line => line != $"## {heading}")
            .Skip(1)
            .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal));
        return [.. section.Select(line => Row().Match(line)).Where(row => row.Success).Select(row => row.Groups[1].Value)];
    }

    [GeneratedRegex(@"^\| `([\w./]+)` \|")]
    private static partial Regex Row();

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Raster.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}

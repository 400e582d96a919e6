using System.Formats.Tar;

namespace Raster.Benchmarks;

/// <summary>The git working tree that the current folder is in.</summary>
internal static class Repository
{
    public static string Root => field ??= Processes.Output(".", "git", "rev-parse", "--show-toplevel").Trim();

    /// <summary>Fills a new folder with a revision's files, but with the working tree's benchmarks.</summary>
    public static void Export(string revision, string tree)
    {
        string archive = $"{Directory.CreateDirectory(tree).FullName}.tar";
        Git("archive", "--output", archive, "--end-of-options", revision, ":(exclude)bench");
        TarFile.ExtractToDirectory(archive, tree, overwriteFiles: false);
        foreach (string file in Git("ls-files", "-z", "--cached", "--others", "--exclude-standard", "bench").Split('\0'))
        {
            if (File.Exists(Path.Combine(Root, file)))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(tree, file))!);
                File.Copy(Path.Combine(Root, file), Path.Combine(tree, file));
            }
        }
    }

    private static string Git(params string[] arguments) => Processes.Output(Root, "git", arguments);
}

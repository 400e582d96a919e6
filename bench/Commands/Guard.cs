using System.Formats.Tar;
using System.Globalization;

namespace Raster.Benchmarks;

/// <summary>Builds a base revision and the working tree with the same benchmarks, and runs them in turn.</summary>
internal static class Guard
{
    // Two runs of one program can differ by 15%, so a slowdown must show in the median and in every pair. A suspect is
    // measured again, and fails only if it is slower both times.
    private const double Slowdown = 1.10;

    public static int Run(string revision, string[] names, int rounds)
    {
        string root = Processes.Output(".", "git", "rev-parse", "--show-toplevel").Trim();
        var scratch = Directory.CreateTempSubdirectory("raster-guard");
        try
        {
            string before = Build(Export(root, revision, scratch.FullName), Path.Combine(scratch.FullName, "before"));
            string after = Build(root, Path.Combine(scratch.FullName, "after"));
            string[] slower = [.. names.Where(name => IsSlower(name, before, after, rounds) && IsSlower(name, before, after, rounds))];
            Console.WriteLine(slower.Length > 0
                ? $"Slower than {revision}: {string.Join(", ", slower)}"
                : $"Nothing is slower than {revision}.");
            return slower.Length > 0 ? 1 : 0;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static bool IsSlower(string name, string before, string after, int rounds)
    {
        double[] ratios = new double[rounds];
        for (int round = 0; round < rounds; round++)
        {
            // Each goes first in turn, so that a drift in the machine's speed favours neither.
            ratios[round] = round % 2 == 0 ? Time(after) / Time(before) : 1 / (Time(before) / Time(after));
        }

        double median = Workload.Median(ratios);
        Console.WriteLine($"{name,-14} {median:F2} times as long (from {ratios.Min():F2} to {ratios.Max():F2})");
        return median > Slowdown && ratios.Min() > 1;

        double Time(string program) =>
            double.Parse(Processes.Output(".", "dotnet", program, "time", "--only", name).Split(' ')[1], CultureInfo.InvariantCulture);
    }

    private static string Export(string root, string revision, string scratch)
    {
        string archive = Path.Combine(scratch, "base.tar"), tree = Directory.CreateDirectory(Path.Combine(scratch, "base")).FullName;
        Processes.Output(root, "git", "archive", "--output", archive, "--end-of-options", revision, ":(exclude)bench");
        TarFile.ExtractToDirectory(archive, tree, overwriteFiles: false);
        foreach (string file in Processes.Output(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "bench")
            .Split('\0'))
        {
            if (File.Exists(Path.Combine(root, file)))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(tree, file))!);
                File.Copy(Path.Combine(root, file), Path.Combine(tree, file));
            }
        }

        return tree;
    }

    private static string Build(string tree, string output)
    {
        Console.Error.WriteLine($"Building {tree}");
        Processes.Output(tree, "dotnet", "build", "bench", "-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers",
            "--artifacts-path", output);
        return Path.Combine(output, "bin", "Raster.Benchmarks", "release", "Raster.Benchmarks.dll");
    }
}

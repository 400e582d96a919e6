namespace Raster.Benchmarks;

/// <summary>The same benchmarks, built against the working tree and against a revision.</summary>
internal sealed class TwoBuilds : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("raster-builds");
    private readonly string before, after;

    public TwoBuilds(string revision)
    {
        try
        {
            Repository.Export(revision, RevisionTree);
            before = Build(RevisionTree, "before");
            after = Build(Repository.Root, "after");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private string RevisionTree => Path.Combine(scratch.FullName, "base");

    public bool RevisionHas(string file) => File.Exists(Path.Combine(RevisionTree, file));

    /// <summary>The working tree's times and then the revision's, from two new processes.</summary>
    public Pairing Measure(string name, Settings settings)
    {
        using var newer = new TimedProcess(after, name, settings.Backend);
        using var older = new TimedProcess(before, name, settings.Backend);
        newer.WaitUntilReady();
        older.WaitUntilReady();
        var times = new Pairing(newer.Milliseconds, older.Milliseconds, settings);
        Console.WriteLine(
            $"{name,-34} {times.First,7:F1} ms against {times.Second,7:F1} ms  "
            + $"{times.Ratio:F2} times as long (from {times.Ratios.Min():F2} to {times.Ratios.Max():F2})");
        return times;
    }

    public void Dispose() => scratch.Delete(recursive: true);

    private string Build(string tree, string folder)
    {
        Console.Error.WriteLine($"Building {tree}");
        string output = Path.Combine(scratch.FullName, folder);
        string[] options = ["-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers", "--artifacts-path", output];
        Processes.Output(tree, "dotnet", ["build", "bench", .. options]);
        return Path.Combine(output, "bin", "Raster.Benchmarks", "release", "Raster.Benchmarks.dll");
    }
}

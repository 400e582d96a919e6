namespace Raster.Benchmarks;

/// <summary>Fails if a workload is slower in the working tree than in a base revision.</summary>
internal static class Guard
{
    // Two runs of one program can differ by 15%, so a slowdown must show in the median and in every pair. A suspect is
    // measured again in new processes, and fails only if it is slower both times.
    private const double Slowdown = 1.10;

    public static int Run(string revision, string[] names, Settings settings)
    {
        using var builds = new TwoBuilds(revision);
        string[] slower = [.. names.Where(name => IsSlower(name) && IsSlower(name))];
        Console.WriteLine(slower.Length > 0
            ? $"Slower than {revision}: {string.Join(", ", slower)}"
            : $"Nothing is slower than {revision}.");
        return slower.Length > 0 ? 1 : 0;

        bool IsSlower(string name) => builds.Measure(name, settings) is { Ratio: > Slowdown } times && times.Ratios.Min() > 1;
    }
}

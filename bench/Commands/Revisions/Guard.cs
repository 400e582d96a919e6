namespace Raster.Benchmarks;

/// <summary>Fails if a workload is slower in the working tree than in a base revision.</summary>
internal static class Guard
{
    // Two runs of one program can differ by 15%, so a slowdown must show in the median and in most pairs. A suspect is
    // measured again in new processes, and fails only if it is slower both times.
    private const double Slowdown = 1.10;

    // Not every pair: on a busy host, one disturbed measurement would then excuse any slowdown.
    private const double ShareOfPairs = 0.75;

    public static int Run(string revision, string[] names, Settings settings)
    {
        using var builds = new TwoBuilds(revision);
        string[] slower = [.. names.Where(name => IsSlower(name) && IsSlower(name))];
        Console.WriteLine(slower.Length > 0
            ? $"Slower than {revision}: {string.Join(", ", slower)}"
            : $"Nothing is slower than {revision}.");
        return slower.Length > 0 ? 1 : 0;

        bool IsSlower(string name)
        {
            var times = builds.Measure(name, settings);
            return times.Ratio > Slowdown && times.Ratios.Count(ratio => ratio > 1) >= ShareOfPairs * settings.Rounds;
        }
    }
}

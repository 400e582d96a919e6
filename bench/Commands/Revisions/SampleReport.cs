namespace Raster.Benchmarks;

/// <summary>Times the sample scenes in the working tree against a revision.</summary>
internal static class SampleReport
{
    public const string FirstRelease = "3fe19ba";

    public static int Run(string revision, string[] samples, Settings settings)
    {
        string[] names = [.. samples.Select(SampleScenes.NameOf)];
        if (names.Except(SampleScenes.Names).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no {unknown}.");
        }

        using var builds = new TwoBuilds(revision);
        Dictionary<string, double> ratios = [];
        foreach (string name in names)
        {
            // A newer sample may use what the revision cannot draw.
            if (builds.RevisionHas(name))
            {
                ratios[name] = builds.Measure(name, settings).Ratio;
            }
            else
            {
                Console.WriteLine($"{name,-34} is not in {revision}");
            }
        }

        if (ratios.Count == 0)
        {
            return 1;
        }

        Console.WriteLine($"{ratios.Count} samples against {revision}: {Pairing.Summary(ratios)}");
        return 0;
    }
}

namespace Raster.Benchmarks;

/// <summary>Times Raster and llvmpipe in turn, and fails if they did not draw the same picture.</summary>
internal static class Race
{
    public static int Run(string[] names, int seed, Settings settings)
    {
        int threads = Environment.ProcessorCount;
        using var gl = Llvmpipe.Open(threads);
        Console.WriteLine(Heading.Beside(gl, settings.Backend, threads));
        List<double> speedUps = [];
        bool allAgree = true;
        foreach (string name in names)
        {
            var scene = Frames.Create(name, seed);
            using var raster = Workload.Of(scene, settings.Backend, threads);
            var mesa = SceneTwin.Create(gl, scene);
            var times = new Pairing(mesa.Milliseconds, raster.Milliseconds, settings);
            var likeness = Likeness.Of(name, raster, mesa, settings);
            allAgree &= likeness.IsSame;
            speedUps.Add(times.Ratio);
            Console.WriteLine(
                $"{name,-15} Raster {times.Second,6:F1} ms  llvmpipe {times.First,6:F1} ms  {times.Ratio,5:F2}x  {likeness}");
        }

        Console.WriteLine($"geometric mean {Pairing.GeometricMean(speedUps):F2}x, least {speedUps.Min():F2}x");
        return allAgree ? 0 : 1;
    }
}

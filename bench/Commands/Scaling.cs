using System.Diagnostics;
using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>How time follows the number of threads and the amount of work.</summary>
internal static class Scaling
{
    /// <summary>Separate one-thread renderers share nothing, so one on each core shows the machine's limit.</summary>
    public static int Threads(string[] names, int rounds)
    {
        int cores = Environment.ProcessorCount;
        foreach (string name in names)
        {
            Workload[] singles = [.. Enumerable.Range(0, cores).Select(_ => Workload.Create(name, Backend.Auto, threads: 1))];
            using var all = Workload.Create(name, Backend.Auto);
            var times = Enumerable.Range(0, 2 * rounds).Select(_ => (
                One: Time(singles[0]),
                All: Time(all),
                Separate: singles.AsParallel().WithDegreeOfParallelism(cores).Select(Time).Sum(time => 1 / time))).ToList();
            double serial = Workload.Median(Enumerable.Range(0, rounds).Select(_ => SerialShare(singles[0])));
            Console.WriteLine(
                $"{name,-8} {Workload.Median(times.Select(t => t.One / t.All)):F2}x on {cores} threads " +
                $"(separate renderers: {Workload.Median(times.Select(t => t.One * t.Separate)):F2}x); " +
                $"serial share {serial:P1}, which allows {1 / (serial + (1 - serial) / 16):F1}x on 16");
            Array.ForEach(singles, single => single.Dispose());
        }

        return 0;

        static double Time(Workload workload) => Workload.Median(Enumerable.Range(0, 5).Select(_ => workload.Milliseconds(0)));
    }

    public static int Growth(int rounds)
    {
        // Smallest first, because memory that an earlier measurement freed is reused without being counted.
        Compare("pixels", scale =>
        {
            var scene = Frames.Create("fill");
            (scene.Image.Width, scene.Image.Height) = ((int)(1920 * Math.Sqrt(scale)), (int)(1080 * Math.Sqrt(scale)));
            return scene;
        });
        Compare("draws", scale => PlainScenes.Draws(new Random(Frames.DefaultSeed), 4000 * scale));
        Compare("triangles", scale => PlainScenes.Dense(500_000 * scale));
        return 0;

        void Compare(string what, Func<int, Scene> create)
        {
            var (small, smallBytes) = Measure(create, 1);
            var (large, largeBytes) = Measure(create, 10);
            using (small)
            using (large)
            {
                double ratio =
                    Workload.Median(Enumerable.Range(0, rounds).Select(_ => large.Milliseconds() / small.Milliseconds()));
                Console.WriteLine(
                    $"ten times the {what}: {ratio:F1} times the time; {largeBytes >> 20} MB against {smallBytes >> 20} MB");
            }
        }
    }

    /// <summary>The part of a one-thread frame that is spent outside the two stages that threads share.</summary>
    private static double SerialShare(Workload workload)
    {
        long start = Stopwatch.GetTimestamp();
        workload.Frame();
        var (elapsed, frame) = (Stopwatch.GetElapsedTime(start), workload.Statistics);
        return 1 - (frame.GeometryTime + frame.TileTime) / elapsed;
    }

    private static (Workload, long Bytes) Measure(Func<int, Scene> create, int scale)
    {
        long before = Resident();
        return (Workload.Of(create(scale), Backend.Auto), Resident() - before);

        static long Resident()
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return Environment.WorkingSet;
        }
    }
}

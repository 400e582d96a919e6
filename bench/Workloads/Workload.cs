using System.Diagnostics;
using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>Something to draw again and again. One frame has already been drawn, so its kernels are compiled.</summary>
internal sealed class Workload : IDisposable
{
    public const int ShortRun = 250;

    private readonly IDisposable renderer;
    private readonly Func<RenderStatistics> statistics;

    public Workload(IDisposable renderer, Func<Texture> frame, Func<RenderStatistics> statistics)
    {
        (this.renderer, Frame, this.statistics) = (renderer, frame, statistics);
        frame();
    }

    public static IEnumerable<string> Names => [.. InnerLoops.Names, .. Frames.Names, .. Cliffs.Names, .. WithoutFma.Names];

    public Func<Texture> Frame { get; }

    /// <summary>The work of the last frame.</summary>
    public RenderStatistics Statistics => statistics();

    public static Workload Create(string name, Backend backend, int threads = 0) => name switch
    {
        WithoutFma.Name => WithoutFma.Create(),
        _ when InnerLoops.Names.Contains(name) => InnerLoops.Create(name, backend),
        _ when Cliffs.Names.Contains(name) => Cliffs.Create(name, backend, threads),
        _ when Frames.Names.Contains(name) => Of(Frames.Create(name), backend, threads),
        _ => throw new ArgumentException($"There is no workload '{name}'. Choose from: {string.Join(", ", Names)}."),
    };

    public static Workload Of(Scene scene, Backend backend, int threads = 0)
    {
        var renderer = new SceneRenderer(backend, threads);
        return new Workload(renderer, () => renderer.RenderInPlace(scene), () => renderer.Statistics);
    }

    /// <summary>The median frame of so many milliseconds. Slow frames get up to four times as long, to make five.</summary>
    public static double Milliseconds(Action frame, int duration = ShortRun)
    {
        List<double> times = [];
        while (times.Count == 0 || times.Sum() < (times.Count < 5 ? 4.0 * duration : duration))
        {
            long start = Stopwatch.GetTimestamp();
            frame();
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return Median(times);
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    public double Milliseconds(int duration = ShortRun) => Milliseconds(() => Frame(), duration);

    public void Dispose() => renderer.Dispose();
}

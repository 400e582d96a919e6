using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Times Raster and llvmpipe in turn, and fails if they did not draw the same picture.</summary>
internal static class Race
{
    // The two differ in filtering precision, in rounding after each of many blends, and at triangles smaller than a pixel.
    private const int WrongFrom = 9;
    private const double MaxWrongShare = 0.005, MaxMeanError = 1.5;

    public static int Run(string[] names, Backend backend, int rounds)
    {
        using var gl = Llvmpipe.Open();
        Console.WriteLine(
            $"{gl.GetStringS(StringName.Renderer)}, {gl.GetStringS(StringName.Version)}, {Environment.ProcessorCount} threads each");
        List<double> ratios = [];
        bool allAgree = true;
        foreach (string name in names)
        {
            var scene = Frames.Create(name);
            using var raster = Workload.Of(scene, backend);
            var mesa = new GlFrame(gl, scene);
            mesa.Draw();
            var pairs = Enumerable.Range(0, rounds)
                .Select(_ => (Ours: raster.Milliseconds(), Theirs: Workload.Milliseconds(mesa.Draw))).ToList();
            var (wrong, mean) = Compare(raster.Frame().Bytes, mesa.ReadPixels());
            bool agree = wrong <= MaxWrongShare && mean <= MaxMeanError;
            allAgree &= agree;
            ratios.Add(Workload.Median(pairs.Select(pair => pair.Theirs / pair.Ours)));
            Console.WriteLine(
                $"{name,-8} Raster {Workload.Median(pairs.Select(pair => pair.Ours)),6:F1} ms  llvmpipe {Workload.Median(pairs.Select(pair => pair.Theirs)),6:F1} ms  " +
                $"{ratios[^1],5:F2}x  {(agree ? "same picture" : "DIFFERENT PICTURE")} (mean error {mean:F2}, {wrong:P3} far off)");
        }

        Console.WriteLine($"geometric mean {Math.Exp(ratios.Average(Math.Log)):F2}x");
        return allAgree ? 0 : 1;
    }

    private static (double WrongShare, double MeanError) Compare(ReadOnlySpan<byte> ours, ReadOnlySpan<byte> theirs)
    {
        double wrong = 0, total = 0;
        for (int i = 0; i < ours.Length; i += 4)
        {
            int error = Math.Max(Math.Abs(ours[i] - theirs[i]),
                Math.Max(Math.Abs(ours[i + 1] - theirs[i + 1]), Math.Abs(ours[i + 2] - theirs[i + 2])));
            (wrong, total) = (wrong + (error >= WrongFrom ? 1 : 0), total + error);
        }

        return (4 * wrong / ours.Length, 4 * total / ours.Length);
    }
}

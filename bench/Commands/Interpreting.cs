using System.Diagnostics;
using System.Globalization;

namespace Raster.Benchmarks;

/// <summary>Times interpreted and emitted kernels in turn.</summary>
internal static class Interpreting
{
    /// <summary>With a native program, that is timed in place of the interpreter in this process.</summary>
    public static int Run(string[] names, Backend backend, int rounds, string? nativeProgram)
    {
        // By name, so that the guard can still build this file against a revision that has no interpreter.
        var interpreter = Enum.Parse<Backend>("Interpreter");
        List<double> ratios = [];
        foreach (string name in names)
        {
            using var emitted = Workload.Create(name, backend);
            using var interpreted = Workload.Create(name, interpreter);
            var pairs = Enumerable.Range(0, rounds).Select(_ => (
                Emitted: emitted.Milliseconds(),
                Interpreted: nativeProgram is null ? interpreted.Milliseconds() : TimeOf(nativeProgram, name))).ToList();

            ratios.Add(Workload.Median(pairs.Select(pair => pair.Interpreted / pair.Emitted)));
            double time = Workload.Median(pairs.Select(pair => pair.Emitted));
            Console.WriteLine($"{name,-14} emitted {time,7:F2} ms, interpreted {ratios[^1],5:F2} times as long");
        }

        Console.WriteLine($"geometric mean {Pairing.GeometricMean(ratios):F2}, most {ratios.Max():F2}");
        return 0;
    }

    private static double TimeOf(string program, string name)
    {
        using var process = Process.Start(new ProcessStartInfo(program, [name]) { RedirectStandardOutput = true })!;
        return double.Parse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }
}

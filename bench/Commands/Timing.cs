using System.Globalization;

namespace Raster.Benchmarks;

/// <summary>Prints the time of each workload alone.</summary>
internal static class Timing
{
    public const string Ready = "ready";

    public static int Run(string[] names, Settings settings)
    {
        foreach (string name in names)
        {
            if (name == WithoutFma.Name && !WithoutFma.IsThisProcess)
            {
                if (Processes.RunAgain(WithoutFma.Variables, ["time", "--only", name, .. settings.Arguments]) != 0)
                {
                    return 1;
                }

                continue;
            }

            using var workload = SampleScenes.OrBuiltIn(name, settings.Backend);
            Console.WriteLine($"{name} {workload.Milliseconds(settings.Duration):F3}");
            if (settings.Pictures is not null)
            {
                settings.Save(name, workload.Frame());
            }
        }

        return 0;
    }

    /// <summary>Reads durations, and prints a frame's time for each. <see cref="TimedProcess"/> is the other end.</summary>
    public static int Answer(string name, Backend backend)
    {
        using var workload = SampleScenes.OrBuiltIn(name, backend);
        Console.WriteLine(Ready);
        while (Console.ReadLine() is { } duration)
        {
            Console.WriteLine(workload.Milliseconds(int.Parse(duration, CultureInfo.InvariantCulture)));
        }

        return 0;
    }
}

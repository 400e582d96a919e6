using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>Prints the time of each workload alone.</summary>
internal static class Timing
{
    /// <summary>With a folder, each workload's picture is saved there too.</summary>
    public static int Run(string[] names, Backend backend, int duration, string? pictures)
    {
        foreach (string name in names)
        {
            if (name == WithoutFma.Name && !WithoutFma.IsThisProcess)
            {
                string[] saving = pictures is null ? [] : ["--pictures", pictures];
                if (Processes.RunAgain(WithoutFma.Variables, ["time", "--only", name, "--ms", $"{duration}", .. saving]) != 0)
                {
                    return 1;
                }

                continue;
            }

            using var workload = Workload.Create(name, backend);
            Console.WriteLine($"{name} {workload.Milliseconds(duration):F3}");
            if (pictures is not null)
            {
                workload.Frame().Save(Path.Combine(Directory.CreateDirectory(pictures).FullName, $"{name}.png"));
            }
        }

        return 0;
    }
}

using System.Runtime.Intrinsics;

namespace Raster.Benchmarks;

/// <summary>Times kernels of 512 bits against those of 256.</summary>
internal static class Widths
{
    public static IEnumerable<string> Names => [.. Workload.Names.Except([WithoutFma.Name]), .. SampleScenes.Names];

    public static int Run(string[] names, Settings settings)
    {
        // The wider back end would quietly run the narrower kernels, and every ratio would be 1.
        if (!Vector512.IsHardwareAccelerated)
        {
            Console.WriteLine("Nothing was measured: .NET does not use 512-bit vectors on this CPU.");
            return 0;
        }

        Dictionary<string, double> ratios = [];
        foreach (string name in names)
        {
            using var wide = SampleScenes.OrBuiltIn(name, Backend.V512);
            using var narrow = SampleScenes.OrBuiltIn(name, Backend.V256);
            var times = new Pairing(wide.Milliseconds, narrow.Milliseconds, settings);
            ratios[name] = times.Ratio;
            Console.WriteLine(
                $"{name,-34} v512 {times.First,7:F1} ms  v256 {times.Second,7:F1} ms  {times.Ratio:F2} times as long");
        }

        Console.WriteLine($"v512 against v256: {Pairing.Summary(ratios)}");
        return 0;
    }
}

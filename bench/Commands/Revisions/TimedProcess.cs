using System.Diagnostics;
using System.Globalization;

namespace Raster.Benchmarks;

/// <summary>A build of the benchmarks that keeps one workload loaded, and times it when asked.</summary>
internal sealed class TimedProcess : IDisposable
{
    private readonly Process process;
    private readonly string description;

    public TimedProcess(string program, string name, Backend backend)
    {
        var start = new ProcessStartInfo("dotnet", [program, "answer", name, "--backend", $"{backend}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        foreach (var (variable, value) in WithoutFma.Variables.Where(_ => name == WithoutFma.Name))
        {
            start.Environment[variable] = value;
        }

        (process, description) = (Process.Start(start)!, $"{name} in {program}");
    }

    public void WaitUntilReady()
    {
        if (ReadLine() is not Timing.Ready and var line)
        {
            throw new InvalidOperationException($"{description} printed '{line}'.");
        }
    }

    public double Milliseconds(int duration)
    {
        process.StandardInput.WriteLine(duration);
        return double.Parse(ReadLine(), CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
    }

    private string ReadLine() =>
        process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{description} failed.");
}

using System.Diagnostics;

namespace Raster.Benchmarks;

/// <summary>Runs other programs, and further copies of this one.</summary>
internal static class Processes
{
    public static string ThisProgram => typeof(Processes).Assembly.Location;

    /// <summary>What a program prints. It must succeed.</summary>
    public static string Output(string folder, string program, params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.\n{output}");
    }

    /// <summary>The exit code of this program, run with more environment variables. It prints where this one does.</summary>
    public static int RunAgain(IEnumerable<KeyValuePair<string, string>> variables, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [ThisProgram, .. arguments]);
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        process.WaitForExit();
        return process.ExitCode;
    }
}

using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Times each cliff beside its partner. A missed target is only reported; a picture unlike llvmpipe's fails.</summary>
internal static class CliffReport
{
    private const string Mesa = "llvmpipe";

    // A target is the most time that a cliff should take, as a multiple of its partner's.
    private static readonly OrderedDictionary<string, (string Partner, double Target)> Goals = new()
    {
        ["kept-passes"] = ("kept-pass", 3),
        ["large-array"] = ("small-array", 3),
        ["srgb-texture"] = ("plain-texture", 1.7),
        ["sines-200"] = ("sines-140", 200.0 / 140),
        ["int-division"] = (Mesa, 1.0 / 2),
        ["const-division"] = (Mesa, 1.0 / 2),
        ["varying-shifts"] = (Mesa, 1.0 / 2),
        ["stencil-layers"] = (Mesa, 1.0 / 3),
        ["loop-scattered"] = (Mesa, 1.0 / 2),
        ["loop-clustered"] = (Mesa, 1.0 / 2),
        ["points"] = (Mesa, 1.0 / 3),
        ["lines"] = (Mesa, 1.0 / 3),
        [WithoutFma.Name] = (Mesa, 2.5),
    };

    public static IEnumerable<string> Names => Goals.Keys.Where(name => name != WithoutFma.Name || WithoutFma.IsPossible);

    public static int Run(string[] names, Settings settings)
    {
        if (names.Except(Names).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no cliff '{unknown}'. Choose from: {string.Join(", ", Names)}.");
        }

        string[] ordinary = [.. names.Where(name => name != WithoutFma.Name)];
        bool allAgree = ordinary.Length == 0 || ReportOnOneThread(ordinary, settings);
        if (names.Contains(WithoutFma.Name))
        {
            // Mesa can be opened only once in a process.
            bool canRunHere = ordinary.Length == 0 && WithoutFma.IsThisProcess && Llvmpipe.IsHeldToSse41;
            allAgree &= canRunHere ? ReportWithoutFma(settings) : ReportWithoutFmaInChild(settings);
        }

        return allAgree ? 0 : 1;
    }

    private static bool ReportOnOneThread(string[] names, Settings settings)
    {
        using var gl = Open(threads: 1, settings);
        bool allAgree = true;
        foreach (string name in names)
        {
            if (Goals[name].Partner != Mesa)
            {
                ReportBesidePartner(name, settings);
            }

            if (CliffTwin.Exists(name))
            {
                allAgree &= ReportBesideTwin(name, CliffTwin.Create(gl, name), settings);
            }
        }

        return allAgree;
    }

    private static bool ReportWithoutFma(Settings settings)
    {
        using var gl = Open(WithoutFma.Threads, settings);
        return ReportBesideTwin(WithoutFma.Name, SceneTwin.Create(gl, WithoutFma.CreateScene()), settings);
    }

    private static bool ReportWithoutFmaInChild(Settings settings) => Processes.RunAgain(
        [.. WithoutFma.Variables, .. Llvmpipe.Sse41Variables], ["cliffs", "--only", WithoutFma.Name, .. settings.Arguments]) == 0;

    private static GL Open(int threads, Settings settings)
    {
        var gl = Llvmpipe.Open(threads);
        Console.WriteLine(Heading.Beside(gl, settings.Backend, threads));
        return gl;
    }

    private static void ReportBesidePartner(string name, Settings settings)
    {
        using var cliff = Workload.Create(name, settings.Backend);
        using var partner = Workload.Create(Goals[name].Partner, settings.Backend);
        Console.WriteLine(Measure(name, cliff, Goals[name].Partner, partner.Milliseconds, settings));
        settings.Save(name, cliff.Frame());
        settings.Save(Goals[name].Partner, partner.Frame());
    }

    private static bool ReportBesideTwin(string name, Twin twin, Settings settings)
    {
        using var cliff = Workload.Create(name, settings.Backend);
        string times = Measure(name, cliff, Mesa, twin.Milliseconds, settings);
        var likeness = Likeness.Of(name, cliff, twin, settings);
        Console.WriteLine($"{times}  {likeness}");
        return likeness.IsSame;
    }

    private static string Measure(string name, Workload cliff, string partner, Func<int, double> timePartner, Settings settings)
    {
        var goal = Goals[name];
        var times = new Pairing(cliff.Milliseconds, timePartner, settings);
        string verdict = partner == goal.Partner
            ? $"target {goal.Target:F2}: {(times.Ratio <= goal.Target ? "met" : "missed")}"
            : "no target";
        return $"{name,-14} {times.First,7:F1} ms  {partner,-13} {times.Second,6:F1} ms  {times.Ratio,5:F2} times as long, "
            + $"{verdict,-19}";
    }
}

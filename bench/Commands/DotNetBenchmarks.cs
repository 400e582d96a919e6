using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace Raster.Benchmarks;

/// <summary>Runs the BenchmarkDotNet classes, and fails if any of them did.</summary>
internal static class DotNetBenchmarks
{
    public static int Run(string filter, bool once)
    {
        var job = (once ? Job.Dry : Job.ShortRun).WithToolchain(InProcessNoEmitToolchain.Instance);
        var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(["--filter", filter], config).ToList();
        bool allRan = summaries.All(summary => summary.Reports.Length > 0 && summary.Reports.All(report => report.Success));
        return summaries.Count > 0 && allRan ? 0 : 1;
    }
}

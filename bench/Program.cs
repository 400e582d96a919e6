using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Raster;
using Raster.Benchmarks;

Option<Backend> backend = new("--backend") { Description = "Raster's vector width.", Recursive = true };
Option<string[]> only =
    new("--only") { Description = "The workloads to run.", AllowMultipleArgumentsPerToken = true, Recursive = true };
Option<int> rounds =
    new("--rounds") { Description = "How many times each pair is measured.", DefaultValueFactory = _ => 5, Recursive = true };
Option<bool> once = new("--once") { Description = "Runs each benchmark a single time, to check that it works." };
Option<string> filter = new("--filter") { Description = "A pattern for benchmark names.", DefaultValueFactory = _ => "*" };
Option<int> duration =
    new("--ms") { Description = "How long to keep drawing, for a profiler.", DefaultValueFactory = _ => Workload.ShortRun };
Option<string> pictures = new("--pictures") { Description = "A folder in which to save what was drawn." };
Option<string> native = new("--native") { Description = "A build of bench/Native, to time in place of this process." };
Argument<string> revision = new("revision") { Description = "The base to compare with.", DefaultValueFactory = _ => "HEAD" };

RootCommand root = new("Raster's benchmarks. Run them in Release, with nothing else running.")
{
    backend, only, rounds,
    Verb(new("run", "BenchmarkDotNet: the inner loops at each vector width, and whole frames.") { once, filter }, RunBenchmarkDotNet),
    Verb(new("race", "Whole frames beside Mesa's llvmpipe."),
        line => Race.Run(Chosen(line, Frames.Raced), line.GetValue(backend), line.GetValue(rounds))),
    Verb(new("guard", "Fails if the working tree is slower than a revision.") { revision },
        line => Guard.Run(line.GetValue(revision)!, Chosen(line, Workload.Names), line.GetValue(rounds))),
    Verb(new("interpreter", "Interpreted kernels, as under Native AOT, against emitted ones.") { native },
        line => Interpreting.Run(Chosen(line, [.. InnerLoops.Names, .. Frames.Names]), line.GetValue(backend), line.GetValue(rounds), line.GetValue(native))),
    Verb(new("threads", "One thread against all, and the serial share."),
        line => Scaling.Threads(Chosen(line, Frames.Names), line.GetValue(rounds))),
    Verb(new("growth", "Ten times the triangles, pixels and draws."), line => Scaling.Growth(line.GetValue(rounds))),
    Verb(new("peak", "Shading kernels against the core's vector throughput."), line => Throughput.Run(line.GetValue(backend))),
    Verb(new("time", "Prints each workload's time in milliseconds.") { duration, pictures },
        line => Timing.Run(Chosen(line, Workload.Names), line.GetValue(backend), line.GetValue(duration), line.GetValue(pictures))),
};
return root.Parse(args).Invoke();

static Command Verb(Command command, Func<ParseResult, int> action)
{
    command.SetAction(action);
    return command;
}

string[] Chosen(ParseResult line, IEnumerable<string> all) => line.GetValue(only) is { Length: > 0 } names ? names : [.. all];

int RunBenchmarkDotNet(ParseResult line)
{
    var job = (line.GetValue(once) ? Job.Dry : Job.ShortRun).WithToolchain(InProcessNoEmitToolchain.Instance);
    var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
    var summaries = BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly)
        .Run(["--filter", line.GetValue(filter)!], config).ToList();
    return summaries.Count > 0 && summaries.All(summary => summary.Reports.Length > 0 && summary.Reports.All(report => report.Success))
        ? 0
        : 1;
}

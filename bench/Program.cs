using System.CommandLine;
using Raster;
using Raster.Benchmarks;

Option<Backend> backend = new("--backend") { Description = "Raster's vector width.", Recursive = true };
Option<string[]> only = new("--only")
{
    Description = "The workloads to run. For time, guard and widths, a scene file is one too.",
    AllowMultipleArgumentsPerToken = true,
    Recursive = true,
};
Option<int> rounds =
    new("--rounds") { Description = "How many times each pair is measured.", DefaultValueFactory = _ => 5, Recursive = true };
Option<int> duration = new("--ms")
{
    Description = "How long each measurement draws for; 0 is one frame.",
    DefaultValueFactory = _ => Workload.ShortRun,
};
Option<string> pictures = new("--pictures") { Description = "A folder in which to save what was drawn." };
Option<bool> once = new("--once") { Description = "Runs each benchmark a single time, to check that it works." };
Option<string> filter = new("--filter") { Description = "A pattern for benchmark names.", DefaultValueFactory = _ => "*" };
Option<SceneSet> set = new("--set") { Description = "The eight scenes to race.", DefaultValueFactory = _ => SceneSet.Plain };
Option<int> seed =
    new("--seed") { Description = "Places what the scenes scatter.", DefaultValueFactory = _ => Frames.DefaultSeed };
Option<string> native = new("--native") { Description = "A build of bench/Native, to time in place of this process." };
Argument<string> revision = new("revision") { Description = "The base to compare with.", DefaultValueFactory = _ => "HEAD" };
Argument<string> release =
    new("revision") { Description = "The base to compare with.", DefaultValueFactory = _ => SampleReport.FirstRelease };
Argument<string> workload = new("workload");

RootCommand root = new("Raster's benchmarks. Run them in Release, with nothing else running.")
{
    backend, only, rounds,
    Verb(new("run", "BenchmarkDotNet: the inner loops at each vector width, and whole frames.") { once, filter },
        line => DotNetBenchmarks.Run(line.GetValue(filter)!, line.GetValue(once))),
    Verb(new("race", "Whole frames beside Mesa's llvmpipe.") { set, seed, duration, pictures },
        line => Race.Run(Chosen(line, Frames.NamesIn(line.GetValue(set))), line.GetValue(seed), SettingsOf(line))),
    Verb(new("cliffs", "Uses that are easily slow, each beside a partner and a target.") { duration, pictures },
        line => CliffReport.Run(Chosen(line, CliffReport.Names), SettingsOf(line))),
    Verb(new("guard", "Fails if the working tree is slower than a revision.") { revision, duration },
        line => Guard.Run(line.GetValue(revision)!, Chosen(line, Workload.Names), SettingsOf(line))),
    Verb(new("samples", "The sample scenes at 1920x1080, in the working tree against a revision.") { release, duration },
        line => SampleReport.Run(line.GetValue(release)!, Chosen(line, SampleScenes.Names), SettingsOf(line))),
    Verb(new("widths", "Workloads and samples at 512 bits against 256.") { duration },
        line => Widths.Run(Chosen(line, Widths.Names), SettingsOf(line))),
    Verb(new("interpreter", "Interpreted kernels, as under Native AOT, against emitted ones.") { native },
        line => Interpreting.Run(
            Chosen(line, [.. InnerLoops.Names, .. Frames.Typical]),
            line.GetValue(backend), line.GetValue(rounds), line.GetValue(native))),
    Verb(new("threads", "One thread against all, and the serial share."),
        line => Scaling.Threads(Chosen(line, Frames.Typical), line.GetValue(rounds))),
    Verb(new("growth", "Ten times the triangles, pixels and draws."), line => Scaling.Growth(line.GetValue(rounds))),
    Verb(new("peak", "Shading kernels against the core's vector throughput."), line => Throughput.Run(line.GetValue(backend))),
    Verb(new("time", "Prints each workload's time in milliseconds.") { duration, pictures },
        line => Timing.Run(Chosen(line, Workload.Names), SettingsOf(line))),
    Verb(new("answer", "Times one workload whenever it is asked.") { Hidden = true, Arguments = { workload } },
        line => Timing.Answer(line.GetValue(workload)!, line.GetValue(backend))),
};
return root.Parse(args).Invoke();

static Command Verb(Command command, Func<ParseResult, int> action)
{
    command.SetAction(action);
    return command;
}

string[] Chosen(ParseResult line, IEnumerable<string> all) => line.GetValue(only) is { Length: > 0 } names ? names : [.. all];

Settings SettingsOf(ParseResult line) =>
    new(line.GetValue(backend), line.GetValue(rounds), line.GetValue(duration), line.GetValue(pictures));

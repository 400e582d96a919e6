using BenchmarkDotNet.Attributes;

namespace Raster.Benchmarks;

[MemoryDiagnoser]
public class InnerLoopBenchmarks
{
    private Workload workload = null!;

    public static IEnumerable<string> Names => InnerLoops.Names;

    [ParamsSource(nameof(Names))]
    public string Loop { get; set; } = "";

    [Params(Backend.V128, Backend.V256, Backend.V512)]
    public Backend Width { get; set; }

    [GlobalSetup]
    public void Create() => workload = Workload.Create(Loop, Width);

    [Benchmark]
    public void Draw() => workload.Frame();

    [GlobalCleanup]
    public void Free() => workload.Dispose();
}

[MemoryDiagnoser]
public class FrameBenchmarks
{
    private Workload workload = null!;

    public static IEnumerable<string> Names => Frames.Typical;

    [ParamsSource(nameof(Names))]
    public string Scene { get; set; } = "";

    [GlobalSetup]
    public void Create() => workload = Workload.Create(Scene, Backend.Auto);

    [Benchmark]
    public void Render() => workload.Frame();

    [GlobalCleanup]
    public void Free() => workload.Dispose();
}

using System.Runtime.Intrinsics.X86;
using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>The fill scene on two threads of an x64 CPU that has no fused multiply-add, as in a plain virtual machine.</summary>
internal static class WithoutFma
{
    public const string Name = "no-fma";
    public const int Threads = 2;

    /// <summary>The runtime reads these as it starts, so the workload needs a process of its own.</summary>
    public static IReadOnlyDictionary<string, string> Variables { get; } =
        new Dictionary<string, string> { ["DOTNET_EnableAVX2"] = "0" };

    public static bool IsThisProcess => Variables.All(pair => Environment.GetEnvironmentVariable(pair.Key) == pair.Value);

    public static bool IsPossible => X86Base.IsSupported;

    public static IEnumerable<string> Names => IsPossible ? [Name] : [];

    public static Scene CreateScene() => Frames.Create("fill");

    public static Workload Create() => IsPossible && !Fma.IsSupported
        ? Workload.Of(CreateScene(), Backend.Auto, Threads)
        : throw new InvalidOperationException($"{Name} needs an x64 process in which DOTNET_EnableAVX2=0 has turned FMA off.");
}

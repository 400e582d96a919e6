using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>The repository's sample scenes as workloads. Their names are paths such as <c>samples/toon.json</c>.</summary>
internal static class SampleScenes
{
    public static IEnumerable<string> Names =>
        Directory.GetFiles(Path.Combine(Repository.Root, "samples"), "*.json").Select(NameOf).Order(StringComparer.Ordinal);

    /// <summary>The workload's name for a sample's file or bare name.</summary>
    public static string NameOf(string sample) => $"samples/{Path.GetFileNameWithoutExtension(sample)}.json";

    /// <summary>Any scene file at 1920x1080, or else a built-in workload.</summary>
    public static Workload OrBuiltIn(string name, Backend backend)
    {
        if (!name.EndsWith(".json", StringComparison.Ordinal))
        {
            return Workload.Create(name, backend);
        }

        var scene = SceneFile.Load(File.Exists(name) ? name : Path.Combine(Repository.Root, name));
        (scene.Image.Width, scene.Image.Height) = (1920, 1080);
        return Workload.Of(scene, backend);
    }
}

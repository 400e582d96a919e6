using Raster.Scenes;

namespace Raster.Benchmarks;

internal enum SceneSet { Plain, Awkward, Frames }

/// <summary>The workloads that are whole scenes, by name.</summary>
internal static class Frames
{
    public const int DefaultSeed = 1;

    public static IReadOnlyList<string> Names { get; } = [.. Enum.GetValues<SceneSet>().SelectMany(NamesIn)];

    /// <summary>A spread of scenes for the verbs that would take too long over all of them.</summary>
    public static IReadOnlyList<string> Typical { get; } = [.. NamesIn(SceneSet.Plain), "lights", "bloom"];

    public static IEnumerable<string> NamesIn(SceneSet set) => ScenesIn(set).Keys;

    /// <summary>The seed places whatever a scene scatters.</summary>
    public static Scene Create(string name, int seed = DefaultSeed)
    {
        foreach (var set in Enum.GetValues<SceneSet>())
        {
            if (ScenesIn(set).TryGetValue(name, out var create))
            {
                return create(new Random(seed));
            }
        }

        throw new ArgumentException($"There is no scene '{name}'. Choose from: {string.Join(", ", Names)}.");
    }

    private static OrderedDictionary<string, Func<Random, Scene>> ScenesIn(SceneSet set) => set switch
    {
        SceneSet.Plain => PlainScenes.All,
        SceneSet.Awkward => AwkwardScenes.All,
        _ => FullScenes.All,
    };
}

using System.Text.Json.Nodes;
using Raster.Shaders;

namespace Raster.Scenes.Tests;

/// <summary>The scenes in samples/. All of them are compared across back ends by .ci/checks/samples; this takes a spread.</summary>
public class SampleTests
{
    private static readonly string Root = FindRoot();

    private static IEnumerable<string> Names => Directory.GetFiles(Path.Join(Root, "samples"), "*.json")
        .Select(path => Path.GetFileNameWithoutExtension(path)).Where(name => !name.EndsWith(".schema", StringComparison.Ordinal));

    [Fact]
    public void EveryShaderAndEffectIsUsedByTheSampleOfItsName()
    {
        Assert.All(BuiltIns.ShaderNames, name => Assert.Contains($"\"shader\": \"{name}\"", File.ReadAllText(PathOf(name))));
        Assert.All(BuiltIns.EffectNames, name =>
            Assert.Contains(name, JsonNode.Parse(File.ReadAllText(PathOf(name)))!["effects"]!.AsArray()
            .Select(entry => (string?)(entry is JsonObject ? entry["effect"] : entry))));
    }

    [Fact]
    public void TheGalleryShowsEverySampleAndItsLinksLeadSomewhere()
    {
        string page = File.ReadAllText(Path.Join(Root, "docs", "gallery.md"));

        Assert.All(Names, name => Assert.Contains($"(images/gallery/{name}.jpg)](../samples/{name}.json)", page));
        Assert.All(page.Split("](").Skip(1).Select(rest => Path.Join(Root, "docs", rest[..rest.IndexOfAny([')', '#'])])), link =>
            Assert.True(Path.Exists(link), link));
    }

    [Theory]
    [InlineData("toon")]
    [InlineData("cookies")]
    [InlineData("dissolve")]
    [InlineData("energy-shield")]
    [InlineData("bloom")]
    public void ASampleHasTheSameFloatsOnEveryBackEndAndThreadCount(string name)
    {
        var scene = SceneFile.Load(PathOf(name));
        scene.Image = scene.Image with { Width = 48, Height = 27, Hdr = true };
        foreach (var light in scene.Lights)
        {
            light.ShadowResolution = 32;
        }

        int[] expected = Bits(Backend.V256, 1);
        Assert.True(expected.Distinct().Count() > 100);
        Assert.Equal(expected, Bits(Backend.V512, 2));
        Assert.Equal(expected, Bits(Backend.V128, 7));

        int[] Bits(Backend backend, int threads)
        {
            using var renderer = new SceneRenderer(backend, threads);
            return [.. renderer.Render(scene).Floats.ToArray().Select(BitConverter.SingleToInt32Bits)];
        }
    }

    private static string PathOf(string name) => Path.Join(Root, "samples", name + ".json");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Raster.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}

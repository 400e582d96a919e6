using System.Numerics;
using System.Runtime.Intrinsics;
using Raster.Capture;

namespace Raster.Scenes.Tests;

public class SceneCaptureTests
{
    private const int Width = 96, Height = 54;

    private static readonly string Samples = FindSamples(AppContext.BaseDirectory);

    public static TheoryData<string, string> Cases
    {
        get
        {
            TheoryData<string, string> cases = new()
            {
                { "toon", "image.hdr=true" },
                { "bloom", "image.supersampling=2" },
                { "alpha-blend", "image.transparent=true" },
            };
            foreach (string path in ScenesIn(Samples).Concat(ScenesIn(Path.Join(Samples, "shaderlab"))))
            {
                cases.Add(Path.GetRelativePath(Samples, path)[..^".json".Length], "time=0.5");
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void RandomPixelsOfEverySampleAreTracedToTheRenderedColour(string sample, string setting)
    {
        var scene = SceneFile.Load(
            Path.Join(Samples, sample + ".json"), null, $"image.width={Width}", $"image.height={Height}", setting);
        using var renderer = new SceneRenderer(threads: 1);
        using var frame = renderer.Capture(scene);
        var rendered = renderer.RenderInPlace(scene);

        var random = new Random(sample.Length);
        var pixels = Enumerable.Range(0, 12)
            .Select(_ => (X: random.Next(Width), Y: random.Next(Height))).Append((X: Width / 2, Y: Height / 2)).ToList();
        var histories = pixels.ConvertAll(pixel => frame.Pixel(pixel.X, pixel.Y));
        Assert.Equal(
            pixels.Select(pixel => Bits(rendered.GetPixel(pixel.X, pixel.Y))), histories.Select(history => Bits(history.Color)));

        // Each shader's own delegate, run again with numbers, must also give what was compiled from it.
        var fragments = histories.SelectMany(history => history.Fragments).DistinctBy(fragment => fragment.Draw.Shader).ToList();
        Assert.NotEmpty(fragments);
        Assert.True(fragments[^1].Debug().IsFaithful);
    }

    [Fact]
    public void AnObjectCanBeAskedWhyItIsMissing()
    {
        var scene = SceneFile.Load(Path.Join(Samples, "toon.json"), null, "image.width=160", "image.height=90");

        using var renderer = new SceneRenderer();
        using var frame = renderer.Capture(scene);
        var fragment = frame.Pixel(60, 45).Fragments.Last(f => f.Outcome == FragmentOutcome.Written);
        var run = fragment.Debug(); // A breakpoint in the shader is hit here.
        var fates = fragment.Draw.Fates();
        Assert.True(fates[PrimitiveFate.Drawn] > 0);

        Assert.Equal(fragment.Color, run.Results[2]);
        Assert.Equal(fragment.Draw.Mesh.PrimitiveCount, fates.Values.Sum());
        Assert.Same(scene.Objects[0], Assert.IsType<DrawReason>(fragment.Draw.Label!.Reason).Object);
        Assert.Empty(fragment.Draw.Uniforms.Single(uniform => uniform.Source is not null).Source!.Formats);
    }

    [Theory]
    [InlineData("mirror", nameof(PassPurpose.Camera))]
    [InlineData("motion-blur", nameof(PassPurpose.Camera))]
    [InlineData("deferred", nameof(PassPurpose.GBuffer))]
    public void APixelsHistoryStartsWithTheMainCamerasLastPicture(string sample, string purpose)
    {
        var scene = SceneFile.Load(
            Path.Join(Samples, sample + ".json"), null, $"image.width={Width}", $"image.height={Height}", "time=1");
        using var renderer = new SceneRenderer(threads: 1);
        using var frame = renderer.Capture(scene);
        var fragments = frame.Pixel(Width / 2, Height - 4).Fragments;
        var target = ((DrawReason)fragments[0].Draw.Label!.Reason!).Target;
        Assert.Equal((purpose, false), (target.Purpose.ToString(), target.Camera is TextureCamera));
        Assert.Single(fragments.Where(fragment => fragment.Draw.Label!.IsMain).Select(fragment => fragment.Draw.Pass).Distinct());
    }

    private static Vector128<int> Bits(Vector4 color) => color.AsVector128().AsInt32();

    private static IEnumerable<string> ScenesIn(string folder) =>
        Directory.GetFiles(folder, "*.json").Where(path => !path.EndsWith(".schema.json", StringComparison.Ordinal));

    private static string FindSamples(string folder) =>
        File.Exists(Path.Join(folder, "Raster.sln")) ? Path.Join(folder, "samples") : FindSamples(Path.GetDirectoryName(folder)!);
}

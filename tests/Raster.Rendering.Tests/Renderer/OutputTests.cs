using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class OutputTests
{
    public static TheoryData<string> Features =>
        ["plain", "deferred", "supersampled", "transparent", "depth", "grab", "early effect", "far reader", .. BuiltIns.EffectNames];

    [Theory]
    [MemberData(nameof(Features))]
    public void RegionsHaveThePixelsOfTheWhole(string feature)
    {
        var scene = With(feature);
        using var renderer = new SceneRenderer();
        var whole = renderer.Render(scene);
        foreach (var region in new PixelRect[] { new(0, 0, 33, 21), new(45, 29, 14, 9), new(70, 40, 31, 27), new(0, 31, 101, 1) })
        {
            var part = renderer.Render(scene, region);
            Assert.Equal(
                Enumerable.Range(0, region.Width * region.Height).Select(
                    i => whole.GetPixel(region.X + i % region.Width, region.Y + i / region.Width)),
                part.Pixels());
        }
    }

    [Fact]
    public void RegionOfAHugePictureIsDrawnAlone()
    {
        var scene = With("gaussian-blur");
        (scene.Image.Width, scene.Image.Height) = (30_001, 20_003);
        scene.Lights.Clear();
        using var renderer = new SceneRenderer();
        Assert.False(renderer.NeedsWholePicture(scene));
        var large = renderer.Render(scene, new PixelRect(29_000, 15_000, 200, 100));
        Assert.InRange(renderer.Statistics.Pixels, 1, 2_000_000);
        var small = renderer.Render(scene, new PixelRect(29_051, 15_033, 1, 1));
        Assert.Equal(large.GetPixel(51, 33), small.GetPixel(0, 0));
        Assert.True(renderer.NeedsWholePicture(With("grab")) && renderer.NeedsWholePicture(With("far reader")));
    }

    [Theory]
    [InlineData("deferred")]
    [InlineData("grab")]
    public void EveryBackEndGivesTheSameBits(string feature)
    {
        var scene = With(feature);
        (scene.Image.Width, scene.Image.Height) = (40, 27);
        byte[] expected = scene.Render().Memory();
        foreach (var (backend, threads) in new[] { (Backend.Reference, 1), (Backend.V128, 7), (Backend.V256, 2) })
        {
            using var renderer = new SceneRenderer(backend, threads);
            Assert.Equal(expected, renderer.Render(scene).Memory());
        }
    }

    [Theory]
    [InlineData(ColorSpace.Gamma, 1)]
    [InlineData(ColorSpace.Linear, 2)]
    public void TransparentEdgesKeepTheirColour(ColorSpace space, int supersampling)
    {
        // The shader's own alpha does not count, since it does not blend.
        var scene = Flat(Card(new Material("color") { ["_Color"] = new Vector4(1, 0.6f, 0, 0.3f) }, 4));
        scene.Image =
            scene.Image with { Hdr = false, Samples = 4, Transparent = true, ColorSpace = space, Supersampling = supersampling };
        (scene.Objects[0].Rotation, scene.Camera.Background, scene.Skybox) = (new(0, 0, 20), Vector4.One, new Material("skybox"));
        byte[][] pixels = [.. scene.Render().Memory().Chunk(4)];
        Assert.Equal(1600, pixels.Sum(pixel => pixel[3] / 255.0), 3.0);
        Assert.True(pixels.Count(pixel => pixel[3] is > 0 and < 255) > 100);
        Assert.All(pixels.Where(pixel => pixel[3] > 0),
            pixel => Assert.True(pixel[0] >= 250 && Math.Abs(pixel[1] - 153) <= 4 && pixel[2] == 0));
    }

    [Fact]
    public void BlendedLayersCompositeOverATransparentBackground()
    {
        var scene = Flat(Card(Blended(Red, 0.5f), 2), Card(Blended(Blue, 0.5f), 2, x: 1, z: -1));
        scene.Image.Transparent = true;
        var picture = scene.Render();
        Assert.Equal(new Vector4(1, 0, 0, 0.5f), picture.At(-0.5f, 0));
        Assert.Equal(new Vector4(1f / 3, 0, 2f / 3, 0.75f), picture.At(0.5f, 0));
        scene.Image.Transparent = false;
        Assert.All(scene.Render().Pixels(), pixel => Assert.Equal(1, pixel.W));
    }

    [Fact]
    public void SupersamplingAveragesALargerPicture()
    {
        var scene = Still(Pbr);
        scene.Image = scene.Image with { Width = 120, Height = 90, Hdr = true };
        var large = scene.Render();
        scene.Image = scene.Image with { Width = 40, Height = 30, Supersampling = 3 };
        var small = scene.Render();
        for (int i = 0; i < 40 * 30; i++)
        {
            var sum = Enumerable.Range(0, 9).Aggregate(
                Vector4.Zero, (total, k) => total + large.GetPixel(i % 40 * 3 + k % 3, i / 40 * 3 + k / 3));
            AssertColor(sum.AsVector3() / 9, small.GetPixel(i % 40, i / 40));
        }
    }

    [Fact]
    public void IdsAreNeverBlended()
    {
        var scene = Still(Pbr);
        scene.Image = scene.Image with { Samples = 8, Supersampling = 2, Buffer = ImageBuffer.Id };
        scene.Objects.Add(Card(Blended(Red, 0.8f), 1, y: 1, z: -1));
        scene.Objects.Add(Card(Blended(Red, 0.2f), 1, y: 1, z: -2));
        scene.Objects[2].Id = 16_777_215;
        scene.Effects.Add(new Effect("gaussian-blur"));
        Assert.Equal([0, 1, 2, 4, 5, 16_777_215], scene.Render().Pixels().Select(pixel => pixel.X).Distinct().Order());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void DepthAndNormalImagesDescribeTheSurface(bool orthographic)
    {
        var scene = Flat(Card(Color(Red), 3, z: 2));
        (scene.Objects[0].Rotation, scene.Camera.OrthographicSize) = (new(30, 0, 0), orthographic ? 4 : null);
        scene.Image.Buffer = ImageBuffer.Depth;
        Assert.Equal(12, scene.Render().At(0.3f, 0).X, 1e-3);
        Assert.Equal(0, scene.Render().At(4, 4).X);
        scene.Image.Buffer = ImageBuffer.Normal;
        AssertColor(new(0, 0.5f, -MathF.Sqrt(0.75f)), scene.Render().At(0, 0));
    }

    private static Scene With(string feature)
    {
        var scene = Still(Pbr);
        scene.Image = scene.Image with { Samples = 2, Hdr = feature != "transparent", Transparent = feature == "transparent" };
        (scene.Skybox, scene.Time) = (new Material("skybox"), 0.7);
        scene.Animation = time => scene.Camera.Position = new((float)time, 2.5f, -5);
        scene.Path = feature == "deferred" ? RenderPath.Deferred : RenderPath.Forward;
        scene.Image.Supersampling = feature is "supersampled" or "early effect" ? 2 : 1;
        scene.Image.Buffer = feature == "depth" ? ImageBuffer.Depth : ImageBuffer.Color;
        scene.Objects.Add(Card(feature == "grab" ? Custom(ShaderPass.Grab(),
            Pass(() => Engine.GrabTexture.Sample(1 - Engine.ScreenUv))) : Blended(Red, 0.5f), 1, y: 1, z: -1));
        var effect = feature switch
        {
            "early effect" => new Effect("bloom") { BeforeTransparents = true },
            "far reader" => Filter(uv => Engine.Source.Sample(uv.YX), reach: null),
            _ => BuiltIns.FindEffect(feature) is { } shader ? new Effect(shader) : null,
        };
        if (effect is not null)
        {
            scene.Effects.Add(effect);
        }

        return scene;
    }
}

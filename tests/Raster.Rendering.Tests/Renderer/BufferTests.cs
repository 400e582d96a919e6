using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class BufferTests
{
    [Theory]
    [InlineData(ImageBuffer.Color, false)]
    [InlineData(ImageBuffer.Id, true)]
    public void EachBufferIsWhatItsOwnSettingGives(ImageBuffer own, bool part)
    {
        var scene = Still(Pbr);
        scene.Image = scene.Image with { Samples = 4, Supersampling = 2, Transparent = part, Buffer = own };
        scene.Effects.Add(new Effect("motion-blur"));
        scene.Objects.Add(Card(Blended(Red, 0.6f), 1, y: 1, z: -1));
        scene.Animation = time => scene.Camera.Position = new((float)time, 2.5f, -5);
        PixelRect? region = part ? new PixelRect(30, 11, 41, 37) : null;
        using var renderer = new SceneRenderer(threads: 1);
        var buffers = renderer.RenderBuffers(scene, region);

        // The renderer goes back to the scene's own buffer.
        Assert.Equal(scene.Render(region).Memory(), renderer.Render(scene, region).Memory());
        foreach (var (index, picture) in new[] { buffers.Color, buffers.Depth, buffers.Normal, buffers.Id }.Index())
        {
            scene.Image.Buffer = (ImageBuffer)index;
            Assert.Equal(scene.Render(region).Memory(), picture.Memory());
            Assert.Equal(scene.Image, RenderedPictures.SettingsOf(picture));
        }
    }

    [Fact]
    public void TheSceneIsNeverChangedAndAFailureLeavesNothingBehind()
    {
        var scene = Flat(Card(Color(Red)));
        var settings = scene.Image with { };
        int frames = 0;
        scene.Animation = _ =>
        {
            Assert.Equal(settings, scene.Image);
            if (++frames == 2)
            {
                throw new TimeoutException();
            }
        };
        using var renderer = new SceneRenderer(threads: 1);

        Assert.Throws<TimeoutException>(() => renderer.RenderBuffers(scene));
        AssertColor(Red, renderer.Render(scene).At(0, 0));
    }
}

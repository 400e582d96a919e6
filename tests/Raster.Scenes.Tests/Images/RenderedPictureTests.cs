using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes.Tests;

public class RenderedPictureTests
{
    [Fact]
    public void APictureIsSavedWithTheTransparencyAndColourSpaceThatItWasRenderedIn()
    {
        var scene = new Scene
        {
            Image = { Width = 8, Height = 8, Transparent = true, Hdr = true, ColorSpace = ColorSpace.Linear },
            Camera = new() { Position = new(0, 0, -2), OrthographicSize = 1 },
            Objects = { new(BuiltInMeshes.Quad, new Material("color") { ["_Color"] = new Vector3(0.4f) }) },
        };
        using var renderer = new SceneRenderer();
        var picture = renderer.Render(scene);
        scene.Image.Transparent = false;
        scene.Image.ColorSpace = ColorSpace.Gamma;

        using var file = new MemoryStream();
        picture.Save(file);
        file.Position = 0;
        var saved = ImageFile.Load(file);

        Assert.Equal([102, 102, 102, 255], saved.Bytes.Slice(4 * (4 * 8 + 4), 4).ToArray());
        Assert.Equal(0, saved.GetPixel(0, 0).W);
    }

    [Fact]
    public void ForgettingToEndAPassIsAnErrorAndWritesNoFile()
    {
        var folder = Directory.CreateTempSubdirectory();
        var target = new RenderTarget(4, 4);
        using var renderer = new Renderer();
        renderer.Begin(target);
        renderer.Clear(Vector4.One);

        var refusal = Assert.Throws<InvalidOperationException>(() => target.Color.Save(Path.Join(folder.FullName, "blank.png")));
        Assert.Contains("Call End", refusal.Message);
        Assert.Empty(folder.GetFileSystemInfos());
        folder.Delete();
    }

    [Fact]
    public void APictureMatchesTheFileThatItWasSavedAs()
    {
        using var folder = new ScratchFolder();
        string expectedPath = folder["expected.png"], differencesPath = folder["differences.png"];
        var scene = new Scene { Image = { Width = 16, Height = 16 }, Objects = { new(BuiltInMeshes.Cube) } };
        using var renderer = new SceneRenderer();
        renderer.Render(scene).Save(expectedPath);

        var difference = PictureDifference.Between(ImageFile.Load(expectedPath), renderer.Render(scene), tolerance: 1);
        difference.Picture.Save(differencesPath);
        Assert.True(difference.DifferentPixels == 0, difference.ToString());
    }
}

using System.Numerics;

namespace Raster.Scenes.Tests;

/// <summary>What is done early, or put off, so that a model's first picture comes sooner.</summary>
public class ModelLoadingTests
{
    [Fact]
    public void AColourMapKeepsItsFormatAndMipmapsInALinearScene()
    {
        var image = Noise();
        using var file = new MemoryStream();
        image.Save(file, options: new ImageOptions { Alpha = ImageAlpha.Straight });
        var source = new ModelSource("a", null, new());
        var scene = Textured(new ModelImage(source, () => ("a.png", file.ToArray()))).ToScene();

        var loaded = scene.Objects[0].Material!.GetTexture("_MainTex")!.Texture!;
        Assert.Equal(PixelFormat.Rgba8, loaded.Format);
        Assert.Equal(image.Extract(level: 2).Bytes, loaded.Extract(level: 2).Bytes);
    }

    [Fact]
    public void AnUnderstudyCompilesAllThatItsModelNeeds()
    {
        var model = Textured(new ModelImage(Noise()));
        var scene = model.ToScene();
        scene.Image = scene.Image with { Width = 40, Height = 30, Samples = 2 };
        using var renderer = new SceneRenderer();
        renderer.RenderInPlace(ModelUnderstudy.Of(model, scene.Image));
        renderer.RenderInPlace(scene);
        Assert.Equal(0, renderer.Statistics.KernelsCompiled);
    }

    [Fact]
    public void StudiosShareTheirCubeButNotTheirIntensity()
    {
        var dimmed = EnvironmentLight.Studio();
        dimmed.Intensity = 0.5f;
        Assert.Same(dimmed.Cube, EnvironmentLight.Studio().Cube);
        Assert.Equal(1, EnvironmentLight.Studio().Intensity);
    }

    private static Texture Noise()
    {
        byte[] bytes = new byte[16 * 16 * 4];
        new Random(1).NextBytes(bytes);
        return Texture.FromBytes(16, 16, bytes);
    }

    /// <summary>Its sampler is an unusual one, so that no other test has compiled its kernels.</summary>
    private static Model Textured(ModelImage image)
    {
        var map = new ModelTexture(image) { Sampler = new() { WrapU = TextureWrap.Mirror, WrapV = TextureWrap.Clamp } };
        var material = new ModelMaterial("m") { BaseColorMap = map, NormalMap = new(new ModelImage(Noise())) };
        var mesh = new Mesh([Vector3.Zero, Vector3.UnitX, Vector3.UnitY]) { Uvs = [Vector2.Zero, Vector2.UnitX, Vector2.UnitY] };
        return new Model(new ModelSource("a", null, new()), [new ModelPart("m", mesh.WithNormals(), material)], default);
    }
}

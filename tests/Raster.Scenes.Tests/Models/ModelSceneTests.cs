using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.GltfBuilder;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

public sealed class ModelSceneTests : IDisposable
{
    private const string Square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n",
        Face = "f 1/1 2/2 3/3 4/4\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(UpAxis.Y, -1, 2, 3)]
    [InlineData(UpAxis.Z, -1, 3, -2)]
    [InlineData(UpAxis.X, 2, 1, 3)]
    public void TheUpAxisTurnsWithoutMirroring(UpAxis up, float x, float y, float z)
    {
        var scene = new Scene();
        Load("a.obj", "v 1 2 3").AddTo(scene, new() { Up = up });
        AssertNear(new(x, y, z), scene.Bounds().Min);
    }

    [Fact]
    public void MaterialsAreOverriddenByNameAndThenAll()
    {
        var model = Load("a.obj", $"{Square}usemtl a\n{Face}usemtl b\n{Face}");
        Material named = new("toon"), rest = new("color");
        var root = model.AddTo(
            new Scene(), new() { Material = rest, Materials = new Dictionary<string, Material> { ["b"] = named } });
        Assert.Equal([rest, named], root.Children.Cast<SceneObject>().Select(part => part.Material));

        var fault = Assert.Throws<InputException>(() =>
            model.ToScene(new() { Materials = new Dictionary<string, Material> { ["c"] = named } }));
        Assert.Equal("it has no material 'c'; it has 'a', 'b'", fault.Cause);
    }

    [Theory]
    [InlineData(null, 4)]
    [InlineData("slide", 4)]
    [InlineData("0", 4)]
    [InlineData("none", 0)]
    public void TheScenesTimeDrivesTheAnimation(string? animation, float z)
    {
        var scene = new Scene();
        new GltfBuilder().Floats("SCALAR", 0, 2).Floats("VEC3", 0, 0, 0, 0, 0, 8)
            .Load($"{OneMesh},{OneNode},'animations':[{{'name':'slide','samplers':[{{'input':1,'output':2}}],"
                + $"'channels':[{{'sampler':0,'target':{{'node':0,'path':'translation'}}}}]}}]")
            .AddTo(scene, new() { Animation = animation });
        scene.Animation?.Invoke(1);
        Assert.Equal(z, scene.Bounds().Min.Z);
    }

    [Theory]
    [InlineData(1, 1 / MathF.PI)]
    [InlineData(50_000, 1.5f)]
    public void AFilesLightIsDimmedOnlyIfItWouldBurnOut(int lux, float intensity)
    {
        var root = new GltfBuilder()
            .Load($"{OneMesh},'extensions':{{'KHR_lights_punctual':{{'lights':[{{'type':'directional','intensity':{lux}}}]}}}},"
            + "'nodes':[{'mesh':0,'extensions':{'KHR_lights_punctual':{'light':0}}}]").AddTo(new Scene());
        Assert.Equal(intensity, root.Children.OfType<Light>().Single().Intensity, 1e-6f);
    }

    [Theory]
    [InlineData(ColorSpace.Gamma, 0.5f)]
    [InlineData(ColorSpace.Linear, 0.21404f)]
    public void VertexColoursFollowTheScenesColourSpace(ColorSpace space, float expected)
    {
        var root = Load("a.obj", "v 0 0 0 0.5 0.5 0.5").AddTo(new Scene { Image = { ColorSpace = space } });
        Assert.Equal(expected, root.Mesh!.Colors![0].X, 1e-5f);
    }

    [Fact]
    public void MtlsSeparateMapsAreConverted()
    {
        folder.Write("color.png", ImageReadingTests.Fixture("color-palette.png"));
        folder.Write("grey.png", ImageReadingTests.Fixture("grey-plain.png"));
        var root = Textured("map_Kd color.png\nmap_d grey.png\nmap_Pr grey.png\nbump grey.png").AddTo(new Scene());
        Assert.Equal([200, 20, 40, 32], Texel("_MainTex", 0));
        Assert.Equal([255, 32, 255, 255], Texel("_MetallicRoughnessMap", 0));
        Assert.InRange(Texel("_BumpMap", 3 * 16 + 3)[0], 127, 128);
        Assert.Equal(255, Texel("_BumpMap", 3 * 16 + 3)[2]);
        Assert.NotNull(root.Mesh!.Tangents);

        byte[] Texel(string map, int index) => root.Material!.GetTexture(map)!.Texture!.Bytes.Slice(4 * index, 4).ToArray();
    }

    [Fact]
    public void AMissingTextureHasAStandInAndACorruptOneIsRefused()
    {
        Assert.Same(ModelMaps.StandIn, Textured("map_Kd gone.png").AddTo(new Scene()).Material!.GetTexture("_MainTex")!.Texture);
        folder.Write("cut.png", ImageReadingTests.Fixture("color-palette.png")[..70]);
        Assert.Equal(folder["cut.png"], Assert.Throws<InputException>(() => Textured("map_Kd cut.png").ToScene()).File);
    }

    [Fact]
    public void ATexturedModelIsSeenFromItsFrontTheRightWayRound()
    {
        folder.Write("color.png", ImageReadingTests.Fixture("color-palette.png"));
        var picture = Render(Textured("Kd 1 1 1\nmap_Kd color.png").ToScene());

        // The texture's quarters are red, green, blue and white from the top left.
        Assert.Equal([0, 1, 2], new[] { (22, 22), (42, 22), (22, 42) }.Select(at => Strongest(picture.GetPixel(at.Item1, at.Item2))));
        Assert.InRange(picture.GetPixel(42, 42).Y, 0.75f, 1);

        static int Strongest(Vector4 color) => Enumerable.Range(0, 3).MaxBy(i => color[i]);
    }

    [Fact]
    public void AMetalIsLitByTheStudioAndAnUnlitColourIsExact()
    {
        Assert.InRange(Centre("'pbrMetallicRoughness':{'roughnessFactor':0.1}").X, 0.4f, 1);

        // 0.2 of linear light is 124 in sRGB.
        Assert.Equal(124, Centre("'pbrMetallicRoughness':{'baseColorFactor':[0.2,0,0,1]},'extensions':{'KHR_materials_unlit':{}}")
            .X * 255, 0.01f);

        static Vector4 Centre(string material) => Render(new GltfBuilder()
            .Load($"{OneNode},'meshes':[{{'primitives':[{{'attributes':{{'POSITION':0}},"
                + $"'material':0}}]}}],'materials':[{{{material}}}]").ToScene()).GetPixel(24, 40);
    }

    [Fact]
    public void TheFilesCameraIsUsedOnRequest()
    {
        // The camera's view is the unit square whose lower left half is the triangle.
        var picture = Render(new GltfBuilder()
            .Load(OneMesh + ",'cameras':[{'type':'orthographic','orthographic':{'xmag':0.5,'ymag':0.5,'znear':0,'zfar':9}}],"
            + "'nodes':[{'mesh':0},{'name':'front','camera':0,'translation':[1.5,0.5,2]}]").ToScene(new() { Camera = "front" }));
        var background = picture.GetPixel(63, 0);
        Assert.All(Enumerable.Range(1, 62), y =>
            Assert.Equal((false, true), (picture.GetPixel(y - 1, y) == background, picture.GetPixel(y + 1, y) == background)));
    }

    [Fact]
    public void AFileWithNoTellingExtensionIsAModelOrASceneByItsContent()
    {
        Assert.NotNull(SceneFile.Load(folder.Write("upload", $"solid\n{StlTests.Facet}endsolid")).Environment);
        Assert.Equal(7, SceneFile.Load(folder.Write("a.scene", "// small\n{ \"image\": { \"width\": 7 } }")).Image.Width);
        var fault = Assert.Throws<InputException>(() => SceneFile.Load(folder.Write("a.fbx", "Kaydara FBX Binary  \0")));
        Assert.Contains("not a model that can be read", fault.Cause);
    }

    [Fact]
    public void TheManualsExamplesRun()
    {
        string path = folder.Write("part.obj", $"{Square}usemtl paint\n{Face}");
        ModelSnippets.Picture(path, folder["part.png"]);
        Assert.Equal(1280, ImageFile.Load(folder["part.png"]).Width);

        using var upload = File.OpenRead(path);
        using var response = new MemoryStream();
        ModelSnippets.Thumbnail(upload, folder.Root, response, CancellationToken.None);
        Assert.Equal(256, ImageFile.Load(new MemoryStream(response.ToArray())).Width);

        var scene = new Scene { Image = { Width = 40, Height = 300 } };
        ModelSnippets.Place(scene, Model.Load(path));
        ModelSnippets.InBands(scene, folder["tall.png"]);
        Assert.Equal(300, ImageFile.Load(folder["tall.png"]).Height);
    }

    /// <summary>A picture of 64x64 whose bytes are read as they are stored.</summary>
    private static Texture Render(Scene scene)
    {
        (scene.Image.Width, scene.Image.Height) = (64, 64);
        using var renderer = new SceneRenderer();
        return Texture.FromBytes(64, 64, renderer.Render(scene).Bytes);
    }

    private Model Textured(string material)
    {
        folder.Write("a.mtl", "newmtl m\n" + material);
        return Model.Load(folder.Write("a.obj", $"mtllib a.mtl\nusemtl m\n{Square}{Face}"));
    }
}

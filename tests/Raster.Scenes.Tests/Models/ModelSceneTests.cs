using Raster.Shaders;
using static Raster.Scenes.Tests.GltfBuilder;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

public sealed class ModelSceneTests : IDisposable
{
    private const string Square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n", Face = "f 1/1 2/2 3/3 4/4\n";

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
        var root = model.AddTo(new Scene(), new() { Material = rest, Materials = new Dictionary<string, Material> { ["b"] = named } });
        Assert.Equal([rest, named], root.Children.Cast<SceneObject>().Select(part => part.Material));

        var fault = Assert.Throws<InputException>(() => model.ToScene(new() { Materials = new Dictionary<string, Material> { ["c"] = named } }));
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
            .Load($"{OneMesh},{OneNode},'animations':[{{'name':'slide','samplers':[{{'input':1,'output':2}}],'channels':[{{'sampler':0,'target':{{'node':0,'path':'translation'}}}}]}}]")
            .AddTo(scene, new() { Animation = animation });
        scene.Animation?.Invoke(1);
        Assert.Equal(z, scene.Bounds().Min.Z);
    }

    [Theory]
    [InlineData(1, 1 / MathF.PI)]
    [InlineData(50_000, 1.5f)]
    public void AFilesLightIsDimmedOnlyIfItWouldBurnOut(int lux, float intensity)
    {
        var root = new GltfBuilder().Load($"{OneMesh},'extensions':{{'KHR_lights_punctual':{{'lights':[{{'type':'directional','intensity':{lux}}}]}}}},"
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

    private Model Textured(string material)
    {
        folder.Write("a.mtl", "newmtl m\n" + material);
        return Model.Load(folder.Write("a.obj", $"mtllib a.mtl\nusemtl m\n{Square}{Face}"));
    }
}

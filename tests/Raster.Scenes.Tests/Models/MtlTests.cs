using System.Numerics;
using System.Text;

namespace Raster.Scenes.Tests;

public sealed class MtlTests : IDisposable
{
    private const string Triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    private readonly ScratchFolder folder = new();
    private readonly InputFiles files = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void KeywordsMayBeInAnyCaseAndColoursAreSrgb()
    {
        var material = Read("KD 1 0.5 0 # orange\r\nKe 1\r\nNS 30\r\nD 0,25");
        TestModels.AssertNear(new(1, 0.21404f, 0), material.BaseColor.AsVector3());
        Assert.Equal((0.25f, ModelAlpha.Blend, 0.5f, Vector3.One),
            (material.BaseColor.W, material.Alpha, material.Roughness, material.Emission));
    }

    [Theory]
    [InlineData("Tr 1", 1)]
    [InlineData("Tr 0", 1)]
    [InlineData("Tr 0.25", 0.75f)]
    [InlineData("d 0.5\nTr 0.25", 0.5f)]
    [InlineData("Tr 0.25\nd 0.5", 0.5f)]
    public void OpacityComesFromDOrElseTr(string lines, float alpha) => Assert.Equal(alpha, Read(lines).BaseColor.W);

    [Theory]
    [InlineData("map_Kd -s 2 3 1 -o 0.5 -clamp on maps/old oak 1.png")]
    [InlineData("MAP_KD maps\\OLD OAK 1.PNG -o 0.5 0 -blendu off -s 2 3 -clamp on")]
    [InlineData("map_kd -mm 0 1  -s 2  3 \"D:\\work\\maps\\old oak 1.png\" -clamp ON -o .5 # tiled")]
    public void AMapsOptionsMayComeBeforeOrAfterItsName(string line)
    {
        folder.Write("maps/old oak 1.png", ImageReadingTests.Fixture("color-palette.png"));
        var map = Read(line).BaseColorMap!;
        Assert.Equal((new Vector2(2, 3), new Vector2(0.5f, 0), TextureWrap.Clamp), (map.Scale, map.Offset, map.Sampler.WrapU));
        Assert.Equal(16, map.Image.Load()!.Width);
        Assert.Empty(files.Warnings);
    }

    [Theory]
    [InlineData("mtllib my library.mtl")]
    [InlineData("mtllib empty.mtl my\\ library.mtl")]
    [InlineData("MTLLIB \"C:\\old\\My Library.MTL\"")]
    public void NamesMayHoldSpaces(string statement)
    {
        folder.Write("empty.mtl", "");
        folder.Write("my library.mtl", "newmtl Material #25\nKd 0 0 1\nnewmtl Material #26\nKd 1 0 0");
        var model = Model.Load(folder.Write("a.obj", $"usemtl  Material #26 \n{Triangle}{statement}"), files);
        Assert.Equal(("Material #26", new Vector4(1, 0, 0, 1)), (model.MaterialNames.Single(), model.Parts[0].Material.BaseColor));
        Assert.Empty(files.Warnings);
    }

    [Fact]
    public void AGbkModelFindsItsUtf8Library()
    {
        folder.Write("材质.mtl", "newmtl 木头\nKd 0 1 0");
        byte[] gbk = CodePagesEncodingProvider.Instance.GetEncoding(936)!.GetBytes($"mtllib 材质.mtl\nusemtl 木头\n{Triangle}");
        Assert.Equal(new Vector4(0, 1, 0, 1), Model.Load(folder.Write("a.obj", gbk)).Parts[0].Material.BaseColor);
    }

    [Fact]
    public void AMissingLibraryOrTextureIsALocatedWarning()
    {
        Assert.True(Model.Load(folder.Write("b.obj", $"\nmtllib gone.mtl\nusemtl m\n{Triangle}"), files).Parts[0].Material.IsStandIn);
        Assert.Null(Read("Kd 1 1 1\nmap_Kd gone.png").BaseColorMap!.Image.Load());
        Assert.Equal([(folder["b.obj"], 2), (folder["a.mtl"], 3)], files.Warnings.Select(warning => (warning.File, warning.Line)));
        Assert.All(files.Warnings, warning => Assert.Contains("cannot find 'gone.", warning.Cause));
    }

    private ModelMaterial Read(string lines)
    {
        folder.Write("a.mtl", $"newmtl m\n{lines}");
        return Model.Load(folder.Write("a.obj", $"mtllib a.mtl\nusemtl m\n{Triangle}"), files).Parts[0].Material;
    }
}

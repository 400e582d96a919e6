using System.Numerics;
using System.Text;

namespace Raster.Scenes.Tests;

/// <summary>What scenes and models make of image files.</summary>
public sealed class TextureFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("exr-data-window.exr", 0, 0, 0)]
    [InlineData("exr-layer.exr", 200, 100, 50)]
    [InlineData("exr-piz.exr", 200, 100, 50)]
    [InlineData("exr-tiled.exr", 200, 100, 50)]
    [InlineData("pfm-grey.pfm", 200, 200, 200)]
    [InlineData("png-interlaced-1x1.png", 200, 100, 50)]
    [InlineData("png-interlaced-4x4.png", 200, 100, 50)]
    [InlineData("png-one-byte-idat.png", 200, 100, 50)]
    [InlineData("png16-height.png", 70, 128, 242, ",'heightToNormal':256")]
    [InlineData("tiff-grey-alpha.tif", 200, 200, 200)]
    [InlineData("tiff-half.tif", 200, 100, 50)]
    [InlineData("tiff-jpeg-ycbcr.tif", 200, 100, 50)]
    [InlineData("tiff-planar-predictor.tif", 200, 100, 50)]
    [InlineData("tiff-tiled.tif", 200, 100, 50)]
    public void AQuadShowsItsTexture(string file, int red, int green, int blue, string settings = "")
    {
        string json = "{'image':{'width':8,'height':8,'samples':1},"
            + "'camera':{'position':[0,0,-2],'orthographicSize':0.5,'background':[0,0,1]},"
            + "'objects':[{'mesh':'quad','material':{'shader':'unlit','properties':{'_MainTex':"
            + $"{{'file':'{file}','filter':'point','mipmaps':false,'wrap':'clamp'{settings}}}" + "}}}]}";
        var text = new MemoryStream(Encoding.UTF8.GetBytes(json.Replace('\'', '"')));
        var scene = SceneFile.Load(text, "s.json", new() { Root = TestImages.PathOf("Cases") });
        Stage.AssertColor(new(red, green, blue), scene.Render().GetPixel(4, 4) * 255, tolerance: 1.01f);
    }

    [Fact]
    public void ABumpMapKeepsSlopesFinerThanAByte()
    {
        // A rise of 60 in 65,535 for each of 2,048 texels, at a depth of 0.005, is a slope of 0.0094: red falls from 127.5 by
        // 1.2.
        folder.Write("map.png", new PngWriter(2048, 1, 0, 16).Write((x, _) => [60 * Math.Min(x, 1000)]));
        var reds = MapOf("bump map.png", "_BumpMap").Bytes[4..4000].ToArray().Chunk(4).Select(texel => texel[0]);
        Assert.Equal([126], reds.Distinct());
    }

    [Fact]
    public void AGreyPfmIsGreyOnAModelAndOneFloatInAProgram()
    {
        string path = folder.Write("map.pfm", [.. "Pf\n1 1\n-1\n"u8, .. BitConverter.GetBytes(0.5f)]);
        Assert.Equal(new Vector4(0.5f, 0.5f, 0.5f, 1), MapOf("map_Kd map.pfm", "_MainTex").GetPixel(0, 0));
        Assert.Equal([0.5f], ImageFile.Load(path).Floats.ToArray());
    }

    public void Dispose() => folder.Dispose();

    private Texture MapOf(string statement, string property)
    {
        folder.Write("a.mtl", $"newmtl a\n{statement}\n");
        string model = folder.Write("a.obj", "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
        return Model.Load(model).AddTo(new Scene()).Material!.GetTexture(property)!.Texture!;
    }
}

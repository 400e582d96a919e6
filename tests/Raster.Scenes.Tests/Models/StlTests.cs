using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

public class StlTests
{
    public const string Facet = "facet normal 0 0 0\nouter loop\nvertex 1 0 0\nvertex 3 0 0\nvertex 1 1 0\nendloop\nendfacet\n";

    public static byte[] Binary(string header, int promised, int held)
    {
        byte[] facet = [.. MemoryMarshal.AsBytes<float>([0, 0, 0, 1, 0, 0, 3, 0, 0, 1, 1, 0]), 0, 0];
        using var file = new MemoryStream();
        file.Write([.. Encoding.ASCII.GetBytes(header.PadRight(80)), .. BitConverter.GetBytes(promised)]);
        for (int i = 0; i < held; i++)
        {
            file.Write(facet);
        }

        return file.ToArray();
    }

    [Theory]
    [InlineData("upload", "made by hand", 2, 0)]
    [InlineData("upload", "solid part", 2, 0)]
    [InlineData("upload", "ply {", 2, 0)]
    [InlineData("a.STL", "solid part", 2, 7)]
    [InlineData("a.stl", "streamed", 0, 0)]
    public void ReadsBinaryWhateverItsHeaderSays(string name, string header, int promised, int padding) =>
        AssertTwoFacets(Model.Load(new PipeLikeStream([.. Binary(header, promised, 2), .. new byte[padding]]), name));

    [Fact]
    public void ReadsTextInAnyForm()
    {
        string text = $"solid my vertex part\n{Facet}endsolid my vertex part\nsolid\nendsolid\nsolid b\n{Facet}endsolid";
        Assert.All([text, text.ToUpperInvariant(), text.Replace("\n", "\r\n\t"), text.Replace('\n', '\r'), "\uFEFF " + text,
            text.Replace("3", "3,0E+00")],
            variant => AssertTwoFacets(Load("upload", variant)));
        AssertTwoFacets(Load("a.stl", Encoding.BigEndianUnicode.GetBytes(text)));
    }

    [Fact]
    public void ALargeFileIsSplitWithoutLoss()
    {
        var model = Load("a.stl", Binary("", 300_000, 300_000));
        Assert.Equal((2, 300_000, 300_000), (model.Parts.Count, model.Info.Triangles, model.Info.Area));
    }

    [Theory]
    [InlineData("solid", 3, "promises 3 triangles, which takes at least 234 bytes, but holds 184")]
    [InlineData("", -1, "promises 4294967295 triangles")]
    public void RefusesACountThatTheFileCannotHold(string header, int promised, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load("a.stl", Binary(header, promised, 2))).Cause);

    [Fact]
    public void TextThatIsCutShortIsNoticed()
    {
        Assert.Contains("cut short", Refusal("a.stl", "solid\n" + Facet[..Facet.IndexOf("endloop", StringComparison.Ordinal)]).Cause);
        Assert.Equal(5, Refusal("a.stl", "solid\n" + Facet.Replace("vertex 3 0 0", "vertex 3 0")).Line);
        var files = new InputFiles();
        Load("a.stl", "solid\n" + Facet, files);
        Assert.Contains("cut short", Assert.Single(files.Warnings).Cause);
    }

    private static void AssertTwoFacets(Model model)
    {
        Assert.Equal((2, 2, new Point3(1, 0, 0), new Point3(3, 1, 0)),
            (model.Info.Triangles, model.Info.Area, model.Info.Min, model.Info.Max));
        Assert.All([.. model.ToMesh().Normals!, .. model.ToMesh().Facings()], normal => Assert.Equal(Vector3.UnitZ, normal));
    }
}

using System.Numerics;
using System.Text;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

public class PlyTests
{
    public const string Vertices = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
    public const string Faces = "element face 1\nproperty list uchar int vertex_indices\n";
    public const string Square = "end_header\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n";

    /// <summary>A square of side 2, after an unknown element whose first byte is a line feed.</summary>
    public static byte[] Binary(bool bigEndian, string lineBreak)
    {
        string header =
            $"ply\nformat binary_{(bigEndian ? "big" : "little")}_endian 1.0\nelement odd 1\nproperty uchar a\nproperty list ushort short b\n"
            + $"element vertex 4\nproperty double x\nproperty float y\nproperty short z\n{Faces}end_header\n";
        byte[][] values =
        [
            [10], BitConverter.GetBytes((ushort)1), [7, 7],
            .. new[] { (0.0, 0f), (2, 0), (2, 2), (0, 2) }.SelectMany(p =>
                (byte[][])[BitConverter.GetBytes(p.Item1), BitConverter.GetBytes(p.Item2), BitConverter.GetBytes((short)-3)]),
            [4], .. Enumerable.Range(0, 4).Select(BitConverter.GetBytes),
        ];
        return [.. Encoding.ASCII.GetBytes(header.Replace("\n", lineBreak)),
            .. values.SelectMany(value => bigEndian ? value.Reverse() : value)];
    }

    [Theory]
    [InlineData(false, "\n")]
    [InlineData(true, "\n")]
    [InlineData(false, "\r\n")]
    [InlineData(true, "\r")]
    public void ReadsBinaryOfEitherOrder(bool bigEndian, string lineBreak)
    {
        var model = Load("upload", Binary(bigEndian, lineBreak));
        AssertSquare(model);
        Assert.Equal(new Point3(2, 2, -3), model.Info.Max);
    }

    [Theory]
    [InlineData(Vertices + Faces + Square + "4 0 1 2 3")]
    [InlineData("\uFEFF" + Vertices + "comment x\nMade by hand\n" + Faces + Square + "\n4 0 1 2 3\n")]
    [InlineData(Vertices + Faces + "end_header\r\n0 0 0 9 9\r\n2 0 0 9\r\n2,0 2 0\r\n0\t2 0 junk\r\n4 0 1 2 3 255 0 0\r\n")]
    [InlineData(Vertices + "element odd 2\nproperty list uchar float q\nelement none 9\n" + Faces + Square + "2 1 1\n0\n4 0 1 2 3")]
    [InlineData(Vertices + "element tristrips 1\nproperty list int int vertex_indices\n" + Square + "4 0 1 3 2")]
    [InlineData(Vertices + "element tristrips 1\nproperty list int int vertex_indices\n" + Square + "8 0 1 2 -1 0 2 3 -1")]
    [InlineData(Vertices + "property list uchar uint vertex_indices\n" + Faces + Square + "4 0 1 2 3\n\n\n")]
    public void ReadsText(string text) => AssertSquare(Load("a.PLY", text));

    [Fact]
    public void ReadsUvsAndColoursOfFaces()
    {
        const string Extra = "property list uchar float texcoord\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n";
        var mesh = Load("a.ply", Vertices + Faces.Replace('1', '2') + Extra + Square
            + "3 0 1 2 6 0 0 1 0 1 1 255 0 0\n3 0 2 3 6 .5 .5 1 1 0 1 0 0 255").ToMesh();
        Assert.Equal([new(0, 0), new(1, 1), new(1, 0), new(0.5f), new(0, 1), new(1, 1)], mesh.AtCorners(mesh.Uvs));
        Assert.Equal([.. Enumerable.Repeat(new Vector4(1, 0, 0, 1), 3), .. Enumerable.Repeat(new Vector4(0, 0, 1, 1), 3)],
            mesh.AtCorners(mesh.Colors));
    }

    [Theory]
    [InlineData("uchar", "255 51 0")]
    [InlineData("float", "1 0.2 0")]
    [InlineData("ushort", "65535 13107 0")]
    public void ReadsAColouredPointCloud(string type, string color)
    {
        string properties = $"property {type} red\nproperty {type} green\nproperty {type} blue\n";
        var mesh = Load("a.ply", $"{Vertices.Replace('4', '1')}{properties}end_header\n1 2 3 {color}").ToMesh();
        Assert.Equal((Topology.Points, new Vector3(-1, 2, 3), new Vector4(1, 0.2f, 0, 1)),
            (mesh.Topology, mesh.Positions[0], mesh.Colors![0]));
    }

    [Theory]
    [InlineData("0 -2 0.2", true)]
    [InlineData("0 0 2", false)]
    public void MadeNormalsAreSmoothExceptAtSharpEdges(string corner, bool smooth)
    {
        var mesh = Load("a.ply", $"{Vertices}{Faces.Replace('1', '2')}end_header\n0 0 0\n2 0 0\n0 2 0\n{corner}\n3 0 1 2\n3 0 3 1")
            .ToMesh();
        Assert.Equal(smooth, mesh.AtCorners(mesh.Normals)[0] == mesh.AtCorners(mesh.Normals)[3]);
    }

    [Theory]
    [InlineData(Vertices + Faces + Square + "3 0 1 4", 14, "there is no vertex 4")]
    [InlineData(Vertices + Faces + Square + "3 0 1   ", 14, "cut short")]
    [InlineData(Vertices + Faces + Square + "2000000000 0 1", 14, "more than the file holds")]
    [InlineData(Vertices + "property quad w\n" + Square, 7, "'quad' is not a PLY type")]
    [InlineData(Vertices, 7, "end_header")]
    [InlineData(Vertices + "element face 200000000\nproperty list uchar int vertex_indices\n" + Square, 0,
        "promises 200000000 'face' elements")]
    [InlineData(Vertices + "element face 9000000000\n" + Square, 0, "9,000,000,000; the limit is 300,000,000")]
    public void AFaultIsLocated(string text, int line, string cause)
    {
        var fault = Refusal("a.ply", text);
        Assert.Contains(cause, fault.Cause);
        Assert.Equal(line, fault.Line);
    }

    [Fact]
    public void BinaryThatIsCutShortGivesTheByte()
    {
        byte[] whole = Binary(false, "\n");
        Assert.Equal($"byte {whole.Length - 17}", Assert.Throws<InputException>(() => Load("a.ply", whole[..^1])).Location);
    }

    private static void AssertSquare(Model model)
    {
        Assert.Equal((2, 4), (model.Info.Triangles, model.Info.Area));
        Assert.All([.. model.ToMesh().Normals!, .. model.ToMesh().Facings()], normal => Assert.Equal(Vector3.UnitZ, normal));
    }
}

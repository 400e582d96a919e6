using System.Globalization;
using System.Numerics;
using System.Text;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

public class ObjTests
{
    private const string Triangle = "v 1.5 0 0\nv 2.5 0 0\nv 1.5 2 0\nf 1 2 3\n";

    // Two triangles at a right angle: one of area 2 that faces +z, and one of area 1 that faces +y.
    private const string Fold = "v 0 0 0\nv 2 0 0\nv 0 2 0\nv 0 0 1\n";

    [Fact]
    public void NegatesXAndReversesEachTriangleAfterItsFirstCorner()
    {
        var mesh = Load("a.obj", "v 1 0 0\nv 2 0 0\nv 1 3 0\nvt 0 0\nvt 1 0\nvt 0 1\nvn 0.6 0 0.8\nf 1/1/1 2/2/1 3/3/1").ToMesh();
        Assert.Equal([new(-1, 0, 0), new(-1, 3, 0), new(-2, 0, 0)], mesh.AtCorners(mesh.Positions));
        Assert.Equal([new(0, 0), new(0, 1), new(1, 0)], mesh.AtCorners(mesh.Uvs));
        Assert.Equal(new Vector3(-0.6f, 0, 0.8f), mesh.Normals![0]);
    }

    [Theory]
    [InlineData("\uFEFF" + Triangle)]
    [InlineData("v 1.5 0 0\rv 2.5 0 0\rv 1.5 2 0\rf 1 2 3")]
    [InlineData("v 1.5 0 0\r\nv 2.5 0 0\r\n\r\nv 1.5 2 0\r\nf 1 2 3\r\n\u001A")]
    [InlineData("\tv\t1.5  0\t0 \n  v 2.5 0 0\nV 1.5 2 0\nF 1\t2  3 ")]
    [InlineData("# in C:\\models\\\nv 1.5 0 0 # one\nv 2.5 0 0#two\nv 1.5 2 0\nf 1 2 3#4")]
    [InlineData("v 1.5 \\\n0 0\nv 2.5 0\\\r\n0\nv 1.5 2 0\nf 1 \\ \n2 \\\r3")]
    [InlineData("v +.15e1 -0 0.\nv 25E-001 0 0 1\nv 1.50000000000000000000001 2 0\nf 1 2 3")]
    [InlineData("v 1.5 0 0\nv 2.5 0 0\nv 1.5 2 0\nf -3 -2 -1\nv 9 9 9")]
    [InlineData("f 1 2 3\nv 1.5 0 0\nv 2.5 0 0\nv 1.5 2 0")]
    [InlineData("v 1.5 0 0\nv 2.5 0 0\nv 1.5 2 0\nvt 0.5\nvn 0 0 1\nf 1/1 2//1 3/0/")]
    [InlineData("v 1.5 0 0\nv 2.5 0 0\nv 1.5 2 0\nf 1/1/1 2/2/2 3/3/3")]
    [InlineData("v 1.5 0 0\nv 2.5 0 0\nv 1.5 2 0\nvn -1.#IND00 nan -nan(ind)\nvn 0 0 0\nf 1//1 2//2 3//1")]
    [InlineData("# a name from C\0\n" + Triangle)]
    [InlineData("o a name\ng more names\nvp 1\nlod 3\n" + Triangle)]
    public void ReadsTheSameTriangleHoweverItIsWritten(string text)
    {
        var files = new InputFiles();
        var mesh = Load("A.OBJ", text, files).ToMesh();
        Assert.Equal([new(-1.5f, 0, 0), new(-1.5f, 2, 0), new(-2.5f, 0, 0)], mesh.AtCorners(mesh.Positions));
        Assert.All(mesh.Normals!, normal => Assert.Equal(Vector3.UnitZ, normal));
        Assert.Empty(files.Warnings);
    }

    [Fact]
    public void ReadsUtf16AndDecimalCommasInAnyLocale()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "\u2212" },
        };
        try
        {
            var files = new InputFiles();
            Assert.Equal(new Point3(2.5, 2, 0), Load("a.obj", Encoding.Unicode.GetBytes("\uFEFF" + Triangle)).Info.Max);
            Assert.Equal(new Point3(2.5, 2, 0), Load("a.obj", "\n" + Triangle.Replace('.', ','), files).Info.Max);
            Assert.StartsWith("a.obj:2: numbers are written with a decimal comma", Assert.Single(files.Warnings).ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void NumbersAreRoundedAsTheRuntimeRoundsThem()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 12)))
                .ToString($"{"FFE"[i % 3]}{random.Next(18)}", CultureInfo.InvariantCulture);
            Assert.Equal(
                double.Parse(text, CultureInfo.InvariantCulture), new TextCursor(Encoding.ASCII.GetBytes(text), "").Number());
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("s 1\n")]
    public void MadeNormalsAreWeightedByAreaAndSharedAcrossUvSeams(string smoothing)
    {
        var mesh = Load("a.obj", $"{Fold}vt 0 0\nvt 1 1\n{smoothing}f 1/1 2/1 3/1\nf 1/2 4/2 2/2").ToMesh();
        var normals = mesh.AtCorners(mesh.Normals);
        AssertNear(new Vector3(0, 1, 2) / MathF.Sqrt(5), normals[0]);
        Assert.Equal((normals[0], Vector3.UnitZ), (normals[3], normals[1]));
    }

    [Theory]
    [InlineData("s off\nf 1 2 3\nf 1 4 2")]
    [InlineData("s 1\nf 1 2 3\ns 2\nf 1 4 2")]
    [InlineData("f 1 2 3\ns 1\nf 1 4 2")]
    public void SmoothingGroupsKeepAnEdgeSharp(string faces)
    {
        var mesh = Load("a.obj", Fold + faces).ToMesh();
        Assert.Equal([.. Enumerable.Repeat(Vector3.UnitZ, 3), .. Enumerable.Repeat(Vector3.UnitY, 3)], mesh.AtCorners(mesh.Normals));
    }

    [Fact]
    public void ConcavePolygonsKeepTheirAreaAndFacing()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            // A star about the origin, whose area is that of the wedges between its corners, in each plane in turn.
            int n = random.Next(4, 40);
            double[] radii = [.. Enumerable.Range(0, n).Select(_ => 0.1 + random.NextDouble())];
            var lines = radii.Select((r, i) => (double[])[r * Math.Cos(i * Math.Tau / n), r * Math.Sin(i * Math.Tau / n), 0])
                .Select(p => FormattableString.Invariant($"v {p[trial % 3]} {p[(trial + 1) % 3]} {p[(trial + 2) % 3]}\n"));
            var order = trial % 2 == 0 ? Enumerable.Range(1, n) : Enumerable.Range(1, n).Reverse();
            var model = Load("a.obj", $"{string.Concat(lines)}f {string.Join(' ', order)}");
            Assert.Equal(n - 2, model.Info.Triangles);
            Assert.Equal(radii.Select((r, i) => r * radii[(i + 1) % n]).Sum() * Math.Sin(Math.Tau / n) / 2, model.Info.Area, 1e-5);
            Assert.All(model.ToMesh().Facings(), facing => AssertNear(model.ToMesh().Normals![0], facing));
        }
    }

    [Fact]
    public void APolygonWithABridgedHoleLeavesItOpen() => Assert.Equal(
        12, Load("a.obj", "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\nv 1 1 0\nv 1 3 0\nv 3 3 0\nv 3 1 0\nf 1 2 3 4 1 5 6 7 8 5").Info.Area);

    [Theory]
    [InlineData("1 0.2 0")]
    [InlineData("255 51 0")]
    public void ReadsVertexColours(string color)
    {
        var mesh = Load("a.obj", $"v 0 0 0 {color}\nv 1 0 0\nv 0 1 0 0.5\nf 1 2 3").ToMesh();
        Assert.Equal([new(1, 0.2f, 0, 1), Vector4.One, Vector4.One], mesh.AtCorners(mesh.Colors));
    }

    [Fact]
    public void ReadsLinesPointsAndBareVertices()
    {
        var info = Load("a.obj", Fold + "l 1 2 3 4\np 1 2\nf 1 2 3").Info;
        Assert.Equal((1, 3, 2), (info.Triangles, info.Lines, info.Points));
        Assert.Equal(4, Load("a.obj", Fold).Info.Points);
    }

    [Fact]
    public void SurveyCoordinatesKeepTheirMillimetres()
    {
        var model = Load(
            "a.obj", "v 4500000.001 5600000.002 300\nv 4500000.004 5600000.002 300\nv 4500000.001 5600000.006 300\nf 1 2 3");
        Assert.Equal(new Point3(4_500_000, 5_600_000, 300), model.Origin);
        Assert.Equal(6e-6, model.Info.Area, 1e-10);
        Assert.Equal(4_500_000.004, model.Info.Max.X, 1e-7);
    }

    [Fact]
    public void TheMeshDoesNotDependOnWhereChunksAreCut()
    {
        byte[] text = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 60).Select(i =>
            $"v {i} 0 0\r\nv {i} 1 {i % 5}\r\nvt {i} 1\r\nv 0 {i} 1\r\nusemtl m{i % 3}\r\ns {i % 4}\r\nf -1/-1 -2/1 -3/-1 1/1\r\n")));
        Assert.All([1, 10, 333], size => Assert.Equal(Corners(1 << 20), Corners(size)));

        (Vector3, Vector3, Vector2)[] Corners(int chunkBytes)
        {
            var mesh = ObjReader.Read(text, new ModelSource("a.obj", null, new()), chunkBytes).ToMesh();
            return [.. mesh.Indices.Select(i => (mesh.Positions[i], mesh.Normals![i], mesh.Uvs![i]))];
        }
    }

    [Theory]
    [InlineData(Fold + "f 1 2 5", 5, "there is no vertex 5: the file has 4")]
    [InlineData(Fold + "f 0 1 2", 5, "there is no vertex 0")]
    [InlineData(Fold + "f 1 2 -5", 5, "there is no vertex -5")]
    [InlineData(Fold + "f 1 2 99999999999999999999", 5, "there is no vertex")]
    [InlineData(Fold + "vt 0 0\rf 1/2 2/1 3/1", 6, "no texture coordinate 2")]
    [InlineData(Fold + "f 1 2", 5, "cut short")]
    [InlineData("v 1 \\\r\n2 3\r\nv 1 two 3", 3, "expected a number, but found 'two'")]
    [InlineData("v 1 2", 1, "expected a number, but found nothing")]
    [InlineData("# nothing\n", 0, "no triangles")]
    [InlineData("", 0, "empty")]
    [InlineData("version https://git-lfs.github.com/spec/v1\n", 0, "Git LFS")]
    public void AFaultIsLocated(string text, int line, string cause)
    {
        var fault = Refusal("a.obj", text);
        Assert.Equal(("a.obj", line), (fault.File, fault.Line));
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void RefusesAPolygonPastTheLimit() =>
        Assert.Contains(
            "70,000; the limit is 65,536", Refusal("a.obj", Fold + "f" + string.Concat(Enumerable.Repeat(" 1", 70_000))).Cause);
}

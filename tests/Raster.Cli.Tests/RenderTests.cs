using System.Numerics;
using System.Text.RegularExpressions;

namespace Raster.Cli.Tests;

public class RenderTests : CommandTest
{
    private static readonly Vector4 Blue = new(0, 0, 1, 1);

    [Theory]
    [InlineData("png", 0)]
    [InlineData("WEBP", 0)]
    [InlineData("pfm", 0)]
    [InlineData("exr", 0)]
    [InlineData("gif", 0.05)]
    [InlineData("jpg", 0.2)]
    public void TheExtensionPicksTheFormat(string extension, float tolerance)
    {
        var outcome = Succeed($"render @square.json -o @new/folder/out.{extension} --set image.colorSpace=linear");
        var picture = Picture($"new/folder/out.{extension}");

        Assert.Equal((32, 16, "", ""), (picture.Width, picture.Height, outcome.Text, outcome.Messages));
        Assert.InRange(Vector4.Distance(Blue, picture.GetPixel(1, 1)), 0, tolerance);
        Assert.InRange(Vector4.Distance(Vector4.One, picture.GetPixel(16, 8)), 0, tolerance);
    }

    [Fact]
    public void StandardOutputGetsTheFilesBytesAndNothingElse()
    {
        Succeed("render @square.json -o @a.exr");
        var piped = Succeed("render @square.json -o - --format exr --stats");

        Assert.Equal(Bytes("a.exr"), piped.Bytes);
        Assert.Equal("", piped.Text);
        Assert.Contains("lane occupancy", piped.Messages);
    }

    [Fact]
    public void ATransparentEdgeKeepsItsColour()
    {
        Succeed("render @square.json -o @a.png --transparent --set objects[0].position=0.5,0,0 --supersampling 2");
        var picture = Picture("a.png");

        Assert.Equal(0, picture.GetPixel(1, 1).W);
        Assert.Equal(Vector3.One, picture.GetPixel(8, 8).AsVector3());
        Assert.Equal(0.5, picture.GetPixel(8, 8).W, 0.01);
    }

    [Theory]
    [InlineData("depth", "pfm", 5)]
    [InlineData("id", "exr", 5)]
    [InlineData("normal", "png", 128 / 255f)]
    [InlineData("depth", "png", 1)]
    [InlineData("id", "png", 0x17 / 255f)]
    public void BuffersHoldTheObjectsValueOrZeroAndNothingBetween(string buffer, string extension, float red)
    {
        Succeed($"render @square.json -o @a.{extension} --buffer {buffer} --set objects[0].rotation=0,0,20");
        var picture = Picture($"a.{extension}");
        var values = Enumerable.Range(0, 32 * 16).Select(i => MathF.Round(picture.GetPixel(i % 32, i / 32).X, 3)).Distinct().Order();

        Assert.Equal([0, MathF.Round(red, 3)], values);
    }

    [Theory]
    [InlineData("a.exr", "gamma space")]
    [InlineData("a.exr --hdr", "gamma space")]
    [InlineData("a.exr --set image.colorSpace=linear", null)]
    [InlineData("a.exr --buffer depth", null)]
    [InlineData("a.gif --frames 2 --fps 50.5", "at most 50 frames a second")]
    [InlineData("a.gif --set fps=60", "at most 50 frames a second")]
    [InlineData("a.gif --frames 2 --fps 50", null)]
    [InlineData("a.gif --frames 1 --fps 60", null)]
    [InlineData("#.gif --frames 2 --fps 60", null)]
    [InlineData("a.jpg --transparent", "over black")]
    public void WhatAFormatCannotHoldGetsAWarning(string output, string? warning) => Assert.Matches(
        warning is null ? "^$" : $@"^warning: [^\n]*{warning}[^\n]*\n$",
        Succeed($"render @square.json -q -o @{output}").Messages);

    [Theory]
    [InlineData("pfm", "", 0.01)]
    [InlineData("pfm", "--hdr", 0.01)]
    [InlineData("pfm", "--set image.colorSpace=linear", 0.01)]
    [InlineData("jpg", "", 0.02)]
    [InlineData("jpg", "--set image.colorSpace=linear", 0.02)]
    [InlineData("jpg", "--hdr --set image.colorSpace=linear", 0.02)]
    public void WithoutAlphaATransparentPictureLooksAsItDoesOnABlackBackground(string extension, string options, double tolerance)
    {
        string job = $"render @square.json --set objects[0].rotation=0,0,20 {options}";
        Succeed($"{job} -o @clear.{extension} --transparent");
        Succeed($"{job} -o @black.{extension} --set camera.background=#000");
        Texture clear = Picture($"clear.{extension}"), black = Picture($"black.{extension}");

        Assert.All(Enumerable.Range(0, 32 * 16),
            i => Assert.Equal(black.GetPixel(i % 32, i / 32).X, clear.GetPixel(i % 32, i / 32).X, tolerance));
    }

    [Theory]
    [InlineData("color", true)]
    [InlineData("depth", false)]
    [InlineData("normal", false)]
    [InlineData("id", false)]
    public void OnlyColourIsMarkedAsSrgb(string buffer, bool marked) =>
        Assert.Equal(marked, Succeed($"render @square.json -o - --buffer {buffer}").Bytes.AsSpan().IndexOf("sRGB"u8) > 0);

    [Fact]
    public void StatisticsCountTheSquare()
    {
        string text = Succeed("render @square.json -o @a.png --stats --samples 1").Text;

        Assert.Equal(["1", "2", "128", "0.25"], ((string[])["draws", "primitives", "fragments shaded", "fragments per pixel"])
            .Select(name => Regex.Match(text, $@"^{name} +(\S+)", RegexOptions.Multiline).Groups[1].Value));
        Assert.Matches(@"(?s)loading +\d.*tiles +\d.*encoding +\d", text);
    }

    [Theory]
    [InlineData("objects=[]", "no visible object")]
    [InlineData("camera.position=100,0,-5", "no object is in the camera's view")]
    [InlineData("objects[0].rotation=0,180,0", "faces away")]
    [InlineData("camera.background=#fff", "all one colour")]
    public void ABlankPictureIsExplained(string setting, string cause) =>
        Assert.Contains(cause, Succeed($"render @square.json -o @a.png --set {setting}").Messages);

    [Fact]
    public void AFailureLeavesTheEarlierFileWhole()
    {
        Folder.Write("out/a.png", "earlier");
        Folder.Write("bad.json", "{\n\"objects\": 3\u001b }");
        var outcome = Run("render @bad.json -o @out/a.png");

        Assert.Equal((1, "earlier"), (outcome.Status, File.ReadAllText(Folder["out/a.png"])));
        Assert.Matches(@"^error: .*bad\.json:2:13: [^\n\u001b]*\r?\n$", outcome.Messages);
        Assert.Equal(["a.png"], FilesIn("out"));
    }

    [Fact]
    public void AFileThatTheSceneReadsIsNotOverwritten()
    {
        Succeed("render @square.json -o @skin.png");
        byte[] before = Bytes("skin.png");
        var outcome = Run("""render @knot.json -o @skin.png --set objects[0].material={"shader":"unlit","properties":{"_MainTex":"skin.png"}}""");

        Assert.Equal(1, outcome.Status);
        Assert.Equal(before, Bytes("skin.png"));
    }

    [Theory]
    [InlineData("objects[0].mesh=../secret.obj")]
    [InlineData("objects[0].material.shader=../secret.shader")]
    public void ConfinementKeepsReferencesWithinAFolder(string setting)
    {
        Folder.Write("secret.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Folder.Write("secret.shader", "Shader \"s\" { SubShader { Pass { } } }");
        Folder.Write("upload/scene.json", Square);
        Succeed($"render @upload/scene.json -o @a.png --set {setting}");
        var confined = Run($"render @upload/scene.json -o @a.png --set {setting} --confine @upload");

        Assert.Equal(1, confined.Status);
        Assert.Contains("outside the folder", confined.Messages);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("rendr @square.json", "did you mean \"render\"?")]
    [InlineData("render", "missing")]
    [InlineData("render @square.json --sise 4x4", "did you mean \"--size\"?")]
    [InlineData("render @square.json --size 640", "such as 1920x1080")]
    [InlineData("render @square.json --size 0x5", "such as 1920x1080")]
    [InlineData("render @square.json --backend avx", "v512")]
    [InlineData("render @square.json --threads -1", "--threads")]
    [InlineData("render @square.json --time 1,5", "1.5")]
    [InlineData("render @square.json --frames 9-3", "1-240")]
    [InlineData("render @square.json --shard 0/2", "K runs from 1")]
    [InlineData("render @square.json --shard 3/2", "K runs from 1")]
    [InlineData("render @square.json --set camera", "PATH=VALUE")]
    [InlineData("render @square.json -o @a.bmp", ".png")]
    [InlineData("render @square.json -o @a.png --format jpg", "does not agree")]
    [InlineData("render @square.json -o @a.gif --frames 4 --shard 1/2", "GIF")]
    [InlineData("render @square.json @knot.json -o @a.png", "{name}")]
    [InlineData("render @square.json --buffer color,dept", "did you mean \"depth\"?")]
    [InlineData("render @square.json --buffer color,", "--buffer")]
    [InlineData("render @square.json --buffer id,ID", "each buffer once")]
    [InlineData("render @square.json --buffer depth:tif", "format")]
    [InlineData("render @square.json -o @a.gif --buffer color,depth:exr", "GIF")]
    [InlineData("render @square.json --buffer color,depth --view mip", "--view")]
    [InlineData("diff @square.json", "missing")]
    [InlineData("diff @a.png @b.png --tolerance -1", "--tolerance")]
    [InlineData("diff @a.png @b.png --tolerance NaN", "--tolerance")]
    [InlineData("diff @a.png @b.png -o @c.txt", ".png")]
    [InlineData("bench @square.json --frames 0", "--frames")]
    public void AWrongCommandLineEndsWithStatus2(string line, string advice)
    {
        var outcome = Run(line);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(advice, outcome.Messages);
        Assert.Equal(["knot.json", "square.json"], FilesIn(""));
    }
}

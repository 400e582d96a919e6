using System.Numerics;
using System.Text.Json.Nodes;
using Raster.Scenes;

namespace Raster.Cli.Tests;

public class DiffTests : CommandTest
{
    /// <summary>The square is 8 pixels high and moves by one, so two columns turn from blue to white or back.</summary>
    public DiffTests() => Succeed("render @square.json -o @#.png --frames 2");

    [Theory]
    [InlineData("@1.png", 0, 0, 0, 0)]
    [InlineData("@2.png", 1, 255.0 * 16 / 512, 255, 16)]
    [InlineData("@2.png --tolerance 254", 1, 255.0 * 16 / 512, 255, 16)]
    [InlineData("@2.png --tolerance 255", 0, 255.0 * 16 / 512, 255, 0)]
    public void ItPrintsTheFiguresAndExitsWith1IfThePicturesDiffer(string rest, int status, double mean, double max, int pixels)
    {
        var outcome = Run($"diff @1.png {rest} --json");
        var json = JsonNode.Parse(outcome.Text)!;

        Assert.Equal((status, ""), (outcome.Status, outcome.Messages));
        Assert.Equal((mean, max, pixels), ((double)json["meanError"]!, (double)json["maxError"]!, (int)json["differentPixels"]!));
    }

    [Fact]
    public void AnimationsThatStartAlikeAreNotCalledEqual()
    {
        Succeed("render @square.json -o @still.gif --frames 1");
        Succeed("render @square.json -o @short.gif --frames 2");
        Succeed("render @square.json -o @long.gif --frames 3");
        var outcome = Run("diff @short.gif @long.gif");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("compare numbered frames", outcome.Messages);
        Succeed("diff @long.gif @long.gif");
        Succeed("diff @still.gif @1.png");
    }

    [Fact]
    public void ThePictureShowsWhereAndNeverReplacesAnInput()
    {
        Assert.StartsWith("16 of 512 pixels differ", Run("diff @1.png @2.png -o @d.png").Text);
        var picture = Picture("d.png");
        Assert.Equal([8, 24], Enumerable.Range(0, 32).Where(x => picture.GetPixel(x, 8) == new Vector4(1, 0, 0, 1)));
        Assert.Equal(Bytes("d.png"), Run("diff @1.png @2.png -o -").Bytes);

        byte[] before = Bytes("2.png");
        Assert.Equal(2, Run("diff @1.png @2.png -o @./2.png").Status);
        Assert.Equal(before, Bytes("2.png"));
    }

    [Theory]
    [InlineData("pfm")]
    [InlineData("exr")]
    [InlineData("webp")]
    public void LosslessFormatsMatchOneAnother(string extension)
    {
        Succeed("render @knot.json -o @a.png");
        Succeed($"render @knot.json -o @a.{extension}");
        Succeed($"diff @a.png @a.{extension}");
    }

    [Fact]
    public void ANanGivesValidJson()
    {
        Texture.Solid(new(float.NaN)).Save(Folder["nan.pfm"]);
        Texture.Solid(new(0)).Save(Folder["zero.pfm"]);
        var outcome = Run("diff @nan.pfm @zero.pfm --json --tolerance 1000");

        Assert.Equal((1, 255), (outcome.Status, (double)JsonNode.Parse(outcome.Text)!["maxError"]!));
        Succeed("diff @nan.pfm @nan.pfm");
    }

    [Theory]
    [InlineData("small.png", "it is 1x1, and .*1.png is 32x16")]
    [InlineData("gone.png", "gone.png: there is no such file")]
    [InlineData("knot.json", "knot.json: this is not an image")]
    public void WhatCannotBeComparedIsNamed(string other, string cause)
    {
        new Texture(1, 1).Save(Folder["small.png"]);
        var outcome = Run($"diff @1.png @{other} --json");

        Assert.Equal((1, ""), (outcome.Status, outcome.Text));
        Assert.Matches(cause, outcome.Messages);
    }
}

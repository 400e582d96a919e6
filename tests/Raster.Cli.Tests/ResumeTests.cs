using Raster.Cli.Resuming;

namespace Raster.Cli.Tests;

public class ResumeTests : CommandTest
{
    private const string Triangle = "mtllib paint.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    [Theory]
    [InlineData("png", "", "--size 20x20")]
    [InlineData("png", "", "--set camera.background=#f00")]
    [InlineData("png", "--time 0.1", "")]
    [InlineData("png", "", "--transparent")]
    [InlineData("png", "--confine @", "")]
    [InlineData("png", "--buffer id", "--buffer depth")]
    [InlineData("png", "", "--view wireframe")]
    [InlineData("png", "--region 0,0,12,12", "--region 4,4,12,12")]
    [InlineData("jpg", "--quality 20", "--quality 90")]
    [InlineData("gif", "--frames 2", "--frames 3")]
    public void ChangedOptionsAreNoticed(string extension, string before, string after)
    {
        Succeed($"render @square.json -o @a.{extension} {before} --resume");
        Assert.Contains("rendered again", Succeed($"render @square.json -o @a.{extension} {after} --resume").Messages);
        Succeed($"render @square.json -o @fresh.{extension} {after}");

        Assert.Equal(Bytes($"fresh.{extension}"), Bytes($"a.{extension}"));
        Assert.Contains("1 already there", Succeed($"render @square.json -o @a.{extension} {after} --resume").Messages);
    }

    [Fact]
    public void AFileThatTheSceneReadsIsWatchedWhenItAppearsChangesOrGoes()
    {
        const string Job = "render @model.obj -o @a.png --size 16x16 --resume";
        Folder.Write("model.obj", Triangle);
        Succeed(Job);
        foreach (string? color in (string?[])["1 0 0", "0 1 0", null])
        {
            byte[] before = Bytes("a.png");
            File.Delete(Folder["paint.mtl"]);
            if (color is not null)
            {
                File.SetLastWriteTimeUtc(Folder.Write("paint.mtl", $"newmtl paint\nKd {color}\n"), DateTime.UnixEpoch);
            }

            Assert.Contains("paint.mtl has changed", Succeed(Job).Messages);
            Assert.NotEqual(before, Bytes("a.png"));
        }
    }

    [Theory]
    [InlineData("wood.png")]
    [InlineData("WOOD.PNG")]
    [InlineData("textures/wood.png")]
    public void AMissingTextureIsNoticedWhereverItTurnsUp(string place)
    {
        const string Job = "render @model.obj -o @a.png --size 16x16 --resume";
        Folder.Write("model.obj", Triangle);
        Folder.Write("paint.mtl", "newmtl paint\nmap_Kd C:\\work\\maps\\wood.png\n");
        Assert.Contains("cannot find", Succeed(Job).Messages);
        Succeed($"render @square.json -o @{place}");

        Assert.Contains("rendered again", Succeed(Job).Messages);
        Assert.Contains("1 already there", Succeed(Job).Messages);
    }

    [Fact]
    public void WhatDoesNotChangeThePicturesKeepsThem()
    {
        Folder.Write("job/scene.json", Square);
        Succeed("render @job/scene.json -o @job/#.png --frames 4 --shard 1/2 --resume");
        Directory.Move(Folder["job"], Folder["moved"]);
        Folder.Write("moved/scene.json", Square);
        string messages =
            Succeed("render @moved/scene.json -o @moved/#.png --frames 5 --resume --threads 1 --backend v128").Messages;

        Assert.Matches("Wrote 3 of 5 files.*2 already there", messages);
        Assert.DoesNotContain("warning", messages);
    }

    [Fact]
    public void APartOfAnotherShareIsReplaced()
    {
        Succeed("render @knot.json -o @whole.png");
        Succeed("render @knot.json -o @big.png --shard 1/1 --resume");
        Succeed("render @knot.json -o @big.png --shard 1/2 --resume");
        Succeed("render @knot.json -o @big.png --shard 2/2 --resume");
        Succeed("stitch -o @big.png");
        Assert.Equal(Bytes("whole.png"), Bytes("big.png"));

        Succeed("render @knot.json -o @big.png --shard 2/2 --resume --set ambient=#f00");
        Assert.Contains("with other options", Succeed("stitch -o @big.png").Messages);
    }

    [Theory]
    [InlineData("png", "")]
    [InlineData("jpg", "")]
    [InlineData("gif", "")]
    [InlineData("pfm", "")]
    [InlineData("exr", "--transparent")]
    [InlineData("webp", "")]
    [InlineData("webp", "--quality 50")]
    [InlineData("webp", "--quality 50 --transparent")]
    public void AFileWithNoStampIsKeptUnlessItIsOfAnotherSizeOrOlderThanTheScene(string extension, string options)
    {
        string name = $"old.{extension}", job = $"render @square.json -o @{name} {options} --resume";
        byte[] picture = Succeed($"render @square.json -o - --format {extension} {options}").Bytes;
        File.SetLastWriteTimeUtc(Folder["square.json"], DateTime.UnixEpoch.AddYears(30));

        Assert.Matches("(?s)no record.*1 already there", Resume(yearsAfter: 1, ""));
        Assert.Contains("another size", Resume(yearsAfter: 1, "--size 16x32"));
        Assert.Contains("square.json is newer", Resume(yearsAfter: -1, ""));

        string Resume(int yearsAfter, string more)
        {
            File.Delete(Folder[name]);
            File.Delete(Folder[$".{name}.stamp"]);
            File.SetLastWriteTimeUtc(Folder.Write(name, picture), DateTime.UnixEpoch.AddYears(30 + yearsAfter));
            return Succeed($"{job} {more}").Messages;
        }
    }

    /// <summary>Linux takes no attribute above 64 KB, which stands in for a file system that takes none.</summary>
    [Fact]
    public void AStampThatTheFileSystemRefusesGoesInAFileButOnlyForThoseWhoResume()
    {
        var stamp = new Stamp("options", "share", [new("odd %0A\n name", "0"), new(new string('a', 70_000), "1")]);
        string picture = Folder.Write("out/a.png", "picture");
        StampStore.Write(picture, stamp, mayAddFile: false);
        Assert.Equal(["a.png"], FilesIn("out"));

        StampStore.Write(picture, stamp, mayAddFile: true);
        Assert.Equal(stamp.Sources, StampStore.Read(picture)!.Sources);
    }

    [Theory]
    [InlineData("nonsense")]
    [InlineData("raster stamp 1\na\nb\nno-path\n")]
    public void ADamagedStampMeansRenderingAgain(string text)
    {
        Folder.Write("a.png", "picture");
        Folder.Write(".a.png.stamp", text);
        Succeed("render @square.json -o @a.png --resume");

        Assert.Equal(32, Picture("a.png").Width);
    }

    /// <summary>The check value of CRC-32C.</summary>
    [Fact]
    public void TheChecksumIsTheStandardOne() => Assert.Equal("e3069283", Checksum.Of("123456789"));
}

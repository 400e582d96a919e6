using System.Numerics;

namespace Raster.Cli.Tests;

public class BatchTests : CommandTest
{
    [Fact]
    public void FrameOneIsTimeZero()
    {
        Succeed("render @square.json -o @f/##.png --frames 1-3");
        Succeed("render @square.json -o @g/a.png --frames 2-2 --fps 15");
        Succeed("render @square.json -o @still.png --time 0.1 --frames 0-0");

        Assert.Equal(["01.png", "02.png", "03.png"], FilesIn("f"));
        Assert.Equal([8, 9, 10, 10, 10],
            ((string[])["f/01.png", "f/02.png", "f/03.png", "g/a-0002.png", "still-0000.png"]).Select(LeftEdge));
    }

    [Theory]
    [InlineData("--frames 4", 4)]
    [InlineData("", 6)]
    public void AGifHoldsTheFramesAskedForOrElseTheWholeAnimation(string frames, int expected)
    {
        Succeed($"render @square.json -o @a.gif {frames}");
        using var gif = SixLabors.ImageSharp.Image.Load(Folder["a.gif"]);

        Assert.Equal(expected, gif.Frames.Count);
    }

    [Fact]
    public void ATurntableShowsTheBackHalfWayRound()
    {
        Succeed("render @square.json -o @f/#.png --turntable --frames 4 --set objects[0].position=0,0,0");

        Assert.Equal([8, -1, -1, -1], FilesIn("f").Select(name => LeftEdge($"f/{name}")));
    }

    [Fact]
    public void OneBadInputIsReportedAndTheRestGoOn()
    {
        Folder.Write("bad.obj", "f 1 2 3");
        Folder.Write("more/square.json", Knot);
        Folder.Write("car.fbx", "Kaydara");
        var outcome = Run("render @square.json @bad.obj @gone.glb @car.fbx @more/square.json @k*.json -o @out/");

        Assert.Equal(1, outcome.Status);
        Assert.Equal(["knot.png", "more-square-json.png", $"{Path.GetFileName(Folder.Root)}-square-json.png"], FilesIn("out"));
        Assert.Matches(
            @"(?s)error: .*bad\.obj.*error: .*gone\.glb: there is no such file.*car\.fbx: this is not.*Wrote 3 of 6 .*3 failed",
            outcome.Messages);
    }

    [Fact]
    public void AnInterruptedRunLeavesWholeFilesAndResumes()
    {
        var stopped = Run("render @square.json -o @f/#.png --frames 5", (terminal, message) =>
        {
            if (message.StartsWith("[2/5]", StringComparison.Ordinal))
            {
                terminal.Interrupt();
            }
        });
        Assert.Equal(130, stopped.Status);
        Assert.Equal(["1.png", "2.png"], FilesIn("f"));

        Folder.Write("f/1.png", "kept");
        Succeed("render @square.json -o @f/#.png --frames 5 --resume");
        Assert.Equal("kept", File.ReadAllText(Folder["f/1.png"]));
        Assert.Equal([9, 10, 11, 12], FilesIn("f")[1..].Select(name => LeftEdge($"f/{name}")));

        File.Delete(Folder["square.json"]);
        Assert.Contains("5 already there", Succeed("render @square.json -o @f/#.png --frames 5 --resume").Messages);
    }

    [Fact]
    public void ShardsShareTheFilesWithNoneLeftOrRepeated()
    {
        const string Job = "render @square.json @knot.json --frames 3-6 --turntable";
        Succeed($"{Job} -o @all/");
        int[] shards = [1, 2, 3];
        Array.ForEach(shards, k => Succeed($"{Job} -o @{k}/ --shard {k}/3"));
        var shares = shards.SelectMany(k => FilesIn($"{k}").Select(name => (k, name))).ToArray();

        Assert.Equal(FilesIn("all"), shares.Select(file => file.name).Order(StringComparer.Ordinal));
        Assert.Equal([3, 3, 2], shares.CountBy(file => file.k).Select(count => count.Value));
        Assert.All(shares, file => Assert.Equal(Bytes($"all/{file.name}"), Bytes($"{file.k}/{file.name}")));
    }

    [Theory]
    [InlineData("png", "")]
    [InlineData("png", "--transparent")]
    [InlineData("png", "--buffer depth")]
    [InlineData("jpg", "--hdr --set image.colorSpace=linear")]
    [InlineData("jpg", "--transparent --hdr --set image.colorSpace=linear")]
    [InlineData("jpg", "--transparent")]
    [InlineData("pfm", "--transparent")]
    [InlineData("exr", "--hdr --transparent")]
    [InlineData("pfm", "--buffer id")]
    public void StitchedBandsAreTheFileOfOneProcess(string extension, string options)
    {
        Succeed($"render @knot.json -o @whole.{extension} {options}");
        for (int k = 1; k <= 3; k++)
        {
            Succeed($"render @knot.json -o @big.{extension} --shard {k}/3 {options}");
        }

        Succeed($"stitch -o @big.{extension}");
        Assert.Equal(Bytes($"whole.{extension}"), Bytes($"big.{extension}"));
    }

    [Fact]
    public void RegionsOfAnyLayoutStitchUnlessOneIsMissingOrOverlaps()
    {
        Succeed("render @knot.json -o @whole.png");
        Part("0,0,20,47");
        Part("20,0,41,13");
        Assert.Contains("none holds the pixel 20,13", Run("stitch -o @p.png").Messages);
        Assert.False(File.Exists(Folder["p.png"]));

        Part("20,13,41,34");
        Succeed("stitch @p.*+*.png -o @joined.png");
        Assert.Equal(Bytes("whole.png"), Bytes("joined.png"));

        Part("5,5,3,3");
        Assert.Contains("overlaps", Run("stitch -o @p.png").Messages);
        Assert.Equal(1, Run("render @knot.json -o @a.png --region 60,0,2,2").Status);

        void Part(string region) => Succeed($"render @knot.json --region {region} -o @p.{{region}}.png");
    }

    [Fact]
    public void AHugePictureIsDrawnInBandsWithoutSeams()
    {
        string statistics = Succeed("render @square.json -o @a.png --size 1024x512 --supersampling 6 --samples 1 --stats").Text;
        var picture = Picture("a.png");

        Assert.DoesNotMatch(@"draws +1\s", statistics);
        Assert.All(Enumerable.Range(0, 512), y => Assert.Equal(y is >= 128 and < 384 ? 1 : 0, picture.GetPixel(512, y).X));
    }

    [Fact]
    public void WatchingRendersAgainAfterAChangeAndSurvivesAMistake()
    {
        var edits = new Queue<string>(["{ oops", Knot]);
        var outcome = Run("render @square.json -o @a.png --watch", (terminal, message) =>
        {
            if (message.Contains("Watching", StringComparison.Ordinal) && edits.TryDequeue(out string? text))
            {
                File.SetLastWriteTimeUtc(Folder.Write("square.json", text), DateTime.UtcNow);
            }
            else if (message.Contains("Watching", StringComparison.Ordinal))
            {
                terminal.Interrupt();
            }
        });

        Assert.Matches("(?s)Rendered.*error: .*Failed.*Rendered", outcome.Messages);
        Assert.Equal(61, Picture("a.png").Width);
    }

    private int LeftEdge(string name)
    {
        var picture = Picture(name);
        return Enumerable.Range(0, picture.Width).FirstOrDefault(x => picture.GetPixel(x, 8) == Vector4.One, -1);
    }
}

namespace Raster.Cli.Tests;

public class BufferTests : CommandTest
{
    private static readonly string[] Buffers = ["color", "depth", "id", "normal"];

    [Theory]
    [InlineData("png", "--supersampling 2 --transparent")]
    [InlineData("exr", "--hdr --set effects=[\"motion-blur\"]")]
    public void EachFileIsThatOfARunOfItsOwnHoweverTheFramesAreShared(string extension, string options)
    {
        string job = $"render @knot.json --frames 3 --turntable {options}";
        Array.ForEach(Buffers, buffer => Succeed($"{job} -o @single/{buffer}#.{extension} --set image.buffer={buffer}"));
        Succeed($"{job} -o @all/{{buffer}}#.{extension} --buffer depth,color,normal,id --shard 2/2");
        Assert.Equal(Buffers.Select(buffer => $"{buffer}2.{extension}"), FilesIn("all"));

        string messages = Succeed($"{job} -o @all/{{buffer}}#.{extension} --buffer id,normal,color,depth --resume").Messages;
        Assert.Matches("Wrote 8 of 12 files.*4 already there", messages);
        Assert.Equal(FilesIn("single"), FilesIn("all"));
        Assert.All(FilesIn("all"), name => Assert.Equal(Bytes($"single/{name}"), Bytes($"all/{name}")));
    }

    [Theory]
    [InlineData("a.png --buffer color,depth:exr", "a.color.png a.depth.exr")]
    [InlineData("a.jpeg --buffer color,id:png --frames 1", "a-0001.color.jpeg a-0001.id.png")]
    [InlineData(" --buffer normal,id", "square.id.png square.normal.png")]
    [InlineData("a.gif --buffer color,depth", "a.color.gif a.depth.gif")]
    [InlineData("a.png --buffer depth", "a.png")]
    [InlineData("{buffer}.png --set image.buffer=id", "id.png")]
    public void TheNameTellsTheBuffersApart(string output, string names)
    {
        Succeed($"render @square.json -o @out/{output}");
        Assert.Equal(names.Split(' '), FilesIn("out"));
    }

    [Fact]
    public void BandsOfEveryBufferStitch()
    {
        const string Job = "render @knot.json --buffer color,depth,normal,id";
        Succeed($"{Job} -o @whole.png");
        Succeed($"{Job} -o @big.png --shard 1/2");
        Succeed($"{Job} -o @big.png --shard 2/2");

        Assert.Equal("", Succeed("stitch -o @big.{buffer}.png").Messages);
        Assert.All(Buffers, buffer => Assert.Equal(Bytes($"whole.{buffer}.png"), Bytes($"big.{buffer}.png")));
    }

    [Fact]
    public void ABufferWithAFormatOfItsOwnIsStitchedToo()
    {
        const string Job = "render @knot.json --buffer color,depth:exr";
        Succeed($"{Job} -o @whole.png");
        Succeed($"{Job} -o @big.png --shard 1/2");
        Succeed($"{Job} -o @big.png --shard 2/2");
        Succeed("stitch -o @big.{buffer}.png");

        Assert.Equal(Bytes("whole.depth.exr"), Bytes("big.depth.exr"));
    }

    [Fact]
    public void AFormatThatOneBufferCannotTakeIsRefusedBeforeAnyIsWritten()
    {
        Assert.Contains("blend the ids", Run("render @square.json -o @a.jpg --buffer color,id").Messages);
        Assert.Equal(["knot.json", "square.json"], FilesIn(""));
    }
}

using System.Text;

namespace Raster.Scenes.Tests;

public sealed class InputFilesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("maps/Wood.png")]
    [InlineData(@".\maps\Wood.png")]
    [InlineData("MAPS/wood.PNG")]
    [InlineData(@"C:\Users\someone\Desktop\chair\maps\wood.png")]
    [InlineData("/home/someone/chair/maps/Wood.png")]
    [InlineData(@"\\studio\share\maps\Wood.png")]
    [InlineData("../../old/maps/Wood.png")]
    [InlineData("file:///D:/maps/Wood.png")]
    public void FindsAPathWrittenOnAnotherMachine(string reference)
    {
        folder.Write("model/maps/Wood.png", "wood");
        Assert.Equal("wood", File.ReadAllText(new InputFiles().Find(reference, folder["model"], out _)!));
    }

    [Fact]
    public void PrefersThePathAsWrittenAndThenItsLongestTail()
    {
        folder.Write("model/a.png", "bare");
        folder.Write("model/maps/a.png", "tail");
        folder.Write("maps/a.png", "exact");
        Assert.Equal("exact", File.ReadAllText(new InputFiles().Find("../maps/a.png", folder["model"], out _)!));
        Assert.Equal("tail", File.ReadAllText(new InputFiles().Find("D:/maps/a.png", folder["model"], out _)!));
    }

    [Fact]
    public void AnAddressIsOnlyLookedForBesideTheModel()
    {
        Assert.Null(new InputFiles().Find("https://example.invalid/a.png", folder.Root, out string problem));
        Assert.Contains("network", problem);
        Assert.All(ReferenceSearch.Candidates(@"\\studio\share\a.png", folder.Root), path => Assert.StartsWith(folder.Root, path));
    }

    [Fact]
    public void ConfinementHoldsAgainstDotsAbsolutePathsLinksAndSimilarNames()
    {
        string outside = folder.Write("upload-other/private.txt", "private");
        folder.Write("upload/own.txt", "own");
        var files = new InputFiles { Root = folder["upload"] };
        List<string> references = ["../upload-other/private.txt", @"..\upload-other\private.txt", outside,
            "../UPLOAD-OTHER/private.txt"];
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(folder["upload/link.txt"], outside);
            Directory.CreateSymbolicLink(folder["upload/door"], "../upload-other");
            File.CreateSymbolicLink(folder["upload/round.txt"], "door/../upload-other/private.txt");
            File.CreateSymbolicLink(folder["upload/inner.txt"], "own.txt");
            File.CreateSymbolicLink(folder["upload/loop"], "loop");
            references.AddRange("link.txt", "LINK.txt", "door/private.txt", "DOOR/private.txt", "round.txt");
            Assert.Equal("own", files.ReadText(files.Find("inner.txt", folder["upload"], out _)!));
            Assert.Null(files.Find("loop", folder["upload"], out _));
        }

        Assert.All(references, reference => Assert.NotNull(new InputFiles().Find(reference, folder["upload"], out _)));
        Assert.All(references, reference => Assert.Null(files.Find(reference, folder["upload"], out _)));
        Assert.Contains("outside", Assert.Throws<InputException>(() => files.ReadText(outside)).Message);
        Assert.Equal("own", files.ReadText(files.Find("../upload/own.txt", folder["upload"], out _)!));
    }

    [Fact]
    public void AStreamRefersOnlyToFilesInTheRoot()
    {
        string path = folder.Write("a.txt", "a");
        Assert.Null(new InputFiles().Find(path, null, out _));
        Assert.NotNull(new InputFiles { Root = folder.Root }.Find("a.txt", null, out _));
    }

    [Fact]
    public void RecordsFilesThatWereReadOrMissing()
    {
        var files = new InputFiles();
        files.ReadText(folder.Write("a.txt", "a"));
        files.Find("b.txt", folder.Root, out _);
        Assert.Equal([folder["a.txt"], folder["b.txt"], folder[Path.Join("textures", "b.txt")]], files.Paths.Order());
    }

    [Fact]
    public void SaysWhyAFileCannotBeRead()
    {
        var files = new InputFiles();
        Assert.Equal("there is no such file", Assert.Throws<InputException>(() => files.ReadText(folder["none/a"])).Cause);
        Assert.Contains("folder", Assert.Throws<InputException>(() => files.ReadText(folder.Root)).Cause);
        Assert.Contains(
            "is 3; the limit is 2", Assert.Throws<InputException>(() => files.ReadBytes(folder.Write("a", "abc"), 2)).Cause);
        Assert.Throws<InputException>(() => InputFiles.ReadBytes(new PipeLikeStream([1, 2, 3]), "pipe", 2));
    }

    [Fact]
    public void MessagesCarryNoControlCharacters() =>
        Assert.Equal("a.obj:3:4: $.x: bad \uFFFD[2J", new InputException("a.obj", "bad \u001b[2J", 3, 4, "$.x").Message);

    [Theory]
    [InlineData(65001, true, "usemtl 木头 größe")]
    [InlineData(65001, false, "usemtl 木头 größe")]
    [InlineData(1200, true, "usemtl 木头")]
    [InlineData(1200, false, "usemtl 木头")]
    [InlineData(1201, true, "usemtl 木头")]
    [InlineData(1201, false, "usemtl 木头")]
    [InlineData(12000, true, "usemtl 木头")]
    [InlineData(936, false, "usemtl 木头材质")]
    [InlineData(936, false, "map_Kd tex贴图.png")]
    [InlineData(1252, false, "usemtl Würfel")]
    [InlineData(1252, false, "usemtl größe")]
    [InlineData(1252, false, "usemtl matériau_été")]
    public void DecodesTextHoweverItWasSaved(int codePage, bool mark, string text)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(text, TextDecoding.Decode(encoding.GetBytes(mark ? "\uFEFF" + text : text)));
    }

    [Fact]
    public void TheFirstFailingJobIsTheOneReported() => Assert.Equal("3", Assert.Throws<InvalidOperationException>(
        () => Workers.For(50, i => _ = i < 3 ? i : throw new InvalidOperationException($"{i}"))).Message);
}

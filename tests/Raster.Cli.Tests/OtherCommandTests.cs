using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Raster.Cli.Commands;

namespace Raster.Cli.Tests;

public class OtherCommandTests : CommandTest
{
    [Fact]
    public void BenchPrintsTimesAndSavesTheFrameThatRenderDoes()
    {
        var times = JsonNode.Parse(Succeed("bench @knot.json --frames 3 --json -o @bench.png --backend v128 --threads 1").Text)!;
        Succeed("render @knot.json -o @render.png");

        Assert.InRange((double)times["medianMs"]!, (double)times["minMs"]!, (double)times["maxMs"]!);
        Assert.Equal((3, "v128", 1, true),
            ((int)times["frames"]!, (string?)times["backend"], (int)times["threads"]!, times["firstMs"] is not null));
        Assert.Equal(Bytes("render.png"), Bytes("bench.png"));
    }

    [Fact]
    public void ListGivesKindsPropertiesRangesAndDefaults()
    {
        var entries = JsonNode.Parse(Succeed("list --json").Text)!.AsArray().ToDictionary(entry => (string)entry!["name"]!);
        var gloss = entries["blinn-phong"]!["properties"]!.AsArray().Single(property => (string?)property!["name"] == "_Gloss")!;

        Assert.Equal(("shader", "effect"), ((string?)entries["toon"]!["kind"], (string?)entries["bloom"]!["kind"]));
        Assert.Equal(("20", "[8,256]"), (gloss["default"]!.ToJsonString(), gloss["range"]!.ToJsonString()));
        Assert.Contains("mortar", Succeed("list bricks").Text);
        Assert.Contains("did you mean \"toon\"?", Run("list tonn").Messages);
    }

    [Fact]
    public void InfoIsInTheFilesOwnCoordinates()
    {
        Folder.Write("a.obj", "v 1 0 5\nv 4 0 5\nv 4 2 5\nv 1 2 5\nf 1 2 3 4\n");
        var info = JsonNode.Parse(Succeed("info @a.obj --json").Text)!;

        Assert.Equal((2, 6), ((int)info["triangles"]!, (double)info["area"]!));
        Assert.Equal("""{"min":[1,0,5],"max":[4,2,5]}""", info["bounds"]!.ToJsonString());
    }

    [Fact]
    public void CheckCompilesVariantsThatTheSceneDoesNotUse()
    {
        string text = File.ReadAllText(Path.Join(Repository, "tests/Raster.Scenes.Tests/SceneFiles/Version1/Tint.shader"));
        Folder.Write("good.shader", text);
        Folder.Write("bad.shader", text.Replace("color *= 0.5", "colour *= 0.5"));
        var outcome = Run("check @bad.shader @good.shader @square.json");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("bad.shader:17:", outcome.Messages);
        Assert.Matches(@"^\S*good\.shader: ok\s+\S*square\.json: ok\s+$", outcome.Text);
    }

    [Fact]
    public void EverySampleThatNewWritesStandsAlone()
    {
        string[] names = Succeed("new").Text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        Assert.Contains("toon", names);
        Assert.All(names, name => Succeed($"new {name} -o @{name}/"));
        string[] withFiles = [.. names.Where(name => Regex.IsMatch(File.ReadAllText(Folder[$"{name}/{name}.json"]), @"\.[a-z]{3,6}"""))];
        Assert.NotEmpty(withFiles);
        Assert.All(withFiles, name => Assert.Equal("", Succeed($"check @{name}/{name}.json").Messages));
    }

    [Fact]
    public void NewReplacesAFileOnlyWhenForced()
    {
        Assert.Equal(1, Run("new toon -o @square.json").Status);
        Assert.Equal(Square, File.ReadAllText(Folder["square.json"]));
        Succeed("new toon -o @square.json --force");
        Assert.Contains("toon", File.ReadAllText(Folder["square.json"]));
    }

    [Fact]
    public void NewSuggestsACommandThatIsSafeToPaste() =>
        Assert.EndsWith("$(a);b.json'", Succeed("new toon -o @$(a);b.json").Messages.Trim());

    /// <summary>A name too long for the file system fails at the renaming; a file in a folder's place, at the start.</summary>
    [Theory]
    [InlineData("new toon -o", "json")]
    [InlineData("schema -o", "json")]
    [InlineData("render @square.json -o", "png")]
    [InlineData("render @square.json -o", "gif")]
    [InlineData("inspect @square.json --export", "html")]
    [InlineData("diff @a.png @a.png -o", "png")]
    public void AFailureToWriteNamesTheFileThatWasAskedFor(string command, string extension)
    {
        Succeed("render @square.json -o @a.png");
        Assert.All((string[])[$"knot.json/out.{extension}", $"{new string('n', 300)}.{extension}"], name =>
        {
            var outcome = Run($"{command} @{name}");
            Assert.Equal(1, outcome.Status);
            Assert.Contains($"{Folder[name]}: it cannot be written: ", outcome.Messages);
            Assert.DoesNotContain(".tmp", outcome.Messages);
            Assert.Equal(["a.png", "knot.json", "square.json"], FilesIn(""));
        });
    }

    [Fact]
    public void EveryCommandHasHelpWithExamplesThatParse()
    {
        Assert.DoesNotContain("blinn-phong", Succeed("--help").Text);
        Assert.All(RasterCommand.Build().Subcommands.Cast<Subcommand>(), command =>
        {
            Assert.Contains($"raster {command.Name}", Succeed($"{command.Name} --help").Text.Split("Examples:")[1]);
            var examples = command.Examples.ReplaceLineEndings("\n").Split('\n').Where(line => line.StartsWith("raster ", StringComparison.Ordinal));
            Assert.All(examples, line => Assert.Empty(RasterCommand.Build().Parse(line.Split('&', '|')[0]["raster ".Length..]).Errors));
        });
    }

    [Fact]
    public void CompletionAsksTheCommandItself()
    {
        Assert.Contains("[suggest:", Succeed("completion bash").Text);
        Assert.Equal("render", Succeed("[suggest:4] rend").Text.Trim());
        Assert.Equal("diff", Succeed("[suggest:3] dif").Text.Trim());
    }
}

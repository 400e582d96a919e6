using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Raster.Scenes;

namespace Raster.Cli.Tests;

/// <summary>Holds the generated schema against a validator that shares no code with the reader.</summary>
public class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(SceneFile.Schema);
    private static readonly string Fixtures = Path.Join(CommandTest.Repository, "tests/Raster.Scenes.Tests/SceneFiles/Version1");

    [Fact]
    public void TheSchemaIsItselfValid() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(SceneFile.Schema)).IsValid);

    [Fact]
    public void EverySampleAndFixtureIsValid()
    {
        string[] samples = [.. Directory.GetFiles(Path.Join(CommandTest.Repository, "samples"), "*.json", SearchOption.AllDirectories)
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Intersect(["bin", "obj"]).Any())];

        Assert.NotEmpty(samples);
        Assert.All([.. samples, .. Directory.GetFiles(Fixtures, "*.json")],
            path => Assert.True(Schema.Evaluate(Parse(File.ReadAllText(path))).IsValid, path));
    }

    [Theory]
    [InlineData("{'camra':{}}")]
    [InlineData("{'image':{'samples':3}}")]
    [InlineData("{'lights':[{'type':'area'}]}")]
    [InlineData("{'ambient':'#12'}")]
    [InlineData("{'materials':{'m':{}}}")]
    [InlineData("{'objects':[{'children':[{'position':[1,2]}]}]}")]
    [InlineData("{'objects':[{'scale':{'keys':[{'time':0}]}}]}")]
    [InlineData("{'skybox':{'shader':'unlit','properties':{'_MainTex':{'file':'a.png','wrap':'twice'}}}}")]
    public void MistakesAreInvalid(string json) => Assert.False(Schema.Evaluate(Parse(json.Replace('\'', '"'))).IsValid);

    [Fact]
    public void TheFixturesAndTheManualCoverEveryField()
    {
        string fixtures = string.Concat(Directory.GetFiles(Fixtures, "*.json").Select(File.ReadAllText));
        string manual = File.ReadAllText(Path.Join(CommandTest.Repository, "docs", "scenes.md"));
        string[] fields = [.. FieldsOf(JsonNode.Parse(SceneFile.Schema)).Distinct()];

        Assert.True(fields.Length > 100);
        Assert.All(fields, name => Assert.Contains($"\"{name}\":", fixtures));
        Assert.All(fields, name => Assert.Matches($"[`\".]{System.Text.RegularExpressions.Regex.Escape(name)}[`\".]", manual));
    }

    private static JsonNode? Parse(string json) =>
        JsonNode.Parse(json, documentOptions: new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    private static IEnumerable<string> FieldsOf(JsonNode? node) => node switch
    {
        JsonObject members =>
            (members["additionalProperties"] is JsonValue ? members["properties"]!.AsObject().Select(pair => pair.Key) : [])
            .Concat(members.SelectMany(pair => FieldsOf(pair.Value))),
        JsonArray items => items.SelectMany(FieldsOf),
        _ => [],
    };
}

using System.Net;
using System.Text.Json.Nodes;
using Raster.Cli.Serving;
using Raster.Scenes;
using Raster.StepThrough;

namespace Raster.Cli.Tests.StepThrough;

public class StepThroughTests : CommandTest
{
    private const string Stripes = """
        Shader "条纹" {
          SubShader { Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            float4 vert(float4 p : POSITION) : SV_POSITION { return UnityObjectToClipPos(p); }
            float4 frag(float4 at : SV_POSITION) : SV_Target {
              float share = at.x / 64; // 横向
              return float4(share, 0, 0, 1);
            }
            ENDCG
          } }
        }
        """;

    public StepThroughTests() =>
        File.Copy(Path.Join(Repository, "tests/Raster.Cli.Tests/StepThrough/layers.json"), Folder["layers.json"]);

    [Fact]
    public void TraceTellsEachFragmentAndKeepsNamesHarmless()
    {
        string story = Succeed("trace @layers.json --pixel 40,20").Text;
        Assert.Contains("Fragment 0: </script><b id=injected>\uFFFD[31m", story, StringComparison.Ordinal);
        Assert.Contains("depth 0.75 <= 0.5 fails", story, StringComparison.Ordinal);
        Assert.Contains(
            "(0, 0, 1, 0.2) * (0.2, 0.2, 0.2, 0.2) + (1, 0, 0, 1) * (0.8, 0.8, 0.8, 0.8)", story, StringComparison.Ordinal);
        Assert.Contains("Final colour: 204 0 51 255", story, StringComparison.Ordinal);

        var json = JsonNode.Parse(Succeed("trace @layers.json --pixel 40,20 --json").Text)!;
        Assert.Equal("[204,0,51,255]", json["color"]!.ToJsonString());
        Assert.Equal(
            ["written", "failedDepth", "blended"], json["fragments"]!.AsArray().Select(fragment => (string)fragment!["outcome"]!));
    }

    [Theory]
    [InlineData("image.samples=8")]
    [InlineData("image.transparent=true")]
    [InlineData("image.supersampling=2")]
    [InlineData("image.buffer=normal")]
    [InlineData("image.colorSpace=linear")]
    [InlineData("image.colorSpace=linear --set image.hdr=true")]
    public void TheTracedColourIsTheOneInTheSavedFile(string setting)
    {
        Succeed($"render @knot.json -o @knot.png --set {setting}");
        foreach (var (x, y) in new[] { (0, 0), (30, 12), (22, 30) })
        {
            var traced =
                JsonNode.Parse(Succeed($"trace @knot.json --pixel {x},{y} --json --set {setting}").Text)!["color"]!.AsArray();
            Assert.Equal(Picture("knot.png").Bytes.Slice(4 * (61 * y + x), 4).ToArray(), traced.Select(channel => (byte)channel!));
        }
    }

    [Fact]
    public void TheLessonsNumbersAreStillThoseOfTheToonSample()
    {
        File.Copy(Path.Join(Repository, "samples/toon.json"), Folder["toon.json"]);
        string story = Succeed("trace @toon.json --pixel 530,180").Text, lesson = File.ReadAllText(
            Path.Join(Repository, "docs/step-through.md"));
        foreach (string fact in new[] { "draw 21", "triangle 8667", "cosine = 0.9873", "edge = 0.0073", "255 213 169" })
        {
            Assert.Contains(fact, story, StringComparison.Ordinal);
            Assert.Contains(fact, lesson, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void AShaderFileIsFollowedByItsOwnLinesAndNames()
    {
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        Folder.Write("stripes.shader", System.Text.Encoding.GetEncoding(936).GetBytes(Stripes.ReplaceLineEndings("\r\n")));
        string story = Succeed("trace @stripes.shader --size 64x64 --pixel 31,32").Text;
        Assert.Matches(@"8  float share = at.x / 64; // 横向\s+share = 0.4922", story);
    }

    [Theory]
    [InlineData("trace @layers.json", 2, "--pixel X,Y is needed")]
    [InlineData("trace @layers.json --pixel 3", 2, "not '3'")]
    [InlineData("trace @layers.json --pixel 64,0", 1, "not within its 64x64 picture")]
    [InlineData("trace @layers.json --pixel 0,0 --fragment 0", 1, "no fragment 0")]
    [InlineData("inspect @missing.json", 1, "no such file")]
    [InlineData("inspect @layers.json --export @a.html --triangle 0:2", 1, "no triangle 2")]
    [InlineData("inspect @layers.json --export @layers.json", 2, "does not read")]
    [InlineData("render @layers.json -o @a.png --view dept", 2, "depth")]
    public void MistakesAreNamed(string line, int status, string cause)
    {
        var outcome = Run(line);
        Assert.Equal(status, outcome.Status);
        Assert.Contains(cause, outcome.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void RenderDrawsAViewOrARegionOfIt()
    {
        Succeed("render @layers.json -o @all.png --view overdraw");
        Succeed("render @layers.json -o @part.png --view overdraw --region 40,20,12,1");
        Assert.Equal("4CB944FF", Convert.ToHexString(Picture("part.png").Bytes[..4]));
        Assert.Equal(Picture("all.png").Bytes.Slice(4 * (20 * 64 + 40), 48).ToArray(), Picture("part.png").Bytes.ToArray());
    }

    [Fact]
    public void AnExportedPageHasOnlyItsOwnTwoScripts()
    {
        Succeed("inspect @layers.json --export @page.html --pixel 20,20");
        string page = File.ReadAllText(Folder["page.html"]);
        Assert.Equal(3, page.Split("</script>").Length);
        Assert.Contains("id=injected", page, StringComparison.Ordinal);
        Assert.DoesNotContain(Folder.Root, page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheServerAnswersOnlyItsOwnNameAndServesOnlyThePageAndTheCapture()
    {
        using var renderer = new SceneRenderer();
        using var stop = new CancellationTokenSource();
        using var server = new PageServer(
            new Inspection("layers.json", SceneFile.Load(Folder["layers.json"]), new InputFiles(), renderer), null, 0);
        var serving = Task.Run(() => server.Serve(stop.Token));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(server.Address) };
        async Task<HttpStatusCode> Status(string path, string header = "Accept", string value = "*/*")
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, path);
            request.Headers.Add(header, value);
            using var response = await client.SendAsync(request);
            return response.StatusCode;
        }

        int port = client.BaseAddress.Port;
        Assert.Equal(HttpStatusCode.OK, await Status(""));
        Assert.Equal(HttpStatusCode.OK, await Status("capture/pixel/frame/40/20", "Host", $"localhost:{port}"));
        Assert.InRange((int)await Status("capture/frame", "Host", $"example.invalid:{port}"), 400, 404);
        Assert.Equal(HttpStatusCode.Forbidden, await Status("capture/frame", "Sec-Fetch-Site", "cross-site"));
        foreach (string path in new[] { "layers.json", "capture/source/0", "capture/source/..%2Flayers.json", "capture/pixel/frame/64/0", "capture/draw/99", "export?pixel=x" })
        {
            Assert.Equal(HttpStatusCode.NotFound, await Status(path));
        }

        var listeners = System.Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
            .Where(end => end.Port == port).ToList();
        Assert.NotEmpty(listeners);
        Assert.All(listeners, end => Assert.True(IPAddress.IsLoopback(end.Address)));
        await stop.CancelAsync();
        await serving;
    }
}

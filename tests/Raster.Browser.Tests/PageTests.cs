using static Microsoft.Playwright.Assertions;

namespace Raster.Browser.Tests;

public class PageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly string[] Stages = ["application", "vertex", "clip", "setup", "fragment", "output"];

    [Fact]
    public async Task OnePixelIsFollowedThroughEveryStageWithTheRightNumbers()
    {
        await using var visit = await Visit.Open(chromium, "layers.json");
        await visit.Shows("#stage", "far offIts bounds are outside the frustum");
        await visit.ClickPixel(40, 20);
        await visit.Shows("#pixel-color", "(204, 0, 51, 255)");
        await Expect(visit.Page.Locator("#pixel .badge")).ToHaveTextAsync(["written", "failed depth", "blended"]);

        // The pane spans x from 0 to 1 and y from -0.5 to 0.5, three units from the camera.
        await visit.Press("ArrowRight");
        await Expect(visit.Page.Locator("#space-view"))
            .ToHaveTextAsync(new System.Text.RegularExpressions.Regex(@"^\([01], -?0\.5, -3\)$"));
        await visit.Shows("#space-screen", ", 0.25)");
        await visit.Press("ArrowRight");
        await visit.Shows("#stage", "Area512 pixelsWindingClockwise: front face");
        await visit.Press("ArrowRight");
        await visit.Shows("#samples", "(10368, 5248)");
        await Expect(visit.Page.Locator("#samples .badge")).ToHaveTextAsync("covered");
        await visit.Click("#next");
        await visit.Shows("#result .chosen", "0 0 1 0.2");
        await visit.Press("ArrowRight");
        await visit.Shows("#stage", "0.75 ≤ 0.5 ✗");
        await visit.Shows(".equation", "R 0 × 0.2 + 1 × 0.8 stored as 0.8");
        await visit.Shows("#final-color", "(204, 0, 51, 255)");

        await visit.Press("Shift+ArrowDown");
        await Expect(visit.Page.Locator("#pixel-y")).ToHaveValueAsync("21");
    }

    [Fact]
    public async Task DrawsAreScrubbedAndALostObjectIsExplained()
    {
        await using var visit = await Visit.Open(chromium, "layers.json");
        Assert.Equal((int[])[204, 0, 51], await visit.CanvasColor(0.6, 0.4));
        await visit.Press("[");
        await visit.Press("[");
        await visit.Shows("#scrub-label", "After draw 2: turned away");
        Assert.Equal((int[])[255, 0, 0], await visit.CanvasColor(0.6, 0.4));
        await visit.Shows("#fates", "Facing the culled way2");
        await visit.Click("#stage-clip");
        await visit.Shows("#stage", "Counter-clockwise: back face");
        await visit.Click("#view-overdraw");
        Assert.Equal((int[])[0x1F, 0xB5, 0xB0], await visit.CanvasColor(0.6, 0.4));
    }

    [Fact]
    public async Task TheToonShaderShowsItsSourceAndFwidthExplainsItself()
    {
        await using var visit = await Visit.Open(chromium, "toon.json");
        await visit.Click("#stage-fragment");
        async Task<double[]> Lanes(string code) => Array.ConvertAll(
            await visit.Page.Locator($".code:has-text('{code}') + .values .lane")
            .EvaluateAllAsync<string[]>("lanes => lanes.map(lane => lane.title)"),
            text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture));
        double[] cosine = await Lanes("var cosine ="), edge = await Lanes("Fwidth(cosine) * 2");
        Assert.Equal(2 * (Math.Abs(cosine[1] - cosine[0]) + Math.Abs(cosine[2] - cosine[0])), edge[0], 1e-6);
        Assert.True(edge[0] > 0);
        await visit.Shows("#stage", "_Ramp");

        await visit.Click(".code:has-text('var cosine =') + .values button");
        await visit.Shows("#legend", "cosine, from");
    }

    [Fact]
    public async Task TheBrowsersLanguageIsUsedAndCanBeSwitched()
    {
        await using var visit = await Visit.Open(chromium, "layers.json", "zh-CN");
        await visit.Shows("#explanation", "应用程序");
        Assert.Empty(await visit.Page.EvaluateAsync<string[]>("Object.keys(WORDS).filter(key => WORDS[key].length !== 2)"));
        await visit.Click("#language");
        await visit.Shows("#explanation", "The application decides");
        await Expect(visit.Page.Locator("html")).ToHaveAttributeAsync("lang", "en");
    }

    [Fact]
    public async Task ThePageFollowsTheSceneThroughAMistakeAndItsRepair()
    {
        await using var visit = await Visit.Open(chromium, "layers.json");
        await visit.ClickPixel(20, 20);
        await visit.Shows("#pixel-color", "(255, 0, 0, 255)");
        string scene = await File.ReadAllTextAsync(visit.Scene);
        await File.WriteAllTextAsync(visit.Scene, scene.Replace("\"quad\"", "\"qaud\"", StringComparison.Ordinal));
        await visit.Shows("#problem", "qaud");
        await File.WriteAllTextAsync(visit.Scene, scene.Replace("[1, 0, 0, 1]", "[1, 1, 0, 1]", StringComparison.Ordinal));
        await visit.Shows("#pixel-color", "(255, 255, 0, 255)");
        await Expect(visit.Page.Locator("#problem")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task AnExportedFileWorksOfflineAndKeepsNamesAsText()
    {
        await using var visit = await Visit.Open(
            chromium, "layers.json", "en-US", "--pixel", "20,20", "--pixel", "40,20", "--triangle", "2:1");
        await visit.Shows("#pixel", "</script><b id=injected>");
        foreach (string choice in new[] { "#saved-pixel-0", "#saved-pixel-1", "#saved-primitive-0" })
        {
            await visit.Click(choice);
            foreach (string stage in Stages)
            {
                await visit.Click($"#stage-{stage}");
                await Expect(visit.Page.Locator(".warning, #injected")).ToHaveCountAsync(0);
            }
        }

        await visit.Shows("#final-color", "(204, 0, 51, 255)");
        await visit.ClickPixel(3, 60);
        await visit.Shows("#pixel", "This file does not hold that answer");
    }

    [Fact]
    public async Task TheSaveButtonKeepsThePixelsThatWereVisited()
    {
        await using var visit = await Visit.Open(chromium, "layers.json");
        await visit.ClickPixel(56, 20);
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Page.ClickAsync("#save"));
        await download.SaveAsAsync(visit.PathOf("handout.html"));
        await visit.Page.GotoAsync(new Uri(visit.PathOf("handout.html")).AbsoluteUri);
        await visit.Click("#saved-pixel-1");
        await visit.Shows("#pixel-color", "(0, 204, 51, 255)");
    }
}

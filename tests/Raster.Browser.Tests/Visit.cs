using System.Diagnostics;
using Microsoft.Playwright;

namespace Raster.Browser.Tests;

/// <summary>
/// One browser tab on a copy of a scene, and the command that serves it. RASTER names the command, if not the one just built.
/// </summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("raster-page-").FullName;
    private readonly List<string> faults = [];
    private Process? server;

    public IPage Page { get; private set; } = null!;

    public string Scene => PathOf("scene.json");

    public static async Task<Visit> Open(Chromium chromium, string scene, string locale = "en-GB", params string[] export)
    {
        var visit = new Visit();
        File.Copy(Path.Join(AppContext.BaseDirectory, scene), visit.Scene);
        var context = await chromium.Browser.NewContextAsync(
            new() { Locale = locale, ViewportSize = new() { Width = 1440, Height = 900 }, Offline = export.Length > 0 });
        visit.Page = await context.NewPageAsync();
        visit.Page.PageError += (_, error) => visit.faults.Add(error);
        visit.Page.Request += (_, request) =>
        {
            if (new Uri(request.Url.StartsWith("data:",
                StringComparison.Ordinal) ? "data:," : request.Url) is { Scheme: not ("data" or "file") } url
                && (export.Length > 0 || url.Host != "127.0.0.1"))
            {
                visit.faults.Add($"The page fetched {url}");
            }
        };

        string[] arguments = export.Length > 0 ? ["--export", visit.PathOf("saved.html"), .. export] : [];
        string command = Environment.GetEnvironmentVariable("RASTER") ?? Path.Join(AppContext.BaseDirectory, "raster");
        visit.server = Process.Start(new ProcessStartInfo(command,
            ["inspect", visit.Scene, .. arguments])
        { RedirectStandardOutput = true })!;
        await visit.Page.GotoAsync(
            await visit.server.StandardOutput.ReadLineAsync() ?? new Uri(visit.PathOf("saved.html")).AbsoluteUri);
        await visit.Settle();
        return visit;
    }

    public string PathOf(string name) => Path.Join(folder, name);

    public Task Settle() => Assertions.Expect(Page.Locator("body")).ToHaveAttributeAsync("aria-busy", "false");

    public Task Shows(string selector, string text) => Assertions.Expect(Page.Locator(selector)).ToContainTextAsync(text);

    public async Task Click(string selector)
    {
        await Page.ClickAsync(selector);
        await Settle();
    }

    public async Task Press(string key)
    {
        await Page.Keyboard.PressAsync(key);
        await Settle();
    }

    /// <summary>Clicks a pixel of a square picture that is fitted to the canvas.</summary>
    public async Task ClickPixel(int x, int y, int side = 64)
    {
        var box = (await Page.Locator("#canvas").BoundingBoxAsync())!;
        await Page.Mouse.ClickAsync(
            box.X + box.Width / 2 + (x + 0.5f - side / 2f) * box.Height / side, box.Y + (y + 0.5f) * box.Height / side);
        await Settle();
    }

    /// <summary>The colour that the canvas shows at a point given as shares of its size.</summary>
    public Task<int[]> CanvasColor(double across, double down) => Page.Locator("#canvas").EvaluateAsync<int[]>(
        "(canvas, [x, y]) => [...canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data.slice(0, 3)]",
        new[] { across, down });

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        server?.Kill();
        server?.Dispose();
        Directory.Delete(folder, recursive: true);
        Assert.Empty(faults);
    }
}

using Microsoft.Playwright;

namespace Raster.Browser.Tests;

/// <summary>The system's Chromium, started once for a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright = null!;

    public IBrowser Browser { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        string path = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, "chromium")).FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException("These tests need 'chromium' on PATH.");
        Assertions.SetDefaultExpectTimeout(30_000);
        playwright = await Playwright.CreateAsync();

        // Chromium's sandbox refuses to start as root.
        Browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = path, ChromiumSandbox = !Environment.IsPrivilegedProcess });
    }

    public async Task DisposeAsync()
    {
        await Browser.DisposeAsync();
        playwright.Dispose();
    }
}

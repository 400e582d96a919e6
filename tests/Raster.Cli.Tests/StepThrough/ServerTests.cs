using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Raster.Cli.Serving;
using Raster.Scenes;
using Raster.StepThrough;

namespace Raster.Cli.Tests.StepThrough;

/// <summary>What the step-through's server puts on the wire, byte for byte.</summary>
public sealed class ServerTests : IAsyncLifetime, IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PageServer server = new(Inspect(), null, 0);
    private Task serving = Task.CompletedTask;

    private int Port => new Uri(server.Address).Port;

    public Task InitializeAsync()
    {
        serving = Task.Factory.StartNew(() => server.Serve(stop.Token), TaskCreationOptions.LongRunning);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        await stop.CancelAsync();
        await serving;
    }

    public void Dispose()
    {
        server.Dispose();
        stop.Dispose();
    }

    [Theory]
    [InlineData("GET /capture/status HTTP/1.1\nHost: OWN", 200)]
    [InlineData("GET /capture/status HTTP/1.0\nhOST:OWN", 200)]
    [InlineData("GET /export?pixel=1%2C2&pixel=3,4 HTTP/1.1\nHost: OWN", 200)]
    [InlineData("GET /export?pixel=1,2&pixel=99,4 HTTP/1.1\nHost: OWN", 404)]
    [InlineData("GET /capture/status HTTP/1.1\nHost: example.invalid", 403)]
    [InlineData("GET /capture/status HTTP/1.1\nHost: example.invalid\nHost: OWN", 403)]
    [InlineData("GET /capture/status HTTP/1.1", 403)]
    [InlineData("POST / HTTP/1.1\nHost: OWN\nContent-Length: 4\n\nbody", 405)]
    [InlineData("GET /capture/status HTTP/1.1\nHost: OWN\n\nGET / HTTP/1.1\nHost: OWN", 200)]
    [InlineData("GET / HTTP/1.1\nHost", 400)]
    [InlineData("hello", 400)]
    public async Task EachConnectionGetsOneAnswerAndNothingAfterIt(string request, int status)
    {
        string received = await Exchange(request);

        string[] parts = received.Split("\r\n\r\n", 2);
        Assert.StartsWith($"HTTP/1.1 {status} ", parts[0], StringComparison.Ordinal);
        Assert.Equal($"{parts[1].Length}", Regex.Match(parts[0], @"Content-Length: (\d+)").Groups[1].Value);
    }

    [Fact]
    public async Task AHeadBeyondTheLimitIsRefused()
    {
        string received = await Exchange($"GET / HTTP/1.1\nHost: OWN\nCookie: {new string('x', 2 * Request.MaxBytes)}");
        Assert.StartsWith("HTTP/1.1 400 ", received, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ASilentConnectionHoldsUpNeitherOthersNorTheEnd()
    {
        using var silent = new TcpClient();
        await silent.ConnectAsync(IPAddress.Loopback, Port);

        Assert.StartsWith("HTTP/1.1 200 ", await Exchange("GET / HTTP/1.1\nHost: OWN"), StringComparison.Ordinal);
        await DisposeAsync();
        Assert.Equal(0, await silent.GetStream().ReadAsync(new byte[1]));
    }

    [Fact]
    public void APortInUseIsNamed()
    {
        using var inspection = Inspect();
        var refusal = Assert.Throws<IOException>(() => new PageServer(inspection, null, Port));
        Assert.Contains($"port {Port} cannot be used", refusal.Message, StringComparison.Ordinal);
    }

    private static Inspection Inspect()
    {
        var scene = new Scene
        {
            Image = { Width = 8, Height = 8 },
            Objects = { new(BuiltInMeshes.Cube, new Shaders.Material("color")) },
        };
        using var renderer = new SceneRenderer(threads: 1);
        return new Inspection("cube", scene, new InputFiles(), renderer);
    }

    /// <summary>Sends a request, and gives every byte that comes back before the server closes the connection.</summary>
    private async Task<string> Exchange(string request)
    {
        string text = request.Replace("OWN", $"127.0.0.1:{Port}", StringComparison.Ordinal) + "\n\n";
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, Port);
        await client.GetStream().WriteAsync(Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r\n")));
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        return await reader.ReadToEndAsync();
    }
}

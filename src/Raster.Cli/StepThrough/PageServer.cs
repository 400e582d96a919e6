using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Raster.Cli.StepThrough;

/// <summary>Serves the page and answers its questions, to this machine alone. No path that it is sent ever names a file.</summary>
internal sealed class PageServer : IDisposable
{
    private const string QuestionPath = "/capture/", Html = "text/html", Text = "text/plain", Json = "application/json";
    private const long ReleaseAfterBytes = 32 << 20;

    private readonly HttpListener listener = new();
    private readonly Lock gate = new();
    private readonly string[] ownNames;
    private Inspection inspection;
    private Questions questions;
    private string? problem;
    private long allocatedAtRelease;

    /// <summary>Starts listening, on any free port if <paramref name="port"/> is 0. It takes over the inspection.</summary>
    public PageServer(Inspection inspection, (int X, int Y)? start, int port)
    {
        (this.inspection, questions) = (inspection, new Questions(inspection) { Start = start });
        port = port == 0 ? FreePort() : port;
        Address = $"http://127.0.0.1:{port}/";
        ownNames = [$"127.0.0.1:{port}", $"localhost:{port}", .. port == 80 ? ["127.0.0.1", "localhost"] : Array.Empty<string>()];
        listener.Prefixes.Add(Address);
        listener.Prefixes.Add($"http://localhost:{port}/");
        try
        {
            listener.Start();
        }
        catch (HttpListenerException e)
        {
            throw new IOException($"port {port} cannot be used ({e.Message}); choose another with --port", e);
        }
    }

    public string Address { get; }

    /// <summary>Shows a new capture from now on.</summary>
    public void Replace(Inspection next)
    {
        lock (gate)
        {
            inspection.Dispose();
            (inspection, questions, problem) = (next, new Questions(next, questions.Version + 1), null);
        }
    }

    /// <summary>Keeps the last capture, and has the page say why.</summary>
    public void Report(string message) => Volatile.Write(ref problem, message);

    /// <summary>Answers requests, one at a time, until it is cancelled.</summary>
    public void Serve(CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                Respond(listener.GetContextAsync().WaitAsync(cancellation).GetAwaiter().GetResult());
                ReleaseMemory();
            }
        }
        catch (OperationCanceledException)
        {
            listener.Stop();
        }
    }

    public void Dispose()
    {
        listener.Close();
        inspection.Dispose();
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static (int, string, byte[]) Plain(int status, string text) => (status, Text, Encoding.UTF8.GetBytes(text));

    /// <summary>A picture or a count of fates leaves whole targets behind, which an idle process would otherwise keep.</summary>
    private void ReleaseMemory()
    {
        if (GC.GetTotalAllocatedBytes() - allocatedAtRelease > ReleaseAfterBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            allocatedAtRelease = GC.GetTotalAllocatedBytes();
        }
    }

    private void Respond(HttpListenerContext context)
    {
        var (status, type, body) = Reply(context.Request);
        try
        {
            var response = context.Response;
            (response.StatusCode, response.ContentType) = (status, $"{type}; charset=utf-8");
            response.Headers["Cache-Control"] = "no-store";
            response.Headers["X-Content-Type-Options"] = "nosniff";
            response.Headers["X-Frame-Options"] = "DENY";
            response.Close(body, willBlock: false);
        }
        catch (Exception e) when (e is HttpListenerException or IOException or ObjectDisposedException)
        {
            // The browser has gone away, and wants no answer.
        }
    }

    private (int Status, string Type, byte[] Body) Reply(HttpListenerRequest request)
    {
        // Another site can point its own name at 127.0.0.1, or send the browser here. It gets nothing, and starts no work.
        string path = request.Url?.AbsolutePath ?? "";
        if (!ownNames.Contains(request.Headers["Host"], StringComparer.OrdinalIgnoreCase)
            || (path != "/" && request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site"))
        {
            return Plain(403, $"This page is only served as {Address}");
        }

        try
        {
            lock (gate)
            {
                return path switch
                {
                    _ when request.HttpMethod != "GET" => Plain(405, "Only GET is allowed."),
                    "/" => (200, Html, Page.Build(null)),
                    "/export" => (200, Html, new Export(inspection, questions).Build(
                        Choices.Parse(request.QueryString.GetValues("pixel"), request.QueryString.GetValues("triangle")))),
                    QuestionPath + "status" => Answer(new JsonObject { ["version"] = questions.Version, ["problem"] = problem }),
                    _ when path.StartsWith(QuestionPath, StringComparison.Ordinal) =>
                        Answer(questions.Answer(path[QuestionPath.Length..])),
                    _ => Plain(404, "There is no such page."),
                };
            }
        }
        catch (Exception e)
        {
            return e is ArgumentException or UsageException or Scenes.InputException
                ? Plain(404, e.Message)
                : Plain(500, Failures.Describe(e));
        }

        static (int, string, byte[]) Answer(JsonNode answer) => (200, Json, Encoding.UTF8.GetBytes(answer.ToJsonString()));
    }
}

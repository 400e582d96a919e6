using System.Net;
using System.Text.Json.Nodes;
using Raster.Cli.Options;
using Raster.Scenes;
using Raster.StepThrough;

namespace Raster.Cli.Serving;

/// <summary>Serves the page and answers its questions, to this machine alone. No path that it is sent ever names a file.</summary>
internal sealed class PageServer : IDisposable
{
    private const string QuestionPath = "/capture/";
    private const long ReleaseAfterBytes = 32 << 20;

    private readonly LoopbackListener listener;
    private readonly Lock gate = new();
    private readonly string[] ownNames;
    private Inspection inspection;
    private Questions questions;
    private string? problem;
    private long allocatedAtRelease;

    /// <summary>Starts listening, on any free port if <paramref name="port"/> is 0. It takes over the inspection.</summary>
    public PageServer(Inspection inspection, (int X, int Y)? start, int port)
    {
        this.inspection = inspection;
        questions = new Questions(inspection) { Start = start };
        listener = new LoopbackListener(port);
        Address = $"http://127.0.0.1:{listener.Port}/";

        // Browsers leave the default port out of a host's name.
        string[] withoutPort = listener.Port == 80 ? ["127.0.0.1", "localhost"] : [];
        ownNames = [$"127.0.0.1:{listener.Port}", $"localhost:{listener.Port}", .. withoutPort];
    }

    public string Address { get; }

    /// <summary>Shows a new capture from now on.</summary>
    public void Replace(Inspection next)
    {
        lock (gate)
        {
            inspection.Dispose();
            inspection = next;
            questions = new Questions(next, questions.Version + 1);
            problem = null;
        }
    }

    /// <summary>Keeps the last capture, and has the page say why.</summary>
    public void Report(string message) => Volatile.Write(ref problem, message);

    /// <summary>Answers requests, one at a time, until it is cancelled.</summary>
    public void Serve(CancellationToken cancellation) =>
        listener.ServeAsync(request => Answer(request, cancellation), cancellation).GetAwaiter().GetResult();

    public void Dispose()
    {
        listener.Dispose();
        inspection.Dispose();
    }

    private Response Answer(Request request, CancellationToken cancellation)
    {
        // Another site can point its own name at 127.0.0.1, or send the browser here. It gets nothing, and starts no work.
        bool isOwnName = ownNames.Contains(request.Headers["Host"], StringComparer.OrdinalIgnoreCase);
        bool isFromElsewhere = request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site";
        if (!isOwnName || (isFromElsewhere && request.Path != "/"))
        {
            return Response.Text(HttpStatusCode.Forbidden, $"This page is only served as {Address}");
        }

        lock (gate)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return Route(request);
            }
            catch (Exception e) when (e is ArgumentException or UsageException or InputException)
            {
                return Response.Text(HttpStatusCode.NotFound, e.Message);
            }
            catch (Exception e)
            {
                return Response.Text(HttpStatusCode.InternalServerError, Failures.Describe(e));
            }
            finally
            {
                ReleaseMemory();
            }
        }
    }

    private Response Route(Request request)
    {
        switch (request.Path)
        {
            case var _ when request.Method != "GET":
                return Response.Text(HttpStatusCode.MethodNotAllowed, "Only GET is allowed.");
            case "/":
                return Response.Html(Page.Build(null));
            case "/export":
                var choices = ChoiceWords.Parse(request.Query.GetValues("pixel"), request.Query.GetValues("triangle"));
                return Response.Html(new Export(inspection, questions).Build(choices));
            case QuestionPath + "status":
                return Response.Json(new JsonObject { ["version"] = questions.Version, ["problem"] = problem });
            case var path when path.StartsWith(QuestionPath, StringComparison.Ordinal):
                return Response.Json(questions.Answer(path[QuestionPath.Length..]));
            default:
                return Response.Text(HttpStatusCode.NotFound, "There is no such page.");
        }
    }

    /// <summary>A picture or a count of fates leaves whole targets behind, which an idle process would otherwise keep.</summary>
    private void ReleaseMemory()
    {
        if (GC.GetTotalAllocatedBytes() - allocatedAtRelease > ReleaseAfterBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            allocatedAtRelease = GC.GetTotalAllocatedBytes();
        }
    }
}

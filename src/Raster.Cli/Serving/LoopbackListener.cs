using System.Net;
using System.Net.Sockets;

namespace Raster.Cli.Serving;

/// <summary>
/// Listens on 127.0.0.1, and gives each connection exactly one answer. <see cref="HttpListener"/> will not do: outside Windows it
/// refuses a foreign host by itself and then writes a second, empty "200 OK". Kestrel would need ASP.NET for every command.
/// </summary>
internal sealed class LoopbackListener : IDisposable
{
    // Browsers open connections that they may never use.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly TcpListener listener;

    /// <summary>Starts listening, on any free port if <paramref name="port"/> is 0.</summary>
    public LoopbackListener(int port)
    {
        listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException e)
        {
            listener.Dispose();
            throw new IOException($"port {port} cannot be used ({e.Message}); choose another with --port", e);
        }

        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public int Port { get; }

    /// <summary>Answers requests, on several threads, until it is cancelled and the last answer has been worked out.</summary>
    public async Task ServeAsync(Func<Request, Response> answer, CancellationToken cancellation)
    {
        List<Task> connections = [];
        while (true)
        {
            try
            {
                var socket = await listener.AcceptSocketAsync(cancellation);
                connections.RemoveAll(connection => connection.IsCompletedSuccessfully);
                connections.Add(Task.Run(() => ConverseAsync(socket, answer, cancellation), CancellationToken.None));
            }
            catch (OperationCanceledException)
            {
                break;
            }
            catch (SocketException e) when (e.SocketErrorCode is SocketError.ConnectionReset or SocketError.ConnectionAborted)
            {
                // A browser gave up before it was let in.
            }
        }

        await Task.WhenAll(connections);
    }

    public void Dispose() => listener.Dispose();

    private static async Task ConverseAsync(Socket socket, Func<Request, Response> answer, CancellationToken cancellation)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            socket.NoDelay = true;
            waiting.CancelAfter(Patience);
            var request = await Request.ReadAsync(stream, waiting.Token);

            // The time that an answer takes is not the browser's fault.
            waiting.CancelAfter(Timeout.InfiniteTimeSpan);
            var response = request is null ? Response.Text(HttpStatusCode.BadRequest, "That is not a request.") : answer(request);
            waiting.CancelAfter(Patience);
            await response.WriteAsync(stream, withBody: request?.Method != "HEAD", waiting.Token);

            // Closing with bytes still unread would reset the connection, and the answer could be lost.
            socket.Shutdown(SocketShutdown.Send);
            await stream.CopyToAsync(Stream.Null, waiting.Token);
        }
        catch (Exception e) when (e is IOException or SocketException or OperationCanceledException)
        {
            // The browser has gone away or fallen silent, or the server is stopping.
        }
    }
}

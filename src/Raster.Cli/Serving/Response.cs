using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Raster.Cli.Serving;

/// <summary>An answer in UTF-8, which no browser may cache, reinterpret or put in another site's frame.</summary>
internal sealed record Response(HttpStatusCode Status, string Type, byte[] Body)
{
    public static Response Text(HttpStatusCode status, string text) => new(status, "text/plain", Encoding.UTF8.GetBytes(text));

    public static Response Html(byte[] page) => new(HttpStatusCode.OK, "text/html", page);

    public static Response Json(JsonNode answer) =>
        new(HttpStatusCode.OK, "application/json", Encoding.UTF8.GetBytes(answer.ToJsonString()));

    public async Task WriteAsync(Stream stream, bool withBody, CancellationToken cancellation)
    {
        string head = FormattableString.Invariant($"""
            HTTP/1.1 {(int)Status} {Status}
            Content-Type: {Type}; charset=utf-8
            Content-Length: {Body.Length}
            Cache-Control: no-store
            X-Content-Type-Options: nosniff
            X-Frame-Options: DENY
            Connection: close
            """);
        await stream.WriteAsync(Encoding.ASCII.GetBytes(head.ReplaceLineEndings("\r\n") + "\r\n\r\n"), cancellation);
        if (withBody)
        {
            await stream.WriteAsync(Body, cancellation);
        }
    }
}

using System.Collections.Specialized;
using System.Text;
using System.Web;

namespace Raster.Cli.Serving;

/// <summary>The head of an HTTP/1.1 request (RFC 9112). The path is as it was sent, with its escapes.</summary>
internal sealed record Request(string Method, string Path, NameValueCollection Query, NameValueCollection Headers)
{
    /// <summary>Browsers send every cookie that any server on this machine has set, so this is generous.</summary>
    public const int MaxBytes = 256 << 10;

    /// <summary>Reads up to the empty line. Null if the bytes end sooner, run past the limit or are not a request.</summary>
    public static async Task<Request?> ReadAsync(Stream stream, CancellationToken cancellation)
    {
        using var head = new MemoryStream();
        byte[] buffer = new byte[4096];
        while (head.Length < MaxBytes && await stream.ReadAsync(buffer, cancellation) is > 0 and int count)
        {
            head.Write(buffer, 0, count);
            int end = head.GetBuffer().AsSpan(0, (int)head.Length).IndexOf("\r\n\r\n"u8);
            if (end >= 0)
            {
                return Parse(Encoding.Latin1.GetString(head.GetBuffer(), 0, end).Split("\r\n"));
            }
        }

        return null;
    }

    private static Request? Parse(string[] lines)
    {
        if (lines[0].Split(' ') is not [var method, ['/', ..] target, "HTTP/1.1" or "HTTP/1.0"])
        {
            return null;
        }

        // A header that comes twice reads as both values with a comma between, so two hosts never pass for one.
        NameValueCollection headers = [];
        foreach (string line in lines.AsSpan(1))
        {
            if (line.Split(':', 2) is not [var name, var value])
            {
                return null;
            }

            headers.Add(name, value.Trim(' ', '\t'));
        }

        string[] parts = target.Split('?', 2);
        return new Request(method, parts[0], HttpUtility.ParseQueryString(parts.Length > 1 ? parts[1] : ""), headers);
    }
}

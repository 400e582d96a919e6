using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Raster.StepThrough;

/// <summary>Puts the page's files together into one document.</summary>
internal static class Page
{
    private static readonly string[] Styles = ["layout", "stages"];
    private static readonly string[] Scripts =
        ["words", "elements", "state", "viewer", "application", "vertex", "clip", "setup", "source", "pixels", "main"];

    /// <summary>A page that carries these answers or, with none, asks the server that sent it.</summary>
    public static byte[] Build(JsonObject? answers)
    {
        string script = "'use strict';\n" + string.Concat(Scripts.Select(name => Resource($"Page/{name}.js")));

        // The answers go in last, so that nothing in them is taken for a placeholder. The JSON writer escapes '<'.
        return Encoding.UTF8.GetBytes(Resource("Page/page.html")
            .Replace("{{hash}}", "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
                StringComparison.Ordinal)
            .Replace("{{style}}", string.Concat(Styles.Select(name => Resource($"Page/{name}.css"))), StringComparison.Ordinal)
            .Replace("{{script}}", script, StringComparison.Ordinal)
            .Replace("{{answers}}", answers?.ToJsonString() ?? "null", StringComparison.Ordinal));
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}

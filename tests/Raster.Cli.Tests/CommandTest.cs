using Raster.Scenes;
using Raster.Scenes.Tests;

namespace Raster.Cli.Tests;

/// <summary>Runs the command in this process, on files in a scratch folder. In a command line, @ stands for that folder.</summary>
public abstract class CommandTest : IDisposable
{
    /// <summary>A white square in the middle quarter of a blue picture, which moves one pixel to the right in each frame.</summary>
    protected const string Square = """
        {
          "image": { "width": 32, "height": 16 },
          "camera": { "position": [0, 0, -5], "orthographicSize": 8, "background": [0, 0, 1] },
          "objects": [{ "mesh": "quad", "material": { "shader": "color" }, "scale": [16, 8, 1], "id": 5,
                        "position": { "keys": [{ "time": 0, "value": [0, 0, 0] }, { "time": 0.2, "value": [6, 0, 0] }] } }]
        }
        """;

    protected const string Knot = """{ "image": { "width": 61, "height": 47 }, "objects": [{ "mesh": "knot" }], "effects": ["gaussian-blur"] }""";

    protected CommandTest()
    {
        Folder.Write("square.json", Square);
        Folder.Write("knot.json", Knot);
    }

    public static string Repository
    {
        get
        {
            string folder = AppContext.BaseDirectory;
            while (!File.Exists(Path.Join(folder, "Raster.sln")))
            {
                folder = Path.GetDirectoryName(folder)!;
            }

            return folder;
        }
    }

    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Outcome Run(string line, Action<Terminal, string>? onMessage = null)
    {
        var (bytes, text, messages) = (new MemoryStream(), new StringWriter(), new Listener());
        using var terminal = new Terminal { Bytes = bytes, Out = text, Error = messages };
        messages.OnLine = message => onMessage?.Invoke(terminal, message);
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int status = RasterCommand.Run([.. words.Select(word => word.Replace("@", Folder.Root + Path.DirectorySeparatorChar))],
            terminal);
        return new(status, text.ToString(), messages.ToString(), bytes.ToArray());
    }

    private protected Outcome Succeed(string line)
    {
        var outcome = Run(line);
        Assert.True(outcome.Status == 0, outcome.Messages);
        return outcome;
    }

    protected Texture Picture(string name) => ImageFile.Load(Folder[name], mipmaps: false);

    protected byte[] Bytes(string name) => File.ReadAllBytes(Folder[name]);

    protected string[] FilesIn(string name) =>
        [.. Directory.GetFiles(Folder[name]).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    internal sealed record Outcome(int Status, string Text, string Messages, byte[] Bytes);

    private sealed class Listener : StringWriter
    {
        public Action<string>? OnLine { get; set; }

        public override void WriteLine(string? value)
        {
            base.WriteLine(value);
            OnLine?.Invoke(value ?? "");
        }
    }
}

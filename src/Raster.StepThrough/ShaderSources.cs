using System.Text.RegularExpressions;
using Raster.Capture;
using Raster.Scenes;

namespace Raster.StepThrough;

/// <summary>
/// The text of shaders: the built-in ones from this assembly's resources, and others only if the scene read them.
/// </summary>
internal sealed partial class ShaderSources(InputFiles files)
{
    private const string BuiltInFolder = "Raster.Shaders/";

    private static readonly string[] SharedFolders = ["Engine/", "Materials/", "Surfaces/", "Lighting.cs"];

    private readonly Dictionary<string, string[]> texts = [];

    public static string NameOf(string file) => file[(file.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    /// <summary>The steps whose lines can be shown. The rest are the renderer's own, or a built-in include's.</summary>
    public IEnumerable<ShaderStep> StepsOf(ShaderRun run) => run.Steps.Where(step => Line(step) is not null);

    /// <summary>The files that a run went through: the shader's own first, then what it calls.</summary>
    public IEnumerable<string> FilesOf(ShaderRun run) => StepsOf(run).GroupBy(step => step.File)
        .OrderBy(file => (
            Array.Exists(SharedFolders, folder => BuiltInPath(file.Key)?.StartsWith(folder, StringComparison.Ordinal) == true),
            file.Min(step => step.Depth),
            !file.Key.EndsWith(".shader", StringComparison.OrdinalIgnoreCase),
            -file.Count()))
        .Select(file => file.Key);

    public string[] Lines(string file) => texts.TryGetValue(file, out string[]? lines)
        ? lines
        : texts[file] = Read(file)?.Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace("\t", "    ", StringComparison.Ordinal).Split('\n', '\r') ?? [];

    public string? Line(ShaderStep step) => Lines(step.File).ElementAtOrDefault(step.Line - 1);

    /// <summary>A step's own name, or else the variables that its line of C# assigns, outside any brackets.</summary>
    public string? NameOf(ShaderStep step)
    {
        int depth = 0;
        string line = BuiltInPath(step.File) is null ? "" : Line(step) ?? "";
        var found = Assignment().Matches(
            string.Concat(line.Where(c => (depth += c is '(' or '{' ? 1 : c is ')' or '}' ? -1 : 0) == 0)));
        return step.Name ?? (found.Count > 0 ? string.Join(", ", found.Select(match => match.Groups[1].Value)) : null);
    }

    private static string? BuiltInPath(string file) =>
        file.Replace('\\', '/') is var path && path.EndsWith(".cs", StringComparison.Ordinal)
        && path.LastIndexOf(BuiltInFolder, StringComparison.Ordinal) is >= 0 and var at
            ? path[(at + BuiltInFolder.Length)..]
            : null;

    [GeneratedRegex(@"\b(\w+)(?:\.Value)? [-+*/]?= ")]
    private static partial Regex Assignment();

    private string? Read(string file)
    {
        if (BuiltInPath(file) is { } path)
        {
            var assembly = typeof(ShaderSources).Assembly;
            string? name = Array.Find(
                assembly.GetManifestResourceNames(), resource => resource.Replace('\\', '/') == BuiltInFolder + path);
            return name is null ? null : Page.Resource(name);
        }

        try
        {
            return file.Length > 0 && files.Paths.Contains(Path.GetFullPath(file)) ? files.ReadText(file) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}

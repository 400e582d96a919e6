using System.CommandLine;
using Raster.Cli.Options;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Commands;

/// <summary>The samples are resources of this assembly, named "samples/" and their file names.</summary>
internal sealed class NewCommand : Subcommand
{
    private const string Prefix = "samples/", Extension = ".json";

    private readonly Argument<string> sample;
    private readonly Option<string> output;
    private readonly Option<bool> force;

    public NewCommand()
        : base("new", "Writes a sample scene to start from. With no name, lists them.")
    {
        sample = this.Argument("sample", "The sample's name. Each built-in shader and effect has one.", optional: true);
        sample.CompletionSources.Add(_ => Names);
        output = this.Option("--output", "FILE", "Where to write it; NAME.json by default.", "-o");
        force = this.Flag("--force", "Replaces a file that is already there.");
    }

    public static IEnumerable<string> Names => typeof(NewCommand).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal) && name.EndsWith(Extension, StringComparison.Ordinal))
        .Select(name => name[Prefix.Length..^Extension.Length]).Order(StringComparer.Ordinal);

    public override string Examples => """
        raster new
        raster new toon && raster render toon.json -o toon.png
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(sample) is not { } name)
        {
            terminal.Out.WriteLine(string.Join('\n', Names));
            return 0;
        }

        using var text = typeof(NewCommand).Assembly.GetManifestResourceStream(Prefix + name + Extension)
            ?? throw new UsageException(Spelling.Unknown("sample", name, Names));
        string path = parsed.GetValue(output) ?? "";
        if (path == "-")
        {
            text.CopyTo(terminal.Bytes);
            return 0;
        }

        path = path.Length == 0 || Path.EndsInDirectorySeparator(path) || Directory.Exists(path)
            ? Path.Join(path, name + Extension)
            : path;
        if (File.Exists(path) && !parsed.Has(force))
        {
            throw new InputException(path, "this file is already there; give another name with -o, or replace it with --force");
        }

        terminal.Uninterrupted(() =>
        {
            PendingFile.Write(path, text.CopyTo);
            WriteCompanions(text, Path.GetDirectoryName(path));
        });
        terminal.Say($"Wrote {path}. To see it: raster render {ShellWord(path)}");
        return 0;
    }

    /// <summary>A path as it can be pasted into a shell, where it must not become an option or a command.</summary>
    private static string ShellWord(string path)
    {
        path = path[0] is '-' or '@' ? Path.Join(".", path) : path;
        return path.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or '/' or ':' || c == Path.DirectorySeparatorChar)
            ? path
            : $"'{path.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";
    }

    /// <summary>
    /// Puts the meshes, shaders and includes that a file names beside it, unless files of those names are there already.
    /// </summary>
    private static void WriteCompanions(Stream file, string? folder)
    {
        var assembly = typeof(NewCommand).Assembly;
        file.Position = 0;
        string text = new StreamReader(file).ReadToEnd();
        foreach (string resource in assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            string name = resource[Prefix.Length..], path = Path.Join(folder, name);
            if (text.Contains($"\"{name}\"", StringComparison.Ordinal) && !File.Exists(path))
            {
                using var companion = assembly.GetManifestResourceStream(resource)!;
                PendingFile.Write(path, companion.CopyTo);
                WriteCompanions(companion, folder);
            }
        }
    }
}

using Raster.ShaderLab;

namespace Raster.Scenes.SceneFiles;

/// <summary>The .shader files of a scene. Each is read once, under the scene's own confinement.</summary>
internal static class ShaderFiles
{
    public static bool IsPath(string name) => name.EndsWith(".shader", StringComparison.OrdinalIgnoreCase);

    public static ShaderLabFile Load(JsonValue path, SceneReader reader) => Load(reader.Find(path), path, reader);

    public static ShaderLabFile Load(string path, JsonValue reference, SceneReader reader)
    {
        var files = reader.Files;
        return (ShaderLabFile)reader.Load($"shader {Path.GetFullPath(path)}", reference, () =>
        {
            // Opening it first gives the same messages as for any other file that cannot be read.
            files.Open(path).Dispose();
            var file = ShaderLabFile.Load(path,
                new() { Root = files.Root, OnRead = files.Record, OnWarning = warning => Warn(files, warning) });
            reader.DeepChecks.Add(() => file.CompileAll());
            return file;
        }).Load();
    }

    private static void Warn(InputFiles files, ShaderDiagnostic warning) =>
        files.Warn(warning.File, $"{warning.Message} {warning.Suggestion}".TrimEnd(), warning.Line);
}

using Raster.Scenes;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Options;

/// <summary>Lets a folder stand for the scenes, models and shaders directly in it.</summary>
internal static class InputFolders
{
    private static readonly string[] Extensions = [".json", ".glb", ".gltf", ".obj", ".stl", ".ply", ".shader"];

    /// <summary>A JSON file with none of these is something else, such as a schema or a model's description.</summary>
    private static readonly string[] SceneMembers =
        ["objects", "skybox", "effects", "materials", "camera", "lights", "environment"];

    /// <summary>
    /// Replaces each folder by its files, in an order that is the same for every shard. One that yields nothing stays in
    /// the list, to fail in its turn through <see cref="Refuse"/>.
    /// </summary>
    public static string[] Expand(string[] paths, InputFiles disk) => Array.Exists(paths, Directory.Exists)
        ? [.. paths.SelectMany(path => Directory.Exists(path) ? FilesOrItself(path, disk) : [path])]
        : paths;

    /// <summary>If the input is a folder, says why it yielded nothing.</summary>
    public static void Refuse(string input, InputFiles disk)
    {
        if (Directory.Exists(input))
        {
            List(input, disk);
            string advice = Directory.EnumerateDirectories(input).Any()
                ? $"; for the folders within it, give {Path.Join(input, "*")}{Path.DirectorySeparatorChar}"
                : "";
            throw new InputException(input,
                $"this folder holds no scene, model or shader ({string.Join(", ", Extensions)}){advice}");
        }
    }

    private static string[] FilesOrItself(string folder, InputFiles disk)
    {
        try
        {
            return List(folder, disk) is { Length: > 0 } files ? files : [folder];
        }
        catch (InputException)
        {
            return [folder];
        }
    }

    private static string[] List(string folder, InputFiles disk)
    {
        if (!disk.IsAllowed(folder))
        {
            throw new InputException(folder, "it is outside the folder that files are confined to");
        }

        try
        {
            return [.. Directory.GetFiles(folder).Where(path => IsInput(path, disk)).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, e is IOException ? e.Message : "permission to read it is denied", inner: e);
        }
    }

    /// <summary>Hidden files are left out: editors and macOS leave some that are named after real ones.</summary>
    private static bool IsInput(string path, InputFiles disk) =>
        !Path.GetFileName(path).StartsWith('.')
        && Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        && (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || MayBeScene(path, disk));

    private static bool MayBeScene(string path, InputFiles disk)
    {
        try
        {
            var json = JsonParser.Parse(disk.ReadText(path), path);
            return json.Kind == JsonKind.Object && Array.Exists(SceneMembers, member => json[member] is not null);
        }
        catch (InputException)
        {
            // A scene with a mistake in it must be reported, not passed over.
            return true;
        }
    }
}

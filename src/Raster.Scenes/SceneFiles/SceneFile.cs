using Raster.Scenes.SceneFiles;

namespace Raster.Scenes;

/// <summary>Reads scene files, and puts bare models and shaders in a default setting.</summary>
public static class SceneFile
{
    /// <summary>The JSON Schema of scene files, with which editors complete and check them.</summary>
    internal static string Schema
    {
        get
        {
            var definitions = new JsonMembers();
            var schema = SceneFields.Scene.Schema(definitions);
            schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
            schema.Insert(1, "title", "Raster scene");
            schema["allowComments"] = schema["allowTrailingCommas"] = true;
            schema["definitions"] = definitions;
            return JsonWriter.Write(schema) + "\n";
        }
    }

    /// <summary>Reads a scene with everything that it refers to. A model or a <c>.shader</c> file gets a framed, lit scene.</summary>
    /// <param name="path">The file.</param>
    /// <param name="files">The folder to keep within, if any, and where warnings go.</param>
    /// <param name="settings">Changes to make first, each such as <c>camera.fieldOfView=40</c>.</param>
    /// <exception cref="InputException">The scene, or a file that it needs, cannot be used.</exception>
    /// <exception cref="ShaderLab.ShaderLabException">A <c>.shader</c> file has a mistake.</exception>
    public static Scene Load(string path, InputFiles? files = null, params IEnumerable<string> settings) =>
        Read(path, files ?? new(), settings).Scene;

    /// <summary>Reads a scene from the rest of a stream. It can refer to files only within <see cref="InputFiles.Root"/>.</summary>
    /// <param name="stream">The scene's JSON.</param>
    /// <param name="name">A name for messages.</param>
    /// <param name="files">Where references are looked for and warnings go.</param>
    /// <param name="settings">Changes to make first, each such as <c>camera.fieldOfView=40</c>.</param>
    /// <exception cref="InputException">The scene, or a file that it needs, cannot be used.</exception>
    /// <exception cref="ShaderLab.ShaderLabException">A <c>.shader</c> file has a mistake.</exception>
    public static Scene Load(Stream stream, string name = "scene", InputFiles? files = null, params IEnumerable<string> settings)
    {
        ArgumentNullException.ThrowIfNull(stream);
        string text = TextDecoding.Decode(InputFiles.ReadBytes(stream, name, Limits.TextBytes));
        return new SceneReader(files ?? new(), folder: null).Read(JsonParser.Parse(text, name), settings).Scene;
    }

    internal static SceneReader Read(string path, InputFiles files, IEnumerable<string> settings)
    {
        var reader = new SceneReader(files, InputFiles.FolderOf(path));
        return reader.Read(DefaultSettings.For(path, reader) ?? JsonParser.Parse(files.ReadText(path), path), settings);
    }
}

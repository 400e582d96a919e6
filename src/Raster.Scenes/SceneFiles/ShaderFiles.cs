using Raster.Shaders;

namespace Raster.Scenes.SceneFiles;

/// <summary>The .shader files of a scene.</summary>
internal sealed record ShaderFiles(MaterialShader Shader)
{
    public static bool IsPath(string name) => name.EndsWith(".shader", StringComparison.OrdinalIgnoreCase);

    public static ShaderFiles Load(JsonValue path, SceneReader reader) => Load(reader.Find(path), path, reader);

    public static ShaderFiles Load(string path, JsonValue reference, SceneReader _) => throw reference.Error($"'{path}': this build cannot read .shader files");
}

namespace Raster.Scenes;

/// <summary>Refuses a version or a required extension that cannot be read, and warns of an optional one.</summary>
internal static class GltfSupport
{
    private static readonly string[] Extensions =
    [
        "KHR_texture_transform", "KHR_materials_unlit", "KHR_materials_emissive_strength", "KHR_lights_punctual",
        "KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "EXT_texture_webp", "KHR_materials_pbrSpecularGlossiness",
    ];

    public static void Check(GltfObject root, ModelSource source)
    {
        CheckVersion(root.Object("asset").Text("version"), source.Name);
        string[] required = Unsupported(root, "extensionsRequired");
        if (required.Length > 0)
        {
            throw new InputException(
                source.Name, $"it requires {string.Join(" and ", required)}, which is not supported; export it without");
        }

        string[] ignored = Unsupported(root, "extensionsUsed");
        if (ignored.Length > 0)
        {
            source.Warn($"the model is drawn without its optional {string.Join(", ", ignored)}");
        }
    }

    public static void CheckVersion(string? version, string file)
    {
        if (version?.StartsWith('2') != true)
        {
            throw new InputException(file, version is null
                ? "this is JSON but not glTF: it has no asset.version"
                : $"this is glTF {version}; only glTF 2 can be read");
        }
    }

    private static string[] Unsupported(GltfObject root, string list) =>
        [.. root.List(list, name => name.AsText() ?? "").Except(Extensions)];
}

namespace Raster.Scenes;

/// <summary>The materials of an OBJ file, from all the libraries that it names.</summary>
internal sealed class MtlLibrary(ModelSource source, Memory<byte> objText)
{
    private const int MaxLibraries = 1000, MaxUnknownWarnings = 20;

    private readonly Dictionary<string, ModelMaterial> materials = [];
    private readonly Dictionary<string, ModelMaterial> anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, ModelImage> images = [];
    private readonly HashSet<string> statements = [], paths = [];
    private int missing, unknown;

    public void Load(ObjStatement statement)
    {
        if (!statements.Add(statement.Text))
        {
            return;
        }

        // The line may hold several names, and each may hold spaces, escaped or not, so their extension is what parts them.
        Limits.Check(source.Name, "the number of material libraries", statements.Count, MaxLibraries);
        string names = statement.Text.Replace("\"", "").Replace("\\ ", " ").Replace(".MTL ", ".MTL\n").Replace(".mtl ", ".mtl\n");
        foreach (string name in names.Split('\n', 32, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (!TryLoad(name, out string problem) && missing++ < MaxUnknownWarnings)
            {
                source.Warn($"{problem}; any material that no other library has is plain grey",
                    TextCursor.LineAt(objText.Span, statement.Offset));
            }
        }

        // A model is often renamed together with its library.
        if (missing > 0 && materials.Count == 0 && source.Folder is not null)
        {
            TryLoad(Path.GetFileNameWithoutExtension(source.Name) + ".mtl", out _);
        }
    }

    public ModelMaterial Use(ObjStatement statement)
    {
        if (materials.TryGetValue(statement.Text, out var material) || anyCase.TryGetValue(statement.Text, out material))
        {
            return material;
        }

        if (missing == 0 && paths.Count > 0 && unknown++ < MaxUnknownWarnings)
        {
            source.Warn($"no library has the material '{statement.Text}', so it is plain grey",
                TextCursor.LineAt(objText.Span, statement.Offset));
        }

        Limits.Check(source.Name, "the number of materials", materials.Count + 1, Limits.Parts);
        return materials[statement.Text] = new(statement.Text) { BaseColor = ModelMaterial.Default.BaseColor, IsStandIn = true };
    }

    private bool TryLoad(string name, out string problem)
    {
        string? path = source.Files.Find(name, source.Folder, out problem);
        if (path is not null && paths.Add(Path.GetFullPath(path)))
        {
            var library = new ModelSource(path, InputFiles.FolderOf(path), source.Files);
            byte[] bytes = source.Files.ReadBytes(path, Limits.TextBytes);
            foreach (var material in MtlReader.Read(bytes, library, (file, line) => Image(file, library, line)))
            {
                materials.TryAdd(material.Name, material);
                anyCase.TryAdd(material.Name, material);
            }
        }

        return path is not null;
    }

    /// <summary>An image beside the library, or else beside the model.</summary>
    private ModelImage Image(string file, ModelSource library, int line)
    {
        string key = $"{library.Folder}\0{file}";
        if (!images.TryGetValue(key, out var image))
        {
            bool elsewhere = library.Folder != source.Folder && source.Files.Find(file, library.Folder, out _) is null;
            images[key] = image = ModelImage.FromReference(file, elsewhere ? library with { Folder = source.Folder } : library, line);
        }

        return image;
    }
}

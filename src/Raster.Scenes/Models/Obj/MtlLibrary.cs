namespace Raster.Scenes;

/// <summary>The materials of an OBJ file.</summary>
internal sealed class MtlLibrary(ModelSource source, Memory<byte> objText)
{
    private readonly Dictionary<string, ModelMaterial> materials = [];

    public void Load(ObjStatement statement)
    {
        if (source.Files.Find(statement.Text, source.Folder, out string problem) is null)
        {
            source.Warn(problem, TextCursor.LineAt(objText.Span, statement.Offset));
        }
    }

    public ModelMaterial Use(ObjStatement statement) =>
        materials.TryGetValue(statement.Text, out var material) ? material : materials[statement.Text] = new(statement.Text);
}

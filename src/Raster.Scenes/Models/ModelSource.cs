namespace Raster.Scenes;

/// <summary>The file that a reader is at work on.</summary>
/// <param name="Name">Its path, or a stream's name.</param>
/// <param name="Folder">Where its references start from; null for a stream.</param>
/// <param name="Files">The way to other files, and for warnings.</param>
internal sealed record ModelSource(string Name, string? Folder, InputFiles Files)
{
    public void Warn(string cause, int line = 0) => Files.Warn(Name, cause, line);
}

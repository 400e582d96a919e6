namespace Raster.Scenes;

/// <summary>
/// A file written under a temporary name and renamed by <see cref="Commit"/>. Disposed before that, it leaves nothing behind
/// and any earlier file whole.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly string? temporary;

    public PendingFile(string path)
    {
        this.path = Path.GetFullPath(path);
        if (Directory.Exists(this.path))
        {
            throw new IOException($"'{path}' is a folder.");
        }

        // Renaming onto a device would replace it.
        if (this.path.StartsWith("/dev/", StringComparison.Ordinal) && !this.path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            Stream = new FileStream(this.path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            return;
        }

        this.path = new FileInfo(this.path).LinkTarget is null ? this.path : RealPath.Of(this.path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(this.path)!).FullName;
        temporary = Path.Join(folder, $".raster-{Random.Shared.NextInt64():x16}.tmp");
        Stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
    }

    public FileStream Stream { get; }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new PendingFile(path);
        write(file.Stream);
        file.Commit();
    }

    public void Commit()
    {
        Stream.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, path, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // A full disk fails the last flush too, and the fault that led here is the one to report.
        }

        if (temporary is not null)
        {
            File.Delete(temporary);
        }
    }
}

namespace Raster.Scenes;

/// <summary>
/// A file written under a temporary name and renamed by <see cref="Commit"/>. Disposed before that, it leaves nothing behind
/// and any earlier file whole. Failures name the file that was asked for.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly StandInStream? standIn;

    public PendingFile(string path)
    {
        this.path = Path.GetFullPath(path);
        if (Directory.Exists(this.path))
        {
            throw new IOException($"'{path}' is a folder.");
        }

        // Renaming onto a device would replace it.
        if (IsDevice(this.path))
        {
            Stream = new FileStream(this.path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            return;
        }

        this.path = new FileInfo(this.path).LinkTarget is null ? this.path : RealPath.Of(this.path);
        string temporary = StandInStream.NameIn(Path.GetDirectoryName(this.path)!);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 1 << 16,
        };
        Stream = standIn = new StandInStream(temporary, options, path, makeFolder: true);
    }

    public Stream Stream { get; }

    public static bool IsDevice(string fullPath) =>
        fullPath.StartsWith("/dev/", StringComparison.Ordinal) && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>Whether writing to one path would replace the file at another, links being followed.</summary>
    public static bool WouldReplace(string output, string other) =>
        File.Exists(output) && File.Exists(other) && RealPath.Of(output) == RealPath.Of(other);

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new PendingFile(path);
        write(file.Stream);
        file.Commit();
    }

    public void Commit()
    {
        Stream.Flush();
        Stream.Dispose();
        standIn?.MoveTo(path);
    }

    public void Dispose()
    {
        try
        {
            try
            {
                Stream.Dispose();
            }
            finally
            {
                standIn?.Delete();
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A full or vanished disk fails the tidying too, and the fault that led here is the one to report.
        }
    }
}

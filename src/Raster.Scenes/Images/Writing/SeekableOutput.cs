namespace Raster.Scenes;

/// <summary>Lets a format that is not written from front to back go to a pipe, by way of a temporary file.</summary>
internal sealed class SeekableOutput(Stream destination) : IDisposable
{
    private readonly long origin = destination.CanSeek ? destination.Position : 0;
    private StandInStream? spool;
    private long length;

    public void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        var stream = destination.CanSeek ? destination : spool ??= CreateSpool();
        stream.Position = origin + offset;
        stream.Write(bytes);
        length = Math.Max(length, offset + bytes.Length);
    }

    public void Finish()
    {
        if (spool is null)
        {
            destination.Position = origin + length;
        }
        else
        {
            spool.Position = 0;
            spool.CopyTo(destination);
        }

        destination.Flush();
    }

    public void Dispose() => spool?.Dispose();

    private static StandInStream CreateSpool()
    {
        string path = StandInStream.NameIn(Path.GetTempPath());
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = 1 << 16,
            Options = FileOptions.DeleteOnClose,
        };

        // Other users share this folder.
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(path, options, $"the temporary folder {Path.GetTempPath()}, which this format needs on its way to a pipe");
    }
}

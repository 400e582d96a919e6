namespace Raster.Scenes;

/// <summary>Lets a format that is not written from front to back go to a pipe, by way of a temporary file.</summary>
internal sealed class SeekableOutput(Stream destination) : IDisposable
{
    private readonly long origin = destination.CanSeek ? destination.Position : 0;
    private FileStream? spool;
    private long length;

    public void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        var stream = destination.CanSeek ? destination : spool ??= new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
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
}

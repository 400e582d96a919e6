namespace Raster.Scenes;

/// <summary>A temporary file whose failures name what it stands in for, since its own name means nothing to the user.</summary>
internal sealed class StandInStream : Stream
{
    private readonly string temporary, subject;
    private readonly FileStream file;

    /// <param name="temporary">The file to open.</param>
    /// <param name="options">How to open it.</param>
    /// <param name="subject">What messages call it.</param>
    /// <param name="makeFolder">Whether to make its folder if there is none.</param>
    public StandInStream(string temporary, FileStreamOptions options, string subject, bool makeFolder = false)
    {
        this.temporary = temporary;
        this.subject = subject;
        try
        {
            if (makeFolder)
            {
                MakeFolder(Path.GetDirectoryName(temporary)!);
            }

            file = new FileStream(temporary, options);
        }
        catch (Exception e) when (IsFailure(e))
        {
            throw Renamed(e);
        }
    }

    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => file.Length;

    public override long Position { get => file.Position; set => Seek(value, SeekOrigin.Begin); }

    /// <summary>A new path for a hidden file in a folder.</summary>
    public static string NameIn(string folder) => Path.Join(folder, $".raster-{Random.Shared.NextInt64():x16}.tmp");

    /// <summary>Gives the file its real name, once it is closed.</summary>
    public void MoveTo(string path) => Attempt(() => File.Move(temporary, path, overwrite: true));

    public void Delete() => File.Delete(temporary);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
        }
        catch (Exception e) when (IsFailure(e))
        {
            throw Renamed(e);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, count);

    // Seeking, flushing and closing all write out the buffer, so each of them can meet a full disk.
    public override long Seek(long offset, SeekOrigin origin)
    {
        Attempt(() => file.Seek(offset, origin));
        return file.Position;
    }

    public override void Flush() => Attempt(file.Flush);

    public override void SetLength(long value) => Attempt(() => file.SetLength(value));

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Attempt(file.Dispose);
        }

        base.Dispose(disposing);
    }

    /// <summary>The runtime reports a file that outgrows its limit as an argument out of range.</summary>
    private static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private static void MakeFolder(string folder)
    {
        // The runtime would say only that it cannot find a part of the path.
        for (string? above = folder; above is not null && !Directory.Exists(above); above = Path.GetDirectoryName(above))
        {
            if (File.Exists(above))
            {
                throw new IOException($"'{above}' is a file, not a folder");
            }
        }

        Directory.CreateDirectory(folder);
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (IsFailure(e))
        {
            throw Renamed(e);
        }
    }

    /// <summary>The kinds of I/O exception are kept, since callers may be catching them.</summary>
    private Exception Renamed(Exception e)
    {
        string start = $"{subject}: it cannot be written: ";
        return e switch
        {
            UnauthorizedAccessException => new UnauthorizedAccessException(start + "permission is denied", e),
            DirectoryNotFoundException => new DirectoryNotFoundException(start + "the folder is not there", e),
            FileNotFoundException =>
                new FileNotFoundException(start + "the folder takes no new files, or was emptied", subject, e),
            PathTooLongException => new PathTooLongException(start + "the name is too long", e),
            ArgumentOutOfRangeException => new IOException(start + "it is larger than a file may be here", e),
            _ => new IOException(start + WithoutTemporaryName(e.Message), e) { HResult = e.HResult },
        };
    }

    private string WithoutTemporaryName(string message) => message
        .Replace($" : '{temporary}'", "", StringComparison.Ordinal)
        .Replace(temporary, subject, StringComparison.Ordinal);
}

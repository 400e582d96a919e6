namespace Raster.Scenes;

/// <summary>
/// The way to the disk for one job: finds the files that scenes and models refer to, keeps them within a folder if asked, and
/// gathers warnings. It reads local files only, never a network. Several threads may share it.
/// </summary>
public sealed class InputFiles
{
    private const int MaxWarnings = 1000;

    private readonly Lock gate = new();
    private readonly List<InputWarning> warnings = [];
    private readonly HashSet<string> paths = [];

    /// <summary>
    /// If set, nothing outside this folder is read, whether it is named directly, by "..", or through a symbolic link. It is also
    /// where the references of a stream are looked for; without it, a stream can refer to no file.
    /// </summary>
    public string? Root { get; init => field = value is null ? null : RealPath.Of(value); }

    /// <summary>Called for each new warning, one at a time.</summary>
    public Action<InputWarning>? OnWarning { get; init; }

    /// <summary>The most threads that load a scene or a model, and make its textures; 0 for one on each core.</summary>
    public int Threads { get; init => field = Require.InRange(value, 0, Renderer.MaxThreads); }

    /// <summary>Stops the loading of a scene or a model between its steps, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The warnings so far, without repeats.</summary>
    public IReadOnlyList<InputWarning> Warnings
    {
        get
        {
            lock (gate)
            {
                return [.. warnings];
            }
        }
    }

    /// <summary>
    /// The full path of each file that was read, or looked for in vain: those whose change calls for a new picture.
    /// </summary>
    internal IReadOnlyList<string> Paths
    {
        get
        {
            lock (gate)
            {
                return [.. paths];
            }
        }
    }

    /// <summary>Is shown a bare model, and the settings of its picture, just before the model's images are decoded.</summary>
    internal Action<Model, ImageSettings>? OnBareModel { get; init; }

    /// <summary>Loads something within the thread limit and the token. A load that is part of another keeps to its share.</summary>
    internal T Run<T>(Func<T> load) => Workers.Within(Workers.Threads > 0 ? Workers.Threads : Threads, load, Cancellation);

    internal void Warn(string file, string cause, int line = 0)
    {
        var warning = new InputWarning(file, cause, line);
        lock (gate)
        {
            if (warnings.Count < MaxWarnings && !warnings.Contains(warning))
            {
                warnings.Add(warning);
                OnWarning?.Invoke(warning);
            }
        }
    }

    /// <summary>The folder that a file's references start from.</summary>
    internal static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    /// <summary>
    /// Finds the file that a reference means, forgiving backslashes, letter case and folders from the author's disk. If there is
    /// none, <paramref name="problem"/> says why in a form that can follow a location.
    /// </summary>
    /// <param name="reference">The path as the referring file spells it.</param>
    /// <param name="folder">The referring file's folder; null for a stream.</param>
    /// <param name="problem">Why the result is null.</param>
    internal string? Find(string reference, string? folder, out string problem)
    {
        folder ??= Root;
        problem = $"cannot find '{reference}'";
        if (folder is null)
        {
            problem += $": a stream has no folder to look in (set {nameof(InputFiles)}.{nameof(Root)})";
            return null;
        }

        if (reference.Length is 0 or > 4096 || reference.Contains('\0'))
        {
            return null;
        }

        foreach (string candidate in ReferenceSearch.Candidates(reference, folder))
        {
            // The answer for a place outside the root must not depend on what is there.
            if (!IsAllowed(candidate))
            {
                problem = $"'{reference}' is outside the folder that files are confined to";
            }
            else if (ReferenceSearch.Match(candidate, IsAllowed) is { } found)
            {
                return found;
            }
            else
            {
                Record(candidate);
            }
        }

        problem += reference.Contains("://", StringComparison.Ordinal) ? " (nothing is fetched from a network)" : "";
        return null;
    }

    internal FileStream Open(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new InputException(path, "this is not a file name");
        }

        if (!IsAllowed(path))
        {
            throw new InputException(path, "it is outside the folder that files are confined to");
        }

        Record(path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, inner: e, cause: e switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                UnauthorizedAccessException => "permission to read it is denied",
                _ => e.Message,
            });
        }
    }

    internal byte[] ReadBytes(string path, long limit = Limits.FileBytes)
    {
        using var stream = Open(path);
        return ReadBytes(stream, path, limit);
    }

    /// <summary>A text file as UTF-8 with no byte-order mark, however it was saved.</summary>
    internal Memory<byte> ReadUtf8(string path) => TextDecoding.ToUtf8(ReadBytes(path, Limits.TextBytes));

    internal string ReadText(string path) => TextDecoding.Decode(ReadBytes(path, Limits.TextBytes));

    /// <summary>The rest of a stream.</summary>
    internal static byte[] ReadBytes(Stream stream, string name, long limit = Limits.FileBytes)
    {
        const string Size = "the file's size in bytes";
        try
        {
            if (stream.CanSeek)
            {
                long length = Math.Max(stream.Length - stream.Position, 0);
                Limits.Check(name, Size, length, limit);
                Limits.CheckMemory(name, "reading the file", length);
                byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
                stream.ReadExactly(bytes);
                return bytes;
            }

            using var copy = new MemoryStream();
            byte[] block = new byte[1 << 16];
            for (int count; (count = stream.Read(block)) > 0;)
            {
                Limits.Check(name, Size, copy.Length + count, limit);
                copy.Write(block, 0, count);
            }

            return copy.ToArray();
        }
        catch (IOException e)
        {
            throw new InputException(name, $"it cannot be read: {e.Message}", inner: e);
        }
    }

    internal bool IsAllowed(string path) => Root is null || RealPath.IsWithin(path, Root);

    internal void Record(string path)
    {
        lock (gate)
        {
            paths.Add(Path.GetFullPath(path));
        }
    }
}

using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Files;

/// <summary>Reads a shader's files, each once: its includes, and the neighbouring shaders that it names.</summary>
internal sealed class SourceFiles(ShaderLabOptions options)
{
    private const int SearchedEntries = 20_000, FoldersUp = 8;

    private readonly string? root = options.Root is null
        ? null
        : RealPath.Follow(options.Root) ?? throw new IOException($"The links in '{options.Root}' cannot be followed.");
    private readonly Dictionary<string, SourceFile> read = [];

    /// <summary>Reads a file, or throws an <see cref="IOException"/> whose message can follow its name.</summary>
    public SourceFile Read(string path)
    {
        lock (read)
        {
            string full = Path.GetFullPath(path);
            if (!read.TryGetValue(full, out var source))
            {
                source = read[full] = new SourceFile(path, Decode(path)) { Folder = Path.GetDirectoryName(path) };
                options.OnRead?.Invoke(full);
            }

            return source;
        }
    }

    /// <summary>The file that an #include names: one of the user's, or else a built-in one.</summary>
    public SourceFile Include(string name, Location at)
    {
        if (at.File.IsBuiltIn)
        {
            return BuiltInIncludes.Get(name);
        }

        string? folder = at.File.Folder ?? root;
        string[] candidates = folder is null || name.Length == 0 || name.Contains('\0') ? [] : [.. Candidates(name, folder)];
        foreach (string candidate in candidates.Where(IsAllowed))
        {
            if (ReferenceSearch.Match(candidate, IsAllowed) is { } found)
            {
                try
                {
                    return Read(found);
                }
                catch (IOException e)
                {
                    throw at.Error($"Cannot read '{name}': {e.Message}");
                }
            }
        }

        if (BuiltInIncludes.Refusal(name, at) is { } refusal)
        {
            throw refusal;
        }

        return BuiltInIncludes.Find(Path.GetFileName(name)) ?? throw (candidates is [var direct, ..] && !IsAllowed(direct)
            ? at.Error($"'{name}' is outside the folder that files are confined to.")
            : at.Error(
                $"Cannot find the include '{name}'.",
                Spelling.Suggest(name, BuiltInIncludes.Files)
                    ?? $"The built-in ones are: {string.Join(", ", BuiltInIncludes.Files)}."));
    }

    /// <summary>
    /// The shader of this name, looked for below the referring file's folder, then below each folder above it in its project.
    /// </summary>
    public ShaderSyntax? FindShader(string name, SourceFile referrer)
    {
        if ((referrer.Folder ?? root) is not { } folder)
        {
            return null;
        }

        string[] above = [.. Ancestors(folder)];
        int assets = Array.FindIndex(above, path => Path.GetFileName(path) == "Assets");
        HashSet<string> seen = [];
        foreach (string start in above.Take(assets >= 0 ? assets + 1 : 2).Where(IsAllowed))
        {
            foreach (string path in ShadersBelow(start).Where(path => seen.Add(path) && IsAllowed(path) && IsNamed(path, name)))
            {
                return LabParser.Parse(Read(Path.IsPathRooted(folder) ? path : Path.GetRelativePath(".", path)), new Warnings());
            }
        }

        return null;
    }

    private static IEnumerable<string> Ancestors(string folder)
    {
        string? path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Length == 0 ? "." : folder));
        for (int i = 0; i < FoldersUp && path is not null; i++, path = Path.GetDirectoryName(path))
        {
            yield return path;
        }
    }

    // Unity also takes a path from the project's folder.
    private static IEnumerable<string> Candidates(string name, string folder) => ReferenceSearch.Candidates(name, folder).Concat(
        from project in Ancestors(folder)
        where name.StartsWith("Assets", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("Packages", StringComparison.OrdinalIgnoreCase)
        select Path.Join(project, name.Replace('\\', '/')));

    private static IEnumerable<string> ShadersBelow(string folder)
    {
        Queue<string> folders = new([folder]);
        for (int entries = 0; entries < SearchedEntries && folders.TryDequeue(out string? next);)
        {
            FileSystemInfo[] found;
            try
            {
                found = [.. new DirectoryInfo(next).EnumerateFileSystemInfos("*", new EnumerationOptions()).Take(SearchedEntries)];
            }
            catch (IOException)
            {
                continue;
            }

            entries += found.Length;
            foreach (var entry in found.OrderBy(entry => entry.Name, StringComparer.Ordinal))
            {
                if (entry is DirectoryInfo { LinkTarget: null })
                {
                    folders.Enqueue(entry.FullName);
                }
                else if (entry.Extension.Equals(".shader", StringComparison.OrdinalIgnoreCase))
                {
                    yield return entry.FullName;
                }
            }
        }
    }

    private bool IsNamed(string path, string name)
    {
        try
        {
            string text = Decode(path);
            return text.Contains(name, StringComparison.OrdinalIgnoreCase) && new SourceFile(path, text).Tokens
                .SkipWhile(token => !token.IsWord("Shader")).ElementAtOrDefault(1)?.IsWord($"\"{name}\"") == true;
        }
        catch (Exception e) when (e is IOException or ShaderLabException)
        {
            return false;
        }
    }

    private bool IsAllowed(string path) => root is null || RealPath.IsWithin(path, root);

    private string Decode(string path)
    {
        if (!IsAllowed(path))
        {
            throw new IOException("it is outside the folder that files are confined to.");
        }

        var file = new FileInfo(RealPath.Follow(path) ?? path);
        if (!file.Exists)
        {
            throw new IOException(Directory.Exists(path) ? "this is a folder, not a file." : "there is no such file.");
        }

        if (file.Length > Limits.FileBytes)
        {
            throw new IOException($"it has {file.Length} bytes; the limit is {Limits.FileBytes}.");
        }

        try
        {
            // Pipes and devices have no length, and are never opened: reading one might not end.
            return file.Length == 0 ? "" : TextDecoding.Decode(File.ReadAllBytes(path));
        }
        catch (UnauthorizedAccessException e)
        {
            throw new IOException("permission to read it is denied.", e);
        }
    }
}

using System.Text;

namespace Raster.Scenes;

/// <summary>Tells a model's format from its content, or else from its name, and hands it to that reader.</summary>
internal static class ModelReader
{
    private const int SniffedBytes = 1024;

    public static Model Read(Stream stream, ModelSource source)
    {
        try
        {
            var model = source.Files.Run(
                () => Dispatch(stream.CanSeek ? stream : new MemoryStream(InputFiles.ReadBytes(stream, source.Name)), source));
            Limits.Check(source.Name, "the number of primitives", model.Parts.Sum(part => (long)part.Mesh.PrimitiveCount),
                Limits.Primitives);
            return model.Parts.Count > 0
                ? model
                : throw new InputException(source.Name, "the model has no triangles, lines or points");
        }
        catch (OutOfMemoryException e)
        {
            long megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
            throw new InputException(
                source.Name, $"the model does not fit in memory; the limit for this process is {megabytes} MB", inner: e);
        }
        catch (IOException e)
        {
            throw new InputException(source.Name, $"it cannot be read: {e.Message}", inner: e);
        }
    }

    public static bool HasModelExtension(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".GLTF" or ".GLB" or ".OBJ" or ".STL" or ".PLY";

    /// <summary>Tells a model from a scene. A file with the extension of neither is a scene if it starts as JSON does.</summary>
    public static bool IsModel(string path, InputFiles files)
    {
        if (HasModelExtension(path) || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return HasModelExtension(path);
        }

        // Looking into a pipe would take its bytes away.
        if (new FileInfo(path.Length == 0 || path.Contains('\0') ? "." : path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var stream = files.Open(path);
        byte[] head = new byte[stream.CanSeek ? SniffedBytes : 0];
        int length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return TextDecoding.ToUtf8(head.AsMemory(0, length)).Span.TrimStart(" \t\r\n"u8) is [not ((byte)'{' or (byte)'/'), ..];
    }

    private static Model Dispatch(Stream stream, ModelSource source)
    {
        long length = stream.Length - stream.Position;
        byte[] head = length > 0
            ? new byte[Math.Min(length, SniffedBytes)]
            : throw new InputException(source.Name, "the file is empty");
        stream.ReadExactly(head);
        stream.Position -= head.Length;

        // A binary STL file's first 80 bytes are free, so only its exact length tells it from anything else.
        if (StlReader.HasBinaryLength(head, length))
        {
            return StlReader.ReadBinary(stream, source);
        }

        string extension = Path.GetExtension(source.Name).ToUpperInvariant();
        bool isText = !head.AsSpan().Contains((byte)0) || TextDecoding.IsWide(head);
        var start = TextDecoding.ToUtf8(head).Span.TrimStart(" \t\r\n"u8);
        if (head.AsSpan().StartsWith("glTF"u8) || (isText && start.StartsWith("{"u8)))
        {
            return GltfReader.Read(InputFiles.ReadBytes(stream, source.Name), source);
        }

        if (start.Length > 3 && Ascii.EqualsIgnoreCase(start[..3], "ply"u8) && start[3] <= ' ')
        {
            return PlyReader.Read(InputFiles.ReadBytes(stream, source.Name), source);
        }

        if (extension == ".STL" || (start.Length >= 5 && Ascii.EqualsIgnoreCase(start[..5], "solid"u8)))
        {
            return isText || StlReader.HasFacetWord(start)
                ? StlReader.ReadText(InputFiles.ReadBytes(stream, source.Name), source)
                : StlReader.ReadBinary(stream, source);
        }

        return extension switch
        {
            _ when start.StartsWith("version https://git-lfs"u8) =>
                throw new InputException(source.Name, "this is a Git LFS pointer, not the model; run 'git lfs pull'"),
            ".GLB" or ".GLTF" or ".PLY" =>
                throw new InputException(source.Name, $"it does not begin as a {extension[1..]} file does"),
            _ when (isText && (extension is ".OBJ" or "" || start.StartsWith("#"u8))) || start.StartsWith("v "u8)
                || start.IndexOf("\nv "u8) >= 0 =>
                ObjReader.Read(InputFiles.ReadBytes(stream, source.Name), source),
            _ => throw new InputException(source.Name, "this is not a model that can be read (glTF, GLB, OBJ, STL or PLY)"),
        };
    }
}

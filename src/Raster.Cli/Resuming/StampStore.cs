using System.Text;
using Raster.Scenes;

namespace Raster.Cli.Resuming;

/// <summary>
/// Keeps a picture's stamp outside its bytes, which must not depend on how it was made: in an extended attribute, or where that
/// fails, in a hidden file beside it.
/// </summary>
internal static class StampStore
{
    private const int MostBytes = 16 << 20;

    /// <summary>Null if the picture has none.</summary>
    public static Stamp? Read(string picture)
    {
        try
        {
            byte[]? bytes = ExtendedAttribute.Read(picture);
            if (bytes is null && SourceDigests.Resolve(FileBeside(picture)) is { Length: > 0 } file)
            {
                bytes = new InputFiles().ReadBytes(file.FullName, MostBytes);
            }

            return bytes is null ? null : Stamp.Parse(Encoding.UTF8.GetString(bytes));
        }
        catch (InputException)
        {
            return Stamp.Unreadable;
        }
    }

    /// <param name="picture">A file that has just been written.</param>
    /// <param name="stamp">What it was made from.</param>
    /// <param name="mayAddFile">Whether the stamp is worth a file of its own, as it is to those who resume.</param>
    public static void Write(string picture, Stamp stamp, bool mayAddFile)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(stamp.ToString());
        string beside = FileBeside(picture);

        // The stamp of the picture that was replaced must not outlive it.
        bool hadFile = File.Exists(beside);
        if (hadFile)
        {
            File.Delete(beside);
        }

        if (!ExtendedAttribute.TryWrite(picture, bytes) && (mayAddFile || hadFile))
        {
            PendingFile.Write(beside, stream => stream.Write(bytes));
        }
    }

    private static string FileBeside(string picture) =>
        Path.Join(Path.GetDirectoryName(picture), $".{Path.GetFileName(picture)}.stamp");
}

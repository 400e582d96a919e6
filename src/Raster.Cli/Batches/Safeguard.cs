using Raster.Cli.Resuming;
using Raster.Scenes;

namespace Raster.Cli.Batches;

/// <summary>Keeps a picture from replacing one of the user's own files: wood.png beside wood.obj may be a texture.</summary>
/// <param name="plan">What is to be made.</param>
/// <param name="filesReadBy">Loads an input in silence, and gives the paths that it read.</param>
internal sealed class Safeguard(RenderPlan plan, Func<string, IEnumerable<string>> filesReadBy)
{
    private HashSet<string> FoldersOfInputs => field ??= [.. plan.Inputs.Select(FolderOf)];

    /// <summary>An input that reads each file. It takes loading them all, so it is asked for last.</summary>
    private ILookup<string, string> Readers => field ??= plan.Inputs
        .SelectMany(input => filesReadBy(input).Select(path => (Input: input, Path: RealPath.Of(path))))
        .ToLookup(read => read.Path, read => read.Input);

    public void Check(PictureJob job)
    {
        if (!File.Exists(job.Path))
        {
            return;
        }

        if (job.Files.Paths.Any(read => PendingFile.WouldReplace(job.Path, read)))
        {
            throw InUse(job.Path, job.Input);
        }

        // A name that the user typed is meant, and a file with a stamp is an earlier picture.
        if (!plan.Destination.HasName || StampStore.Read(Path.GetFullPath(job.Path)) is not null)
        {
            return;
        }

        string folder = FolderOf(job.Path);
        if (plan.Folders.Contains(folder))
        {
            throw new InputException(job.Path,
                "the folder already holds this file, which may not be Raster's, so it is kept; give -o another folder");
        }

        bool isAmongInputs = plan.Inputs.Length > 1 && FoldersOfInputs.Contains(folder);
        if (isAmongInputs && Readers[RealPath.Of(job.Path)].FirstOrDefault() is { } reader)
        {
            throw InUse(job.Path, reader);
        }
    }

    private static string FolderOf(string path) => RealPath.Of(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);

    private static InputException InUse(string path, string reader) =>
        new(path, $"{reader} reads this file, so it is not overwritten; choose another output");
}
